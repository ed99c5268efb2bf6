/** A report on a model, put together from the answers to the other questions. */
import type { Rational } from '../algebra/rational.js';
import { HowardError } from '../base/errors.js';
import { advice, option, say } from '../base/hints.js';
import { quoted, suggestion } from '../base/words.js';
import { adjustModel } from '../model/adjust.js';
import { isChain, type Model } from '../model/model.js';
import { underMixture } from '../model/mixtures.js';
import { Study } from '../quantities/study.js';
import { type Document, paragraph } from '../report/document.js';
import {
  diagramBlocks,
  modelStatement,
  modelTitle,
  policyStatement,
} from '../report/results/model.js';
import { workedSolution } from '../report/results/worked-solution.js';
import type { AnalyzeData } from './analyze.js';
import type { Answer } from './answer.js';
import type { AskData } from './ask.js';
import { answersPart } from './report/answers.js';
import type { ReportOptions } from './report/options.js';
import {
  type Part,
  regionsPart,
  rewardsPart,
  solvePart,
  structurePart,
  transientPart,
} from './report/parts.js';
import type { RewardsData } from './rewards.js';
import type { SensitivityData } from './sensitivity.js';
import type { SolveData } from './solve.js';
import type { TransientData } from './transient.js';

/** The result of each command that the report draws on. With `sections`, only of those. */
export interface ReportData<T> {
  readonly states: readonly string[];
  /** The results of the option `questions`. */
  readonly answers?: AskData<T>;
  readonly solve?: SolveData<Rational>;
  readonly sensitivity?: SensitivityData<unknown>;
  readonly analyze?: AnalyzeData<T>;
  readonly transient?: TransientData<T>;
  readonly rewards?: RewardsData<T>;
}

const SECTIONS = [
  'answers',
  'model',
  'solve',
  'sensitivity',
  'chain',
  'analyze',
  'transient',
  'rewards',
] as const;

type Section = (typeof SECTIONS)[number];

const SHORT: readonly Section[] = ['answers', 'model', 'solve'];

function sectionsOption({ sections, questions = [] }: ReportOptions): readonly Section[] {
  if (sections === undefined) return SHORT;
  const words = [sections].flat().join().split(',');
  const chosen = words.flatMap((word) => {
    if (word.trim() === 'all') return SECTIONS;
    const section = SECTIONS.find((name) => name === word.trim());
    if (section) return section;
    const fix = suggestion(word.trim(), ['all', ...SECTIONS]);
    throw new HowardError(
      'UNKNOWN_NAME',
      say`${option('sections')}: a report has no section ${quoted(word)}. ${fix}`,
    );
  });
  return questions.length > 0 ? ['answers', ...chosen] : chosen;
}

/** Says which sections were chosen and do not suit the model, and which suit it and were not. */
function omissions(unsuited: readonly string[], omitted: readonly Part<unknown>[]): Document {
  const titles = omitted.map(({ title }) => title[0].toLowerCase() + title.slice(1));
  const rest = advice` ${option('sections', 'all')} gives every section.`;
  return [
    ...unsuited.map((name) => paragraph(`The section "${name}" does not apply to this problem.`)),
    ...(titles.length > 0
      ? [paragraph(`Left out of this report: ${titles.join('; ')}.`, rest)]
      : []),
  ];
}

/** Without `hasCharts` none is worked out, which spares a reader of plain text the wait. */
export function askReport<T>(
  given: Model<T>,
  options: ReportOptions = {},
  hasCharts = true,
): Answer<ReportData<T>> {
  const mixed = underMixture(given, options.policy);
  if (mixed) return askReport(mixed, { ...options, policy: undefined }, hasCharts);
  const chosen = sectionsOption(options);
  const { discount, discountRate, terminal } = options;
  const adjusted = adjustModel(given, { discount, discountRate, terminal });
  const solve = solvePart(adjusted, options);
  const solved = solve?.data?.();
  // The criterion may set aside the discount of the file, and a flag may turn the objective round.
  const isDiscounted = !solved || solved.criterion === 'discounted';
  const model: Model<T> = {
    ...adjusted,
    ...(isDiscounted ? {} : { discount: undefined, discountRate: undefined }),
    objective: (solved ?? adjusted).objective,
    name: undefined,
  };
  // Over a horizon no one policy is the best.
  const policy = options.policy ?? (options.horizon === undefined ? solved?.policy : undefined);
  const study = policy !== undefined || isChain(model) ? new Study(model, { policy }) : undefined;
  const followed = isChain(model) ? undefined : study;
  const parts = {
    answers: answersPart(given, model, options, solved !== undefined && chosen.includes('solve')),
    model: {
      title: 'The model',
      blocks: () => [...modelStatement(model), ...(isChain(model) ? diagramBlocks(model) : [])],
    },
    solve,
    sensitivity: regionsPart(model, options),
    chain: followed && {
      title: `The chain under the ${options.policy === undefined ? 'optimal' : 'given'} policy`,
      blocks: () => [
        ...policyStatement(model, followed.policy()),
        ...diagramBlocks(model, followed.policy()),
      ],
    },
    analyze: study && structurePart(study.chain()),
    transient: study && transientPart(study, hasCharts),
    rewards: study && rewardsPart(study, hasCharts),
  } satisfies Record<Section, Part<unknown> | undefined>;

  const order = isChain(model)
    ? [...SECTIONS.filter((name) => name !== 'solve'), 'solve' as const]
    : SECTIONS;
  const partsThat = (areChosen: boolean): Part<unknown>[] =>
    order.flatMap((name) => (chosen.includes(name) === areChosen && parts[name]) || []);
  const isNamed = options.sections !== undefined && new Set(chosen).size < SECTIONS.length;
  // Each result is found when it is read, so a short report is written without the work behind them.
  const data = { states: model.states };
  for (const name of isNamed ? SECTIONS.filter((each) => chosen.includes(each)) : SECTIONS) {
    const part: Part<unknown> | undefined = parts[name];
    if (part?.data) Object.defineProperty(data, name, { enumerable: true, get: part.data });
  }
  return {
    field: model.field,
    model,
    data,
    document: (steps) => [
      ...workedSolution(
        modelTitle(given),
        partsThat(true)
          .map(({ title, blocks }) => ({ title, blocks: blocks(steps) }))
          .filter(({ blocks }) => blocks.length > 0),
      ),
      ...omissions(isNamed ? chosen.filter((name) => !parts[name]) : [], partsThat(false)),
    ],
  };
}
