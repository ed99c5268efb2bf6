/** All that the page holds, which is also all that its link holds. */
import { canonicalName } from '../src/expression/parse.js';
import type { Axes, Shared } from './link.js';
import { parameterNames, type Sheet, specOfSheet } from './sheet.js';

/** What is edited: the cells of the grid, or a text. The other view is made from it. */
export type Source =
  | { readonly sheet: Sheet; readonly text?: undefined }
  | { readonly text: string; readonly sheet?: undefined };

export type Values = Readonly<Record<string, string>>;

export interface Session {
  source: Source;
  /** Of parameters and constants, as typed. The keys are canonical, so that λ and lambda are one. */
  readonly values: Map<string, string>;
  rewards?: readonly string[];
  policy?: readonly string[];
  start?: string;
  view?: string;
  questions: readonly string[];
  /** By question. That of a removed question stays, for Undo. */
  readonly charts: Map<string, Axes>;
  show?: string;
  claims: string;
  decimals: boolean;
  digits: number;
}

/** All that it takes to build the model. */
export type Subject = Pick<Shared, 'model' | 'text' | 'set' | 'rewards'>;

/** All that an answer depends on, beside its question. */
export interface Setting extends Subject, Pick<Shared, 'policy' | 'start'> {
  /** Given if the reader wants decimals. */
  readonly digits?: number;
}

const USUAL_DIGITS = 6;

export function linesOf(text: string): string[] {
  return text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
}

export function subjectOf({ source: { sheet, text }, values, rewards }: Session): Subject {
  const names = sheet ? parameterNames(sheet).map(canonicalName) : [...values.keys()];
  const pairs = names.map((name) => [name, values.get(name)?.trim()]).filter(([, value]) => value);
  const set = pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
  return sheet ? { model: specOfSheet(sheet), set } : { text, set, rewards };
}

export function sharedOf(session: Session): Shared {
  const { policy, start, view, questions, show, claims, decimals, digits } = session;
  const charts = [...session.charts].flatMap(([question, axes]) =>
    questions.includes(question) ? { question, ...axes } : [],
  );
  return {
    ...subjectOf(session),
    policy,
    start,
    view,
    questions: questions.join('\n') || undefined,
    charts: charts.length > 0 ? charts : undefined,
    show,
    claims: claims || undefined,
    decimals: decimals || undefined,
    digits: digits === USUAL_DIGITS ? undefined : digits,
  };
}

/** `source` is the shared model, as the worker has read it. */
export function sessionOf(source: Source, shared: Omit<Shared, 'model' | 'text'> = {}): Session {
  const {
    set = {},
    rewards,
    policy,
    start,
    questions = '',
    charts = [],
    show,
    claims = '',
  } = shared;
  const { view = questions ? 'ask' : undefined } = shared;
  const { decimals = false, digits = USUAL_DIGITS } = shared;
  return {
    source,
    values: new Map(Object.entries(set).map(([name, value]) => [canonicalName(name), value])),
    rewards,
    policy,
    start,
    view,
    questions: linesOf(questions),
    charts: new Map(
      charts.map(({ question, against, range, horizon, log }) => [
        question.trim(),
        { against, range, horizon, log },
      ]),
    ),
    show,
    claims,
    decimals,
    digits,
  };
}
