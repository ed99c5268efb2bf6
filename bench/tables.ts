/** Results as the Markdown tables of docs/performance.md. */
import type { Subject } from './cases.js';
import { type Outcome, quartiles } from './measure.js';

export interface Result {
  readonly subject: Subject;
  readonly ours: Outcome;
  readonly peers: readonly (readonly [name: string, theirs: Outcome])[];
}

const HEADINGS: Record<Subject['table'], string> = {
  sparse: 'Sparse models, from their text',
  library: 'In the library',
  process: 'Whole process',
  parameters: 'Closed forms with parameters',
  scale: 'Scale',
};

function figure(value: number, digits = 3): string {
  return Number(value.toPrecision(digits)).toLocaleString('en-US', { maximumFractionDigits: 6 });
}

/** The median, with its spread in brackets. */
function time(outcome: Outcome): string {
  if (typeof outcome === 'string') return outcome;
  const marks = quartiles(outcome.times);
  const [unit, scale] = marks[1] < 1000 ? ['ms', 1] : ['s', 1000];
  const [low, median, high] = marks.map((mark) => figure(mark / scale));
  return `${median} ${unit} (${low}–${high})`;
}

function memory(outcome: Outcome): string {
  return typeof outcome === 'string' || !outcome.megabytes
    ? ''
    : `${outcome.megabytes.toFixed(0)} MB`;
}

function ratio(ours: Outcome, theirs: Outcome): string {
  if (typeof ours === 'string' || typeof theirs === 'string') return '';
  return figure(quartiles(ours.times)[1] / quartiles(theirs.times)[1], 2);
}

function besidePeers({ subject, ours, peers }: Result): string[][] {
  return peers.map(([name, theirs], k) => [
    ...(k === 0 ? [subject.title, time(ours), memory(ours)] : ['', '', '']),
    name,
    time(theirs),
    memory(theirs),
    ratio(ours, theirs),
  ]);
}

function alone({ subject, ours }: Result): string[][] {
  const size = typeof ours === 'string' ? '' : `${figure(ours.answer.length / 1000)} kB`;
  return [[subject.title, time(ours), memory(ours), size]];
}

function table(head: readonly string[], rows: readonly string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

export function tablesOf(results: readonly Result[]): string {
  const sections = Object.entries(HEADINGS).flatMap(([name, heading]) => {
    const own = results.filter(({ subject }) => subject.table === name);
    if (own.length === 0) return [];
    const text =
      name === 'scale'
        ? table(['Work', 'Time', 'Memory', 'Answer'], own.flatMap(alone))
        : table(
            ['Work', 'Ours', 'Memory', 'Peer', 'Theirs', 'Memory', 'Ratio'],
            own.flatMap(besidePeers),
          );
    return [`### ${heading}\n\n${text}`];
  });
  return sections.join('\n\n');
}
