/** Reads one side of a claim: a formula, which may hold matrices and named parts, or another question. */
import { checkLimit } from '../base/limits.js';
import { listed, quoted } from '../base/words.js';
import * as ex from '../expression/build.js';
import { canonicalName, parseExpression } from '../expression/parse.js';
import { SourceFault } from '../expression/parse/source-fault.js';
import { children, type Expression, freeSymbols, mapChildren } from '../expression/tree.js';
import type { Model } from '../model/model.js';
import { readerOf } from '../quantities/read.js';
import type { Question } from '../quantities/term.js';
import { replaced } from '../transforms/substitution.js';
import type { Shape } from '../transforms/system.js';
import { type Claim, cutAt, type Definition, type Span, textOf } from './claim.js';
import { PART_NAME } from './signs.js';
import { type Digits, UNDEFINED } from './verdict.js';

export type Answer =
  | { readonly kind: 'formula'; readonly reading: Expression; readonly digits: Digits }
  | { readonly kind: 'question'; readonly question: Question };

/** What the left side leads one to expect. */
export interface Wanted {
  readonly model: Model<unknown>;
  readonly shape: Shape;
  /** Whether a list may stand for one value, as one with an entry for each start. */
  readonly mayBeList: boolean;
  /** The letters that the answer may hold. */
  readonly letters: readonly string[];
}

/** The span with f in place of each f(x). It keeps its length, and so the places of its faults. */
function withBareNames(span: Span, definitions: readonly Definition[]): string {
  return textOf(span).replace(new RegExp(PART_NAME, 'gu'), (whole, name, variable, at) => {
    const part = definitions.find((other) => other.variable && other.name === canonicalName(name));
    if (!part || (variable && canonicalName(variable) === part.variable))
      return part ? name.padEnd(whole.length) : whole;
    const cause = `write this part as it is defined, with its variable ${part.variable}.`;
    throw new SourceFault('UNSUPPORTED', span.source, span.from + at, cause);
  });
}

/** The items of a list, with a + b and a − b for a ± b. */
function itemsOf(span: Span, isList: boolean): Span[] {
  const text = textOf(span);
  const sign = /±|\\pm(?![a-z])/g;
  if (!isList) return [span];
  if (!sign.test(text)) return cutAt(span, /,/);
  const [, open = '', close = ''] = /^(\s*(?:\[|\\?\{)).*?((?:\]|\\?\})\s*)$/s.exec(text) ?? [];
  const inside = { ...span, from: span.from + open.length, to: span.to - close.length };
  return cutAt(inside, /,/).flatMap((item) =>
    textOf(item).search(sign) < 0
      ? [item]
      : ['+', '-'].map((own) => ({
          ...item,
          source: span.source.replace(sign, (both) => own.padEnd(both.length)),
        })),
  );
}

function formulaOf(
  link: Span,
  { definitions }: Claim,
  { model, shape, letters, mayBeList }: Wanted,
): Answer {
  const { field, limits, given = new Map<string, unknown>() } = model;
  const names = [
    ...field.parameters,
    ...given.keys(),
    ...definitions.map(({ name }) => name),
    UNDEFINED,
  ];
  const digits = new Map<Expression, string>();
  const isMatrix = shape.rows > 1 && shape.columns > 1;
  const isVector = !isMatrix && shape.rows * shape.columns > 1;
  const parsed = (span: Span): Expression => {
    const text = withBareNames(span, definitions);
    try {
      return parseExpression(text, {
        limits,
        names,
        shape: isMatrix ? 'matrix' : isVector && span === link ? 'vector' : undefined,
        // In a matrix, I is more likely the identity.
        capitals: isMatrix ? ['E'] : ['E', 'I'],
        written: digits,
      });
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      throw new SourceFault(error.code, link.source, span.from + error.at, error.reason);
    }
  };
  // A part may hold the variable of the sum that it stands in, so it is put in as it is.
  const spelt = (e: Expression, inside: readonly Definition[]): Expression => {
    const part = definitions.find(({ name }) => e.kind === 'symbol' && e.name === name);
    if (!part) return mapChildren(e, (child) => spelt(child, inside));
    if (inside.includes(part))
      throw new SourceFault(
        'SYNTAX',
        link.source,
        part.value.from,
        'this part is defined by itself.',
      );
    checkLimit(++uses, limits.degree, 'The number of times that named parts are put in');
    return spelt(parsed(part.value), [...inside, part]);
  };
  let uses = 0;
  const items = itemsOf(link, isVector || (mayBeList && /, /.test(textOf(link))));
  const whole = items.length > 1 ? ex.matrix([items.map(parsed)]) : parsed(link);
  const values = [...given].map(([name, value]) => [name, field.toExpression(value)] as const);
  const reading = replaced(spelt(whole, []), new Map(values));
  const unknown = freeSymbols(reading).find(
    (name) => name !== UNDEFINED && !letters.includes(name),
  );
  if (unknown === undefined) return { kind: 'formula', reading, digits };
  const choice = letters.length > 0 ? `It may hold ${listed(letters)}.` : 'It must be a number.';
  const at =
    link.from +
    Math.max(0, textOf(link).search(new RegExp(`(?<![a-z])${unknown.split('_')[0]}(?![a-z])`)));
  throw new SourceFault(
    'UNKNOWN_NAME',
    link.source,
    at,
    `the answer holds the name ${quoted(unknown)}. ${choice}`,
  );
}

/** Whether π stands as a factor or a term of its own, and not in an angle or an entry. */
function holdsBarePi(e: Expression): boolean {
  if (e.kind === 'constant') return e.name === 'pi';
  return (
    ['sum', 'product', 'negative', 'quotient'].includes(e.kind) && children(e).some(holdsBarePi)
  );
}

const INDEXED_PI = /(?:pi|π)(?:[[_₀-₉]|\(\s*[nt\d]+\s*\))/;

/** π is the stationary vector where it has an index or a vector is wanted, and otherwise 3.14…. */
export function readAnswer(link: Span, claim: Claim, wanted: Wanted): Answer {
  const { model, shape } = wanted;
  let refusal: SourceFault | undefined;
  try {
    const answer = INDEXED_PI.test(textOf(link)) ? undefined : formulaOf(link, claim, wanted);
    const isPi = answer?.kind === 'formula' && shape.columns > 1 && holdsBarePi(answer.reading);
    if (answer && !isPi) return answer;
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    refusal = error;
  }
  try {
    const reader = readerOf(model, link.source.slice(0, link.to));
    reader.at = link.from;
    const question = reader.question();
    if (!reader.isAtEnd) throw reader.unexpected('an operator or the end');
    if (question.terms.size > 0 || !refusal) return { kind: 'question', question };
  } catch (error) {
    // The reading that got further is the one that was meant.
    if (!(error instanceof SourceFault) || !refusal || error.at > refusal.at) throw error;
  }
  throw refusal;
}
