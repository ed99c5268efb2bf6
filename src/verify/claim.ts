/** Reads a claim, `QUANTITY = ANSWER`, as far as its quantity. */
import { Rational } from '../algebra/rational.js';
import { HowardError } from '../base/errors.js';
import { TIME_VARIABLE } from '../base/time.js';
import { quoted } from '../base/words.js';
import { evaluateIn } from '../expression/evaluate.js';
import { parseExpression } from '../expression/parse.js';
import { RATIONALS } from '../expression/scalar-field.js';
import type { Model } from '../model/model.js';
import { findState } from '../model/names.js';

type QuantityName = 'pi' | 'H' | 'v' | 'g' | 'd';

export interface Quantity {
  readonly name: QuantityName;
  /** The indices that are given. Without them, the quantity is the whole vector or matrix. */
  readonly states: readonly number[];
  /** One n or t, or all of them. */
  readonly at?: Rational | 'all';
}

export interface Claim {
  readonly quantity: Quantity;
  readonly answer: string;
}

const NAMES: Readonly<Record<string, QuantityName>> = {
  pi: 'pi',
  π: 'pi',
  H: 'H',
  v: 'v',
  g: 'g',
  d: 'd',
};
const QUANTITY = /^(pi|[πHvgd])\s*(?:\[(.*)\]|_\s*\{(.*)\}|_(\w+)|([₀-₉,]+))?\s*(?:\((.*)\))?$/su;
const DISPLAY = String.raw`\{(?:align|equation|gather|split|multline)\w*\*?\}`;
const OPENING = new RegExp(String.raw`^(?:\$\$?|\\[[(]|\\begin${DISPLAY})`);
const CLOSING = new RegExp(String.raw`(?:\$\$?|\\[\])]|\\end${DISPLAY}\}?|\\\\\*?)$`);
/** Longer than any quantity, so that a long answer is not searched for the equals sign. */
const LONGEST_QUANTITY = 2000;

/** `text` without the marks that open and close mathematics in LaTeX. */
function withoutDelimiters(text: string): string {
  const peel = (outer: string): string => outer.replace(OPENING, '').replace(CLOSING, '').trim();
  return peel(peel(peel(text.trim())));
}

