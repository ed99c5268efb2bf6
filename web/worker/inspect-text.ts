/** Checks a model's text, and keeps the grid's faults and the text's in step. */
import { attempt, HowardError } from '../../src/base/errors.js';
import { worded } from '../../src/base/hints.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { detectFormat } from '../../src/formats/detect.js';
import { parseProgram } from '../../src/formats/prism/parse-program.js';
import { parseYaml } from '../../src/formats/yaml.js';
import type { Model } from '../../src/model/model.js';
import { draftOfSpec } from '../../src/model/read-spec.js';
import { FOR_PAGE } from '../messages.js';
import { textOf } from '../model-text.js';
import type { Subject, Values } from '../session.js';
import { MOST_STATES_IN_GRID, type Sheet } from '../sheet.js';
import { blankInspection, inspect, type Inspection, noting } from './inspect.js';
import { type Compute, recall } from './memory.js';
import { outlineOf } from './outline.js';
import { fitsGrid, sheetOfDraft, sheetOfModel, valuesIn } from './to-sheet.js';

/** A name that waits for a value. */
export interface Parameter {
  readonly name: string;
  readonly type?: 'int' | 'double' | 'bool';
}

/** The text has at most one fault, at the place `text`. The faults of the source come first. */
export interface Findings extends Inspection {
  readonly isProgram?: boolean;
  /** Of the text's fault, from 1. */
  readonly line?: number;
  /** Unknown while the text cannot be read. */
  readonly parameters?: readonly Parameter[];
  /** The text in the grid, if that can hold it. */
  readonly sheet?: Sheet;
}

/** The two kinds of text that are made to be written by hand. */
export function languageOf(text: string, fileName?: string): 'prism' | 'yaml' | undefined {
  const { extensions } = detectFormat(text, fileName);
  if (extensions.includes('yaml')) return 'yaml';
  return extensions.includes('pm') && extensions.includes('mdp') ? 'prism' : undefined;
}

/** A fault that names no line may name a key of a model file. */
function lineOf(message: string, text: string): number | undefined {
  const line = /^line (\d+)/i.exec(message)?.[1];
  if (line) return Number(line);
  const key = /^(?:there is no key ")?(\w+)[":]/.exec(message)?.[1];
  return text.split('\n').findIndex((own) => key && own.startsWith(`${key}:`)) + 1 || undefined;
}

function openConstants(text: string): Parameter[] | undefined {
  const program = attempt(() => parseProgram(text, DEFAULT_LIMITS), ['SYNTAX', 'UNSUPPORTED']);
  if (program instanceof HowardError) return undefined;
  return program.constants.flatMap(({ name, type, value }) =>
    value ? [] : { name: name.text, type },
  );
}

/** A model file's entries go into the grid as they were written, even if they make no model. */
function sheetOfText(text: string, model?: Model<unknown>): Sheet | undefined {
  if (languageOf(text) !== 'yaml' || (model && model.states.length > MOST_STATES_IN_GRID))
    return model && sheetOfModel(model, text);
  const draft = draftOfSpec(parseYaml(text, DEFAULT_LIMITS), DEFAULT_LIMITS);
  if (draft.lettersDeclare) return model && sheetOfModel(model, text);
  return fitsGrid(draft) ? sheetOfDraft({ ...draft, time: model?.time ?? draft.time }) : undefined;
}

/** The grid of a faulty text, if the grid can show what is wrong. */
function faultyGrid({ text = '', set }: Subject): Findings | undefined {
  const sheet = noting(new Map(), 'text', () => sheetOfText(text));
  if (!sheet) return undefined;
  const found = inspect(sheet, valuesIn(sheet, set));
  return found.outline ? undefined : { ...found, sheet };
}

export async function inspectText(subject: Subject, compute?: Compute): Promise<Findings> {
  const { text = '' } = subject;
  const isProgram = languageOf(text) === 'prism';
  const found = { ...blankInspection(), isProgram };
  let parameters: Parameter[] | undefined;
  try {
    if (isProgram) parameters = openConstants(text);
    const { named: model, notes } = await recall(subject, compute);
    const sheet = sheetOfText(text, model);
    const { sums, rewards } = sheet ? inspect(sheet, valuesIn(sheet, subject.set)) : found;
    return {
      ...found,
      sums,
      rewards,
      notes: [...notes],
      outline: outlineOf(model),
      parameters: parameters ?? model.field.parameters.map((name) => ({ name })),
      sheet,
    };
  } catch (error) {
    if (!(error instanceof HowardError)) throw error;
    const message = worded(error.words, FOR_PAGE);
    const grid = faultyGrid(subject);
    const faults = new Map([['text', message], ...(grid?.faults ?? [])]);
    return { ...found, ...grid, faults, parameters, line: lineOf(message, text) };
  }
}

/** A fault of the grid is marked in its text too. */
export async function inspectSheet(sheet: Sheet, set?: Values): Promise<Findings> {
  const found = inspect(sheet, set);
  if (found.outline) return found;
  const { faults, line } = await inspectText({ text: textOf({ sheet }), set });
  const fault = faults.get('text');
  if (fault) found.faults.set('text', fault);
  return { ...found, line };
}
