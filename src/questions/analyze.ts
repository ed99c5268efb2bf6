import { attempt, type ErrorCode, HowardError } from '../base/errors.js';
import { advice, type Message, option, say } from '../base/hints.js';
import { listed, nearestName, quoted } from '../base/words.js';
import { chainOf, type ChainOptions, type ModelOverrides } from '../model/adjust.js';
import { isNumeric, type Model } from '../model/model.js';
import { findStates, type NameList } from '../model/names.js';
import { analysisDocument } from '../report/results/analysis.js';
import { Analysis } from '../solvers/analysis/analysis.js';
import {
  classData,
  type Quantities,
  quantitiesOf,
  type QuantityName,
} from '../solvers/analysis/quantities.js';
import type { Answer } from './answer.js';
import { type Conditional, withConditions } from './conditions.js';
import { digitsOption } from './options.js';

/**
 * The options of `analyze`.
 * @example
 * const options: AnalyzeOptions = { show: ['hitting', 'passage'], to: 'down' };
 */
export interface AnalyzeOptions extends ChainOptions, Pick<ModelOverrides, 'initial'> {
  /**
   * The quantities wanted, as a list or as one text with commas; `all` is every one that has a
   * meaning. By default, what is cheap and readable at the chain's size.
   */
  readonly show?: string | readonly string[];
  /** States or labels: `hitting` and `passage` are then one column, for reaching any of them. */
  readonly to?: NameList;
  /** Write the text in decimals of so many significant digits. The data stay exact. */
  readonly digits?: number;
}

/**
 * The data of `analyze`, with numbers of type `T`.
 * @example
 * const data: AnalyzeData<Fraction> = analyze(example('toymaker-chain'));
 */
export interface AnalyzeData<T> extends Partial<Quantities<T>>, Conditional<T> {
  readonly states: readonly string[];
}

/** Unasked, matrices are shown up to this many states, and vectors up to this many digits. */
const FEW_STATES = 8;
const CHEAP_DIGITS = 10_000_000;
/** Past this many transient states, even short answers about them take seconds. */
const MANY_STATES = 10_000;

/** Words that people try, for what is part of another quantity. */
const PART_OF = new Map([
  ['stationary', 'classes'],
  ['period', 'classes'],
  ['periods', 'classes'],
  ['recurrent', 'classes'],
  ['variance', 'absorptionTime'],
  ['return', 'returnTime'],
  ['labels', 'longRun'],
  ['eigenvalues', 'convergence'],
]);

function wordsOf(show: string | readonly string[], names: readonly QuantityName[]): Set<string> {
  const known = [...names, 'all'];
  const plain = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, '');
  const typed = [show].flat().flatMap((text) => String(text).split(','));
  return new Set(
    typed.map((word) => {
      const found = known.find((name) => plain(name) === plain(word));
      if (found) return found;
      const near = PART_OF.get(plain(word)) ?? nearestName(word.trim(), known);
      const fix = near
        ? `Did you mean ${quoted(near)}?`
        : `Use ${listed(known, 'or', known.length)}.`;
      throw new HowardError(
        'UNKNOWN_NAME',
        say`${option('show')}: there is no quantity ${quoted(word)}. ${fix}`,
      );
    }),
  );
}

function usualWords<T>({ chain, size, recurrent, transient }: Analysis<T>): Set<QuantityName> {
  const isSmall = size <= FEW_STATES;
  const isPlain = isSmall && isNumeric(chain);
  const isPassing = transient.length > 0 && transient.length <= MANY_STATES;
  const wanted: [QuantityName, boolean][] = [
    ['transient', true],
    ['absorbing', true],
    ['limiting', isSmall],
    ['distribution', recurrent.length > 1 && size <= MANY_STATES],
    ['longRun', true],
    ['absorption', isPassing && recurrent.length > 1 && recurrent.length <= FEW_STATES],
    ['absorptionTime', isPassing],
    ['visits', isPlain && transient.length > 0],
    ['passage', isPlain && transient.length === 0],
    ['returnTime', isPlain && transient.length === 0],
    ['kemeny', isPlain],
    ['reversible', transient.length === 0],
    ['convergence', isPlain],
  ];
  return new Set(wanted.filter(([, isWanted]) => isWanted).map(([name]) => name));
}

function withCheapLimit<T>(chain: Model<T>): Model<T> {
  const answerDigits = Math.min(chain.limits.answerDigits, CHEAP_DIGITS);
  return { ...chain, limits: { ...chain.limits, answerDigits } };
}

export function askAnalyze<T>(
  model: Model<T>,
  options: AnalyzeOptions = {},
): Answer<AnalyzeData<T>> {
  const { policy, initial, to } = options;
  const chain = chainOf(model, { policy, initial });
  const targets = to === undefined ? undefined : findStates(chain, to, option('to'));
  const show = options.show ?? (targets && 'hitting,passage');
  const analysis = new Analysis(show === undefined ? withCheapLimit(chain) : chain);
  const compute = quantitiesOf(analysis, {
    digits: digitsOption(options.digits, chain.limits),
    targets,
  });
  const names = Object.keys(compute) as QuantityName[];
  const words: Set<string> = show === undefined ? usualWords(analysis) : wordsOf(show, names);
  if (targets && !['hitting', 'passage', 'all'].some((word) => words.has(word))) {
    throw new HowardError('INVALID_OPTION', [
      say`${option('to')} names the target of hitting and passage.`,
      advice` Add one of them to ${option('show')}.`,
    ]);
  }
  // The rows and columns of `visits` are the transient states.
  if (words.has('visits')) words.add('transient');

  const found: { -readonly [Name in QuantityName]?: Quantities<T>[Name] } = {};
  const omissions: Message[] = [];
  if (show === undefined) {
    found.classes = classData(analysis, (c) => {
      const vector = attempt(() => analysis.stationary(c), ['LIMIT']);
      return vector instanceof HowardError ? undefined : vector;
    });
  }
  const find = <Name extends QuantityName>(name: Name): void => {
    const excuses: ErrorCode[] =
      show === undefined ? ['NO_MEANING', 'LIMIT'] : words.has(name) ? [] : ['NO_MEANING'];
    const value = attempt(compute[name], excuses);
    if (!(value instanceof HowardError)) found[name] = value;
    else if (show !== undefined) omissions.push(say`No ${name}. ${value.words}`);
  };
  names.filter((name) => words.has(name) || words.has('all')).forEach(find);

  const others = show === undefined ? names.filter((name) => !(name in found)) : undefined;
  return withConditions(
    {
      field: chain.field,
      data: { states: chain.states, ...found },
      document: (steps) =>
        analysisDocument(analysis, found, {
          steps,
          digits: options.digits,
          targets,
          omissions,
          others,
        }),
    },
    chain,
  );
}