/** A name without quotes, or the markup with which LaTeX sets it: `\text{50\% off}`. */
export function plainName(name: string): string {
  const inner = /^\s*\\(?:text|mathrm|mathit)\s*\{(.*)\}\s*$/s.exec(name)?.[1];
  return (inner?.replace(/\\([#$%&_{}])/g, '$1') ?? name)
    .trim()
    .replace(/^(["'])([^"']*)\1$/, '$2');
}

/** A name is first taken as typed, since it may itself have quotes. */
function stateOrNot(model: Model<unknown>, name: string): number | undefined {
  try {
    return findState(model, model.states.includes(name.trim()) ? name : plainName(name), '');
  } catch (error) {
    if (error instanceof HowardError) return undefined;
    throw error;
  }
}

/** One state or two. A name may hold commas, and a subscript such as 12 needs none. */
function statesOf(
  model: Model<unknown>,
  text: string,
  most: number,
  isSubscript: boolean,
): number[] {
  const cuts = [...text.matchAll(/,|\]\[/g)].map(({ index, 0: mark }) => [
    text.slice(0, index),
    text.slice(index + mark.length),
  ]);
  if (isSubscript && /^\w\w$/.test(text)) cuts.push([...text]);
  for (const names of [...(most === 2 ? cuts : []), [text]]) {
    const states = names.map((name) => stateOrNot(model, name));
    if (states.every((state) => state !== undefined)) return states;
  }
  const names = most === 2 && cuts.length === 1 ? cuts[0] : [text];
  return names.map((name) => findState(model, plainName(name), 'its index'));
}

function momentOf({ time, limits }: Model<unknown>, text: string): Rational | 'all' {
  const variable = TIME_VARIABLE[time];
  if (text === variable) return 'all';
  const axis = time === 'discrete' ? 'moves in steps' : 'runs in continuous time';
  const given = /^[nt]$/.test(text) ? undefined : parseExpression(text, { limits });
  const at = given && evaluateIn(RATIONALS, given, () => undefined, limits);
  if (at && at.sign() >= 0 && (time === 'continuous' || at.isInteger())) return at;
  const number = time === 'discrete' ? 'a whole number' : 'a time';
  throw new HowardError(
    'NO_MEANING',
    `the model ${axis}. In place of ${quoted(text)} write ${variable}, or ${number} from 0 up.`,
  );
}

function quantityOf(model: Model<unknown>, match: RegExpExecArray): Quantity {
  const [, word, bracketed, braced, lowered, small, moment] = match;
  const name = NAMES[word];
  const index = bracketed ?? braced ?? lowered ?? small?.normalize('NFKC');
  const most = name === 'H' ? 2 : 1;
  const states = index === undefined ? [] : statesOf(model, index, most, bracketed === undefined);
  const at = moment === undefined ? undefined : momentOf(model, moment.trim());
  if (name === 'H' && !at) {
    const example = `H[1,2](${TIME_VARIABLE[model.time]})`;
    throw new HowardError('SYNTAX', `H needs a time, as in ${example} or H[1,2](3).`);
  }
  if ((name === 'g' && at) || (name === 'd' && (at === 'all' || at?.equals(Rational.ZERO)))) {
    const advice = name === 'g' ? 'g or g[1]' : 'd[1], or d[1](3) for three steps left';
    throw new HowardError('SYNTAX', `${name} is not a function of time. Write ${advice}.`);
  }
  return { name, states, at };
}

const CONDITION =
  /(?:[\s,;(~]|\\q?quad|\\[,; ]|\\forall|for(?: all)?|\\text\{[a-z ]*\}){1,20}[nt]\s*(>=?|≥|\\geq?|=)\s*(\d+)(?:,\s*\d+)*[,\s]*(?:\.\.\.|…|\\l?dots)?\)?\.?$/;

/** A formula without the words "for n ≥ 0", the dots after a decimal, or the stop after a sentence. */
export function bareFormula(answer: string): string {
  const [condition = '', relation, from] = CONDITION.exec(answer.slice(-100)) ?? [];
  const isWhole =
    from === '0' && relation !== '>' && (relation !== '=' || /0,\s*1/.test(condition));
  if (condition && !isWhole) {
    throw new HowardError(
      'UNSUPPORTED',
      'a formula is checked from 0 on, so leave out its condition. If it is true only from some ' +
        'later step, the verdict says so.',
    );
  }
  return answer
    .slice(0, answer.length - condition.length)
    .replace(/(?:\.\.\.|…|\\[lc]?dots|(?<=\D)[.,]|(?<=\.\d{1,99})\.)$/, '');
}

export function readClaim(model: Model<unknown>, text: string): Claim {
  const plain = withoutDelimiters(text);
  for (const { index, 0: sign } of plain.slice(0, LONGEST_QUANTITY).matchAll(/==?|≈|\\approx/g)) {
    const left = plain
      .slice(0, index)
      .replace(/\\(?:left|right)(?![a-z])|(?:&|\\[,;!])\s*$|^&/g, '')
      .replace(/\\(?:boldsymbol|mathbf|vec)\{(\\?\w+)\}/, '$1')
      .replace(/^\\pi/, 'pi')
      .replace(/^([vgd])\^?(?:\*|\{\*\})/, '$1');
    const match = QUANTITY.exec(left.trim());
    const answer = plain.slice(index + sign.length).trim();
    if (match && answer) return { quantity: quantityOf(model, match), answer };
  }
  const x = TIME_VARIABLE[model.time];
  throw new HowardError(
    'SYNTAX',
    `write a quantity, = and your answer. The quantities are pi[i], H[i,j](${x}), v[i](${x}), v[i], ` +
      'g, g[i] and d[i]. Without an index each is the whole vector or matrix.',
  );
}

/** A # starts a comment at the start of a line or after a space, except in a state's name. */
function withoutComment(line: string): string {
  const from = line.trimStart().startsWith('#') ? 0 : Math.max(0, line.indexOf('='));
  const start = ` ${line} `.slice(from).search(/\s#/);
  return start < 0 ? line : line.slice(0, from + start);
}

function bracketBalance(line: string): number {
  const count = (marks: RegExp): number => line.match(marks)?.length ?? 0;
  return count(/[([]|\\begin\{(?:\w*matrix|array)/g) - count(/[)\]]|\\end\{(?:\w*matrix|array)/g);
}

/**
 * The claims in a text, one to a line. A claim runs on while a bracket is open, and into a line that
 * starts with +, − or &.
 */
export function claimsIn(text: string): string[] {
  const claims: string[] = [];
  let open = 0;
  for (const line of text.split(/\r\n?|\n/).map((typed) => withoutComment(typed).trim())) {
    const plain = withoutDelimiters(line);
    if (plain === '') continue;
    const runsOn = claims.length > 0 && (open > 0 || /^[-+−&]/.test(line));
    if (runsOn) claims[claims.length - 1] += `\n${line}`;
    else claims.push(line);
    open = (runsOn ? open : 0) + bracketBalance(plain);
  }
  return claims;
}
