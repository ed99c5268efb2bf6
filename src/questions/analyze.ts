import { attempt, type ErrorCode, HowardError, invalidOption } from '../base/errors.js';
import { advice, command, type Message, option, say } from '../base/hints.js';
import { listed, nearestName, quoted } from '../base/words.js';
import { chainOf, type ChainOptions, type ModelOverrides } from '../model/adjust.js';
import { folded } from '../model/loose.js';
import type { Model } from '../model/model.js';
import { findStates, type NameList } from '../model/names.js';
import { type Quantities, sectionsOver } from '../quantities/catalogue.js';
import { questionCalled } from '../quantities/forms.js';
import type { Section } from '../quantities/quantity.js';
import { analysisDocument, Page } from '../report/results/analysis.js';
import { Analysis } from '../solvers/analysis/analysis.js';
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

/** Unasked, an answer is worked out up to this many digits. */
const CHEAP_DIGITS = 10_000_000;

type Sections<T> = ReadonlyMap<string, Section<T, unknown>>;

function unknownWord<T>(word: string, sections: Sections<T>): HowardError {
  const known = [...sections.keys(), 'all'];
  const [owner] =
    [...sections].find(([, { parts = [], spellings }]) =>
      [...parts, ...spellings].some((other) => folded(other) === folded(word)),
    ) ?? [];
  const question = questionCalled(word.trim());
  const near = owner ?? (question ? undefined : nearestName(word.trim(), known));
  const asking = question && command('ask', option('question', question));
  const fix = near
    ? [`Did you mean ${quoted(near)}?`, asking ? advice` Or ask for it alone: ${asking}.` : '']
    : asking
      ? say`It is a question: ${asking}.`
      : `Use ${listed(known, 'or', known.length)}.`;
  return new HowardError(
    'UNKNOWN_NAME',
    say`${option('show')}: there is no ${question ? 'section' : 'quantity'} ${quoted(word)}. ${fix}`,
  );
}

/** The names in `show`, and those that they need. */
function namesIn<T>(show: string | readonly string[], sections: Sections<T>): Set<string> {
  const typed = [show].flat().flatMap((text) => String(text).split(','));
  return new Set(
    typed.flatMap((word) => {
      const name = [...sections.keys(), 'all'].find((known) => folded(known) === folded(word));
      if (!name) throw unknownWord(word, sections);
      return [name, ...(sections.get(name)?.needs ?? [])];
    }),
  );
}

function overviewOf<T>(chain: Model<T>): Analysis<T> {
  const answerDigits = Math.min(chain.limits.answerDigits, CHEAP_DIGITS);
  return new Analysis({ ...chain, limits: { ...chain.limits, answerDigits } }, true);
}

export function askAnalyze<T>(
  model: Model<T>,
  options: AnalyzeOptions = {},
): Answer<AnalyzeData<T>> {
  const { policy, initial, to, digits } = options;
  const chain = chainOf(model, { policy, initial });
  const sections: Sections<T> = new Map(Object.entries(sectionsOver<T>()));
  const namesWhere = (test: (section: Section<T, unknown>) => boolean | undefined): string[] =>
    [...sections].filter(([, section]) => test(section)).map(([name]) => name);
  const targets = to === undefined ? undefined : findStates(chain, to, option('to'));
  const aimed = namesWhere(({ hasTargets }) => hasTargets);
  const show = options.show ?? (targets && aimed);
  const analysis = show === undefined ? overviewOf(chain) : new Analysis(chain);
  const request = { digits: digitsOption(digits, chain.limits), targets };
  const wanted = namesIn(show ?? namesWhere(({ isUsual }) => isUsual?.(analysis)), sections);
  if (targets && ![...aimed, 'all'].some((name) => wanted.has(name))) {
    invalidOption([
      say`${option('to')} names the target of ${listed(aimed)}.`,
      advice` Add one of them to ${option('show')}.`,
    ]);
  }

  const found = new Map<string, unknown>();
  const omissions: Message[] = [];
  for (const [name, section] of sections) {
    if (!wanted.has(name) && !wanted.has('all')) continue;
    const excuses: ErrorCode[] = show === undefined || !wanted.has(name) ? ['NO_MEANING'] : [];
    const value = attempt(() => section.compute(analysis, request), [...excuses, 'LIMIT']);
    if (!(value instanceof HowardError)) found.set(name, value);
    else if (show === undefined) continue;
    else if (value.code !== 'LIMIT') omissions.push(say`No ${name}. ${value.words}`);
    else {
      const cheaper = section.hasTargets && targets ? undefined : section.cheaper;
      throw new HowardError('LIMIT', [value.words, cheaper ? advice` Or ${cheaper}.` : '']);
    }
  }

  const shown = [...found.keys()];
  const others =
    show === undefined ? [...sections.keys()].filter((name) => !found.has(name)) : undefined;
  return withConditions(
    {
      field: chain.field,
      data: { states: chain.states, ...Object.fromEntries(found) },
      document(steps) {
        const page = new Page(analysis, { steps, targets, shown, omissions, others });
        const blocks = shown.flatMap(
          (name) => sections.get(name)?.blocks(page, found.get(name)) ?? [],
        );
        return analysisDocument(page, blocks);
      },
    },
    chain,
  );
}
