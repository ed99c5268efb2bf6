/** The list of examples, and what recomputing the book's figures found. */
import { advice, command, option } from '../../base/hints.js';
import * as ex from '../../expression/build.js';
import type { CheckedSource, CheckedSwitch } from '../book/verify.js';
import { holds } from '../verdict.js';
import { type Document, heading, paragraph, table } from '../../report/document.js';
import { briefValue, tally } from './check.js';

export function examplesDocument(
  examples: readonly { readonly name: string; readonly summary: string }[],
): Document {
  return [
    table(
      ['example', 'what it is'],
      examples.map(({ name, summary }) => [name, summary]),
    ),
    paragraph(
      'Each name can stand for a model',
      advice`, as in ${command('solve', option('model', 'taxicab'))}`,
      '.',
      advice` ${command('book', option('verify', true))} recomputes figures from the book's tables and text.`,
    ),
  ];
}

export function verificationDocument(
  sources: readonly CheckedSource[],
  switches: readonly CheckedSwitch[],
): Document {
  const all = sources.flatMap(({ findings }) => findings);
  const agreeing = all.filter(holds);
  const misprints = sources.flatMap(({ source, findings }) =>
    findings
      .filter((finding) => !holds(finding))
      .map((finding) => [source.where, source.example, finding.text, briefValue(finding)]),
  );
  return [
    paragraph(
      `Of ${all.length} printed figures, ${agreeing.length} agree (${tally(agreeing)}) ` +
        `and ${misprints.length} do not.`,
    ),
    heading(3, 'Misprints'),
    table(['where', 'example', 'printed', 'right value'], misprints),
    heading(3, "The taxicab's switching points"),
    paragraph(
      'Apart from those figures, the book names the discounts at which the best policy changes.',
    ),
    table(
      ['printed', 'verdict', 'right value'],
      switches.map(({ printed, exact, verdict }) => [
        printed,
        verdict,
        ['≈ ', ex.decimal(exact.toSignificant(6))],
      ]),
    ),
  ];
}
