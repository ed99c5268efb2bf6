/** The list of questions and their charts, as the Markdown of a worksheet. */
import { within } from '../../src/base/errors.js';
import { quoted } from '../../src/base/words.js';
import { splitAtWords, withWords } from '../../src/questions/sheet/fence.js';
import { fenced, writeSheet } from '../../src/questions/sheet/write.js';
import type { ChartOfQuestion } from '../link.js';
import { textOfSpec } from '../model-text.js';
import type { Memory } from './memory.js';
import { type Asking, readLine } from './questions.js';

export interface Worksheet extends Omit<Asking, 'line'> {
  readonly lines: readonly string[];
  readonly charts?: readonly ChartOfQuestion[];
}

/** A claim becomes its question. A line that cannot be read is the author's to correct. */
export function worksheetOf(
  { named }: Memory,
  { setting, lines, definitions, charts = [] }: Worksheet,
): string {
  const { model = {}, text = textOfSpec(model), set, rewards, policy, start, digits } = setting;
  const questions = lines.map((line) => {
    const { kind, questions } = within(quoted(line), () => readLine(named, { line, definitions }));
    return kind === 'claim' ? withWords(splitAtWords(line).words, questions[0].text.trim()) : line;
  });
  const asking = { policy, initial: start };
  const plots = charts.map(({ question, range, ...axes }) =>
    fenced(
      'plot',
      { ...axes, range: range?.join('..'), ...asking },
      [...definitions, splitAtWords(question).question].join('\n'),
    ),
  );
  const all = [...new Set([...definitions, ...questions])];
  return [writeSheet(named, all, { ...asking, digits }, { text, set, rewards }), ...plots].join(
    '\n',
  );
}
