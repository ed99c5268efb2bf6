/**
 * Each command's options, declared once. The command line makes its flags and their help from this,
 * the library refuses any other name, and the compiler holds it to the types of the options.
 * It imports only the types of the questions, so that reading it loads none of them.
 */
import type { ReadOptions } from '../formats/read.js';
import type { BuildOptions } from '../model/build.js';
import { CRITERION_CHOICES } from '../solvers/decision/criteria.js';
import type { AnalyzeOptions } from './analyze.js';
import type { AskOptions } from './ask.js';
import type { BookOptions } from './book.js';
import type { CheckOptions } from './check.js';
import type { ConvertOptions } from './convert.js';
import type { ExerciseOptions } from './exercise/options.js';
import type { FitOptions } from './fit.js';
import type { InvertOptions } from './invert.js';
import type { PlotOptions } from './plot.js';
import type { ReportOptions } from './report/options.js';
import type { ResolventOptions } from './resolvent.js';
import type { RewardsOptions } from './rewards.js';
import type { SensitivityOptions } from './sensitivity.js';
import type { SimulateOptions } from './simulate.js';
import type { SolveOptions } from './solve.js';
import type { TransformOptions } from './transform.js';
import type { TransientOptions } from './transient.js';

export interface Declaration {
  /** What its value is called in the help. A switch has none. */
  readonly value?: string;
  readonly help: string;
  readonly choices?: readonly string[];
  /** A flag's value arrives as text, as a `number`, or if it may be repeated as a `list`. */
  readonly type?: 'number' | 'list';
}

type Suiting<Value> = [Value] extends [boolean]
  ? { value?: never; type?: never }
  : [Value] extends [number]
    ? { value: string; type: 'number' }
    : { value: string; type?: 'list'; choices?: readonly Value[] };

/** Every key of `Options` and no other. Null marks one that has no flag among the command's own. */
type Declared<Options> = {
  readonly [Name in keyof Options]-?: (Declaration & Suiting<NonNullable<Options[Name]>>) | null;
};

const policy = {
  value: 'actions',
  help: 'follow these actions, one for each state, by name or number; or mix them: uniform, "1/3 a + 2/3 b, c"',
};
const initial = {
  value: 'start',
  help: 'a state, a set to spread evenly over, or for each state a probability (1/3,2/3) or a head count (800,200)',
};
const terminal = { value: 'values', help: 'the values v(0), one for each state: 5,-2' };
const at = {
  value: 'times',
  help: 'values of n or t: one, a list such as 0,10,100, or a range such as 0..1000:100',
  type: 'list',
} as const;
const digits = { value: 'count', help: 'significant digits in decimals', type: 'number' } as const;
const convention = {
  value: 'name',
  help: 'the z-transform: book is the sum of f(n) z^n, engineering of f(n) z^-n',
  choices: ['book', 'engineering'],
} as const;

const method = {
  value: 'name',
  help: "the working for a closed form: by the book's transforms, or by eigenvectors",
  choices: ['transform', 'eigen'],
} as const;

const encoding = { value: 'name', help: 'the encoding of a file that is not UTF-8' };

const DISCOUNTS = {
  discount: { value: 'beta', help: 'discount each step by this factor' },
  discountRate: { value: 'alpha', help: 'discount continuous time at this rate' },
};

const OBJECTIVE = {
  minimize: { help: 'seek the least: the rewards are costs' },
  maximize: { help: 'seek the greatest, whatever the file says' },
};

/** What is optimised. */
const PROBLEM = {
  criterion: {
    value: 'name',
    help: 'discounted if there is a discount, and otherwise average',
    choices: CRITERION_CHOICES,
  },
  ...DISCOUNTS,
  reach: { value: 'states', help: 'the probability of reaching these labels or states' },
  until: { value: 'states', help: 'the expected reward until these labels or states' },
  horizon: { value: 'steps', help: 'over this many steps only', type: 'number' },
  terminal,
  ...OBJECTIVE,
  start: { value: 'actions', help: 'the first policy of the iteration, by names or numbers' },
} as const;

/** How policy iteration is worked. */
const WORKING = {
  startValues: {
    value: 'values',
    help: 'start the iteration from these values, one for each state',
  },
  reference: {
    value: 'states',
    help: 'the state whose relative value is 0, or one for each class',
  },
};

