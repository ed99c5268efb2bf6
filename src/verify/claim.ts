/** Cuts a claim into its parts: `QUESTION = ANSWER ≈ ANSWER, n ≥ 1 where NAME = PART`. */
import { Rational } from '../algebra/rational.js';
import { attempt, HowardError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { TIME_VARIABLE } from '../base/time.js';
import { quoted } from '../base/words.js';
import { readNumber } from '../expression/number.js';
import { canonicalName } from '../expression/parse.js';
import { SourceFault } from '../expression/parse/source-fault.js';
import { RATIONALS } from '../expression/scalar-field.js';
import type { Model } from '../model/model.js';
import type { QuestionReader } from '../quantities/notation/question-reader.js';
import { withPlainProperty } from '../quantities/properties/shown.js';
import type { Definitions } from '../quantities/properties/syntax.js';
import { claimedQuestion, namesOf, readerOf } from '../quantities/read.js';
import type { Question } from '../quantities/term.js';
import { NEARLY, outside, PART_NAME, RELATION, withoutDelimiters } from './signs.js';
import type { Range } from './verdict.js';

/** A stretch of a claim. */
export interface Span {
  readonly source: string;
  readonly from: number;
  readonly to: number;
}

/** A named part of an answer, such as f(x) = x² − 2. */
export interface Definition {
  readonly name: string;
  readonly variable?: string;
  readonly value: Span;
}

export interface Claim {
  readonly question: Question;
  /** All that follows the first relation, for names, which may hold any sign. */
  readonly answer: string;
  /** The sides after the first. One that follows → is an asymptote. */
  readonly links: readonly (Span & { readonly isAsymptote: boolean })[];
  readonly definitions: readonly Definition[];
  /** The n or t that it is made for: one, or else a range. */
  readonly at?: Rational;
  readonly range: Range;
}

export function textOf({ source, from, to }: Span): string {
  return source.slice(from, to);
}

/** The stretches between the matches of `sign` that stand outside all brackets, each with the one before it. */
export function cutAt(span: Span, sign: RegExp): (Span & { sign: string })[] {
  const marks = [...outside(textOf(span)).matchAll(new RegExp(sign, 'gu'))];
  return [undefined, ...marks].map((mark, k) => ({
    source: span.source,
    from: span.from + (mark ? mark.index + mark[0].length : 0),
    to: k < marks.length ? span.from + marks[k].index : span.to,
    sign: mark?.[0] ?? '',
  }));
}

const NUMBER = String.raw`\d+(?:[./]\d+)?|\\[dt]?frac\{\d+\}\{\d+\}`;
const BELOW = String.raw`<=?|≤|\\leq?|\\lt`;
const LEAD = String.raw`[,;(~]|\\q?quad|\\[,; ]|\\forall|for(?: all)?|at|\\text\{[a-z ]*\}`;
const CONDITION = new RegExp(
  String.raw`(?<lead>(?:\s|${LEAD}){1,20})(?:(?<low>${NUMBER})\s*(?<rises>${BELOW})\s*)?(?<letter>[nt])\s*` +
    String.raw`(?<sign>>=?|≥|\\geq?|${BELOW}|=)\s*(?<bound>${NUMBER})` +
    String.raw`(?<onwards>(?:,\s*\d+)*[,\s]*(?:\.\.\.|…|\\l?dots))?\)?\.?\s*$`,
);
/** Longer than any condition, so that a long answer is not searched for one. */
const LONGEST_CONDITION = 120;
/** The dots after a decimal, or the stop after a sentence. */
const STOP = /(?:\.\.\.|…|\\[lc]?dots|(?<=\D)\.|[,;]|(?<=\.\d{1,99})\.)\s*$/;

/** Such as "for n ≥ 1", "1 ≤ t < 2" or "at t = 10", at the end of the span. */
function conditionOf(
  { time, limits }: Model<unknown>,
  span: Span,
): (Pick<Claim, 'at' | 'range'> & { start: number }) | undefined {
  const from = Math.max(span.from, span.to - LONGEST_CONDITION);
  const match = CONDITION.exec(textOf({ ...span, from }));
  if (!match?.groups) return undefined;
  const { lead, low, rises, letter, sign, bound, onwards } = match.groups;
  const isOpen = lead.includes('(') !== /\)\.?\s*$/.test(match[0]);
  if (isOpen || (sign === '=' && lead.trim() === '')) return undefined;
  const start = from + match.index;
  const [first, last] = [low ?? '0', bound].map((text) => readNumber(text, 'A time', limits));
  const x = TIME_VARIABLE[time];
  if (letter !== x || (time === 'discrete' && !(first.isInteger() && last.isInteger()))) {
    const axis = time === 'discrete' ? 'moves in whole steps' : 'runs in continuous time';
    const cause = `the model ${axis}. Write a condition such as ${x} ≥ 1.`;
    throw new SourceFault('NO_MEANING', span.source, start + lead.length, cause);
  }
  const past = (edge: Rational, isPast: boolean): Rational =>
    isPast && time === 'discrete' ? edge.add(Rational.ONE) : edge;
  const isStrict = (relation = '≤'): boolean => /^(?:[<>]|\\lt)$/.test(relation);
  if (sign === '=') return { start, at: onwards ? undefined : last, range: { from: last } };
  if (/[>≥]|ge/.test(sign)) return { start, range: { from: past(last, isStrict(sign)) } };
  return { start, range: { from: past(first, isStrict(rises)), to: past(last, !isStrict(sign)) } };
}

