/** PRISM as a peer: its command, and whether its answer is ours. */
import { approximate } from '../src/algebra/decimal.js';
import { Q } from '../src/algebra/field.js';
import { Rational } from '../src/algebra/rational.js';
import { raisedLimits } from '../src/base/limits.js';
import { evaluateIn } from '../src/expression/evaluate.js';
import { parseExpression } from '../src/expression/parse.js';
import type { Command } from './measure.js';
import { fileOf, type ProgramCase, settingsOf } from './program-cases.js';

export const PRISM = process.env.PRISM || 'prism';

/** PRISM stops when an iteration moves by 10⁻⁶, and its error may be many times that. */
const TOLERANCE = 1e-4;

export function prismCommand(subject: ProgramCase): Command {
  const ranges = subject.parameters?.map((name) => `${name}=0:1`);
  const engine = ranges ? ['-param', ranges.join()] : ['-explicit'];
  return [
    PRISM,
    fileOf(subject),
    '-const',
    settingsOf(subject),
    ...engine,
    '-pf',
    subject.question,
  ];
}

/** The value of a number or a formula, where parameter k, from 0, is 1/(k + 3). */
function valueOf(text: string, parameters: readonly string[]): Rational {
  const limits = raisedLimits(Infinity);
  const point = (name: string): Rational => Rational.of(1, parameters.indexOf(name) + 3);
  return evaluateIn(Q, parseExpression(text, { limits, names: parameters }), point, limits);
}

/** A formula must have our value exactly, and a float to within the tolerance. */
export function agreesWithPrism(
  ours: string,
  output: string,
  parameters?: readonly string[],
): boolean {
  // A formula stands between the region where it holds and a remark on its accuracy.
  const [, theirs] = /^Result: (?:\(\[.*\]\): )?(\S+)/m.exec(output) ?? [];
  if (theirs === undefined) return false;
  if (parameters) return valueOf(theirs, parameters).equals(valueOf(ours, parameters));
  return Math.abs(Number(theirs) / approximate(valueOf(ours, [])) - 1) <= TOLERANCE;
}