export const OPTIONS = {
  ask: {
    at,
    digits,
    decimal: { help: 'give certified decimals only, without the fractions' },
    method,
    set: null,
    initial,
    policy,
    ...PROBLEM,
  } satisfies Declared<AskOptions>,
  transient: {
    from: { value: 'states', help: 'only the row of this starting state, or of each in a set' },
    to: { value: 'states', help: 'only the column of this state, or the sum over a set' },
    initial,
    passage: {
      value: 'states',
      help: 'the distribution of the time to first reach these states or labels',
    },
    at,
    digits,
    policy,
    method,
  } satisfies Declared<TransientOptions>,
  resolvent: { digits, policy } satisfies Declared<ResolventOptions>,
  rewards: {
    ...DISCOUNTS,
    terminal,
    from: { value: 'states', help: 'only this starting state, or each in a set' },
    initial,
    at,
    digits,
    policy,
  } satisfies Declared<RewardsOptions>,
  analyze: {
    show: {
      value: 'quantities',
      help: 'all, or some of the quantities below, with commas between them',
      type: 'list',
    },
    to: { value: 'states', help: 'hitting and passage for these states or labels only' },
    initial,
    digits,
    policy,
  } satisfies Declared<AnalyzeOptions>,
  solve: {
    ...PROBLEM,
    ...WORKING,
    policy: { ...policy, help: 'evaluate this policy, and say what it loses' },
    digits,
  } satisfies Declared<SolveOptions>,
  sensitivity: {
    values: { help: "each region's values as rational functions" },
    digits,
    ...OBJECTIVE,
    parameter: { value: 'name', help: 'vary this parameter in place of the discount' },
    range: { value: 'from..to', help: 'the range of the parameter: 0..1, or 1/2..inf' },
    criterion: {
      value: 'name',
      help: 'along a parameter: discounted if there is a discount, and otherwise average',
      choices: CRITERION_CHOICES,
    },
    ...DISCOUNTS,
    reach: PROBLEM.reach,
    until: PROBLEM.until,
    horizon: PROBLEM.horizon,
    terminal,
  } satisfies Declared<SensitivityOptions>,
  check: {
    strict: { help: 'fail on rounded and truncated decimals too' },
    policy,
    initial,
    ...PROBLEM,
    digits,
  } satisfies Declared<CheckOptions>,
  report: {
    sections: {
      value: 'names',
      help: 'all, or some of answers, model, solve, sensitivity, chain, analyze, transient, rewards',
      type: 'list',
    },
    questions: null,
    ...PROBLEM,
    ...WORKING,
    policy,
    digits,
  } satisfies Declared<ReportOptions>,
  exercise: {
    seed: {
      value: 'number',
      help: 'the same seed gives the same exercise; by default a new one',
      type: 'number',
    },
    states: { value: 'count', help: 'from 2 to 8', type: 'number' },
    time: { value: 'kind', help: 'discrete by default', choices: ['discrete', 'continuous'] },
    eigenvalues: {
      value: 'kind',
      help: 'all rational, one that is repeated, or a complex pair',
      choices: ['rational', 'repeated', 'complex'],
    },
    absorbing: { value: 'count', help: 'so many of the states absorb', type: 'number' },
    period: { value: 'steps', help: 'the period of the states that do not absorb', type: 'number' },
    iterations: {
      value: 'count',
      help: 'a decision process whose policy iteration takes so many iterations',
      type: 'number',
    },
  } satisfies Declared<ExerciseOptions>,
  invert: { convention, digits, raiseLimits: null } satisfies Declared<InvertOptions>,
  transform: { convention, digits, raiseLimits: null } satisfies Declared<TransformOptions>,
  convert: {
    to: {
      value: 'kind',
      help: 'a kind of time, or lumped',
      choices: ['discrete', 'jump', 'continuous', 'lumped'],
    },
    step: { value: 'time', help: 'in discrete time: the length of a step, by default the longest' },
    policy,
    ...DISCOUNTS,
    digits,
    keep: {
      value: 'states',
      help: 'when lumping: keep this set apart, in place of every label (repeatable)',
      type: 'list',
    },
  } satisfies Declared<ConvertOptions>,
  plot: {
    against: {
      value: 'letter',
      help: 'the x axis: n, t or a parameter; for policies, both axes: mu,nu',
    },
    range: {
      value: 'from..to',
      help: 'the ends of the x axis: 0..1000; for policies, of both: 0.01..10,0..1',
      type: 'list',
    },
    log: { value: 'axes', help: 'the logarithmic axes: x, y, x,y or none' },
    at: { ...at, help: 'against a parameter: the value of n or t, or several for a line each' },
    points: { value: 'count', help: 'about how many points to ask at', type: 'number' },
    digits,
    states: {
      value: 'states',
      help: 'in a named picture, a line for each of these states or labels',
    },
    initial,
    policy,
    ...PROBLEM,
    horizon: {
      value: 'time',
      help: 'end the time axis here; against a parameter, optimise over this many steps',
    },
  } satisfies Declared<PlotOptions>,
  fit: {
    layout: {
      value: 'kind',
      help: 'a sequence on each line, all one sequence, a letter to a state, an id before each sequence, or a row for each observation',
      choices: ['lines', 'joined', 'letters', 'wide', 'table'],
    },
    header: {
      value: 'answer',
      help: 'whether the first line holds headings',
      choices: ['yes', 'no'],
    },
    columns: {
      value: 'id,time,state',
      help: "a table's columns, by heading or number; the first, or the first two, may be left out",
    },
    time: {
      value: 'kind',
      help: 'whether the times are steps, or the moments of change',
      choices: ['discrete', 'continuous'],
    },
    step: {
      value: 'time',
      help: 'the time from one step to the next; by default the shortest in the table',
    },
    end: { value: 'time', help: 'with event times: when the watch on every path ended' },
    missing: {
      value: 'words',
      help: 'the words for a missing state, in place of NA and its kin; or none',
    },
    encoding,
    raiseLimits: null,
  } satisfies Declared<FitOptions>,
  simulate: {
    horizon: { value: 'time', help: 'end each path at this n or t; 100 by default' },
    paths: { value: 'count', help: 'how many paths; 1 by default', type: 'number' },
    seed: {
      value: 'number',
      help: 'the same seed gives the same paths; 1 by default',
      type: 'number',
    },
    initial,
    policy,
    ...DISCOUNTS,
  } satisfies Declared<SimulateOptions>,
  book: {
    verify: {
      help: 'recompute about 300 of the printed figures, and list the misprints among them',
    },
  } satisfies Declared<BookOptions>,
};