const HEAD = String.raw`(?=[\s~]*${PART_NAME.source}\s*&?=)`;
const WHERE = new RegExp(String.raw`(?:\bwhere\b|\\text\{\s*where\s*\})${HEAD}`, 'u');
const NEXT_PART = /(?:[,;]|\band\b|\\text\{\s*and\s*\})(?:\s|\\q?quad)*/u;

function definitionsIn(span: Span): Definition[] {
  const sides = cutAt(span, /&?=/);
  let head = textOf(sides[0]);
  return sides.slice(1).map((side, k) => {
    const [, name, variable] = new RegExp(`^[\\s~]*${PART_NAME.source}\\s*$`, 'u').exec(head) ?? [];
    if (!name) {
      const cause = `${quoted(head.trim())} is no name of a part. Write such as f(x) = ..., D = ....`;
      throw new SourceFault(
        'SYNTAX',
        span.source,
        side.from - side.sign.length - head.length,
        cause,
      );
    }
    const next = k + 2 < sides.length ? cutAt(side, NEXT_PART).at(-1) : undefined;
    head = next ? textOf(next) : '';
    const value = withoutStop({ ...side, to: next ? next.from - next.sign.length : side.to });
    return { name: canonicalName(name), variable: variable && canonicalName(variable), value };
  });
}

function withoutStop<S extends Span>(span: S): S {
  const end = textOf({ ...span, from: Math.max(span.from, span.to - LONGEST_CONDITION) });
  return { ...span, to: span.to - (STOP.exec(end)?.[0].length ?? 0) };
}

/** Whether it is one quantity, or the power of one such as Pⁿ, with no other arithmetic. */
export function isOneQuantity({ tree, terms }: Question): boolean {
  const whole = tree.kind === 'indexed' ? tree.base : tree;
  return terms.has(whole.kind === 'power' ? whole.base : whole);
}

/** A claim is about some quantity, so a g or a d that stands alone is not the parameter of that name. */
function leftSide(
  model: Model<unknown>,
  source: string,
  definitions?: Definitions,
): [QuestionReader, Question] {
  const read = (about: Model<unknown>): [QuestionReader, Question] => {
    const names = namesOf(about, definitions);
    const reader = readerOf(about, source, names);
    return [reader, claimedQuestion(reader, names)];
  };
  const first = read(model);
  if (first[1].terms.size > 0) return first;
  const second = attempt(
    () => read({ ...model, field: RATIONALS, given: undefined }),
    ['SYNTAX', 'UNKNOWN_NAME', 'NO_MEANING'],
  );
  return second instanceof HowardError ? first : second;
}

/** The box that LaTeX wraps a long name in. */
const NAME_BOX = /\\parbox\[t\]\{\w+\}\{\\raggedright\\strut (.*?)\\strut\}/g;

/** On the left of a claim, v [1] is an entry and no product with a typed matrix. */
const SPACED_INDEX = /^(\\?pi|[πHvgd])\s+(?=\[[^[\];]*\]\s*(?:\([^()]*\))?\s*&?(?:=|≈|\\approx))/;

/** The words that may follow an asymptote, and add nothing to its arrow. */
const AS_TIME_GROWS =
  /(?:[\s,]|\\q?quad){1,9}(?:as|\\text\{\s*as\s*\})\s*[nt]\s*(?:→|->|\\to)\s*(?:∞|\\infty|inf(?:inity)?)\.?$/;

export function readClaim(model: Model<unknown>, text: string, known?: Definitions): Claim {
  // Elsewhere empty braces are LaTeX's, and mean nothing.
  const source = withPlainProperty(
    withoutDelimiters(text.normalize().replace(NAME_BOX, '$1').replace(NEARLY, '≈'))
      .replace(/^&/, '')
      .replace(SPACED_INDEX, '$1')
      .replace(AS_TIME_GROWS, ''),
  ).replace(/= ?\{ ?\}$/, '= ∅');
  const [reader, question] = leftSide(model, source, known);
  if (reader.isAtEnd && question.terms.get(question.tree)?.isTruth)
    return readClaim(model, `${source} = true`, known);
  checkLimit(reader.at, model.limits.digits, 'The number of characters in the question');
  const first = reader.take(new RegExp(RELATION, 'y'))?.[0];
  if (first === undefined || reader.isAtEnd)
    throw reader.fault('write a quantity, = and your answer, as in pi[1] = 4/9.');
  const whole = { source, from: reader.at, to: source.length };
  const outer = conditionOf(model, whole);
  // LaTeX's word stands in braces, so it is sought inside them too.
  const where = WHERE.exec(textOf(whole));
  const end = outer?.start ?? whole.to;
  const body = { ...whole, to: where ? whole.from + where.index : end };
  const inner = where && !outer ? conditionOf(model, withoutStop(body)) : undefined;
  const links = cutAt({ ...body, to: inner?.start ?? body.to }, RELATION).map((link) => ({
    ...withoutStop(link),
    isAsymptote: /→|->|to/.test(link.sign || first),
  }));
  if (links.some(({ isAsymptote }) => isAsymptote) && !isOneQuantity(question))
    throw reader.fault('an asymptote is checked for one quantity, such as v(n).', 'UNSUPPORTED', 0);
  const { at, range = { from: Rational.ZERO } } = outer ?? inner ?? {};
  const parts = where && { source, from: body.to + where[0].length, to: end };
  const answer = textOf({ ...whole, to: end }).trim();
  return { question, answer, links, definitions: parts ? definitionsIn(parts) : [], at, range };
}
