/** Results as the Markdown tables of docs/performance.md. */
import type { Case, PeerName } from './cases.js';
import type { Outcome } from './measure.js';

export interface Result {
  readonly subject: Case;
  readonly ours: Outcome;
  readonly peers: readonly (readonly [PeerName, Outcome])[];
}

const HEADINGS: Record<Case['table'], string> = {
  library: 'In the library',
  process: 'Whole process',
  parameters: 'Closed forms with parameters',
  scale: 'Scale',
};

function figure(value: number, digits = 3): string {
  return Number(value.toPrecision(digits)).toLocaleString('en-US', { maximumFractionDigits: 6 });
}

function time(outcome: Outcome): string {
  if (typeof outcome === 'string') return outcome;
  const { milliseconds } = outcome;
  return milliseconds < 1000 ? `${figure(milliseconds)} ms` : `${figure(milliseconds / 1000)} s`;
}

function memory(outcome: Outcome): string {
  return typeof outcome === 'string' || !outcome.megabytes
    ? ''
    : `${outcome.megabytes.toFixed(0)} MB`;
}

function comparison(ours: Outcome, theirs: Outcome, target?: number | null): string[] {
  if (typeof ours === 'string' || typeof theirs === 'string') return ['', ''];
  const ratio = ours.milliseconds / theirs.milliseconds;
  const verdict = target ? `≤ ${figure(target)}: ${ratio <= target ? 'met' : '**missed**'}` : '';
  return [figure(ratio, 2), verdict];
}

function besidePeers({ subject, ours, peers }: Result): string[][] {
  return peers.map(([name, theirs], k) => [
    ...(k === 0 ? [subject.title, time(ours), memory(ours)] : ['', '', '']),
    name,
    time(theirs),
    memory(theirs),
    ...comparison(ours, theirs, subject.peers[name]),
  ]);
}

function alone({ subject, ours }: Result): string[][] {
  const size = typeof ours === 'string' ? '' : `${figure((ours.answer?.length ?? 0) / 1000)} kB`;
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
            ['Work', 'Ours', 'Memory', 'Peer', 'Theirs', 'Memory', 'Ratio', 'Target'],
            own.flatMap(besidePeers),
          );
    return [`### ${heading}\n\n${text}`];
  });
  return sections.join('\n\n');
}