/** The options of making a model, whatever it comes from. */
export const BUILDING = {
  set: {
    value: 'name=value',
    help: 'give a parameter or a constant a value (repeatable)',
    type: 'list',
  },
  transpose: { help: 'read columns as the states that moves start from' },
  fromZero: { help: 'number the states of a bare matrix from 0' },
  normalize: { help: 'divide each row by its sum' },
  literal: { help: 'take rounded decimals exactly as written' },
  time: {
    value: 'kind',
    help: 'the kind of time, where the file does not tell',
    choices: ['discrete', 'continuous'],
  },
  rewards: {
    value: 'name-or-file',
    help: 'choose a named reward, or take rewards from a file (repeatable, summed)',
    type: 'list',
  },
  raiseLimits: null,
  onNote: null,
} satisfies Declared<BuildOptions>;

export const READING = {
  ...BUILDING,
  label: {
    value: 'name=states',
    help: 'name a set of states, as in up=1,2 (repeatable)',
    type: 'list',
  },
  encoding,
  sheet: { value: 'name', help: 'the sheet of a workbook, by name or number' },
  names: {
    value: 'edges',
    help: 'where a table has the names of its states',
    choices: ['both', 'row', 'column', 'none'],
  },
  totals: {
    value: 'edges',
    help: 'where a table has totals to leave out',
    choices: ['both', 'row', 'column', 'none'],
  },
  decimalMark: {
    value: 'mark',
    help: "the decimal mark in a table's 1.200 or 1,200",
    choices: ['point', 'comma'],
  },
  rowsAre: {
    value: 'end',
    help: "whether moves go from or to the states of a table's rows",
    choices: ['from', 'to'],
  },
  fileName: null,
  files: null,
} satisfies Declared<ReadOptions>;
