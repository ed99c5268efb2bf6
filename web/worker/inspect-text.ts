/** Checks a model that is edited as text. */
import { attempt, HowardError } from '../../src/base/errors.js';
import { worded } from '../../src/base/hints.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { detectFormat } from '../../src/formats/detect.js';
import { parseProgram } from '../../src/formats/prism/parse-program.js';
import { parseYaml } from '../../src/formats/yaml.js';
import type { Model } from '../../src/model/model.js';
import { draftOfSpec } from '../../src/model/read-spec.js';
import { FOR_PAGE } from '../messages.js';
import type { Subject } from '../session.js';
import { MOST_STATES_IN_GRID, type Sheet } from '../sheet.js';
import { blankInspection, inspect, type Inspection } from './inspect.js';
import { type Compute, recall } from './memory.js';
import { outlineOf } from './outline.js';
import { fitsGrid, sheetOfDraft, sheetOfModel, valuesIn } from './to-sheet.js';

/** A name that waits for a value. */
export interface Parameter {
  readonly name: string;
  readonly type?: 'int' | 'double' | 'bool';
}

/** Its one fault, if it has any, is at the place `text`. */
export interface TextInspection extends Inspection {
  readonly isProgram: boolean;
  /** Of the fault, from 1. */
  readonly line?: number;
  /** Unknown while the text cannot be read. */
  readonly parameters?: readonly Parameter[];
  /** The same model in the grid, if that can hold it. */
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

/** A model file's entries go into the grid as they were written. */
function sheetOfText(text: string, model: Model<unknown>): Sheet | undefined {
  if (languageOf(text) !== 'yaml' || model.states.length > MOST_STATES_IN_GRID)
    return sheetOfModel(model, text);
  const draft = draftOfSpec(parseYaml(text, DEFAULT_LIMITS), DEFAULT_LIMITS);
  if (draft.lettersDeclare) return sheetOfModel(model, text);
  return fitsGrid(draft) ? sheetOfDraft({ ...draft, time: model.time }) : undefined;
}

export async function inspectText(subject: Subject, compute?: Compute): Promise<TextInspection> {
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
    found.faults.set('text', message);
    return { ...found, parameters, line: lineOf(message, text) };
  }
}
