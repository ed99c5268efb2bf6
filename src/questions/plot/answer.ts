/** The answer of `plot`: a figure for those who can draw, and its numbers for the others. */
import { attempt, HowardError, invalidOption, noMeaning } from '../../base/errors.js';
import { FOR_PROGRAMS, option, say } from '../../base/hints.js';
import { nearestName, quoted } from '../../base/words.js';
import { toText } from '../../expression/print-text.js';
import type { Model } from '../../model/model.js';
import { asQuestionList, type QuestionList } from '../../quantities/properties/list.js';
import { readQuestions } from '../../quantities/read.js';
import type { FigureBlock, Phrase } from '../../report/document.js';
import { plainText, writePhrase } from '../../report/write/phrase.js';
import type { Answer } from '../answer.js';
import { pictureOf, PICTURES, type PlotOptions } from '../plot.js';
import { type Plot, plotQuestions } from './questions.js';

/**
 * The numbers behind a chart.
 * @example
 * const data: PlotData = plot(example('toymaker-chain'), 'v(n)');
 */
export interface PlotData {
  readonly caption: string;
  /** The x axis and then the lines. Of the named pictures only `policies` has any. */
  readonly columns: readonly string[];
  /** A row for each point, in correctly rounded decimals; null where there is no value. */
  readonly rows: readonly (readonly (string | null)[])[];
}

type Drawn = FigureBlock & Partial<Pick<Plot, 'table' | 'remarks'>>;

/** One picture by its name, or else questions. */
export function plotOf(
  model: Model<unknown>,
  asked: readonly string[] | QuestionList,
  options: PlotOptions = {},
): Drawn {
  const list = asQuestionList(asked, model.limits);
  const texts = list.items.map(({ text }) => text);
  const name = texts.find((text) => PICTURES.some((known) => known === text));
  if (name !== undefined && texts.length > 1)
    invalidOption(`${quoted(name)} is a picture of its own. Ask for it alone.`);
  const isMisspelt = (): boolean =>
    texts.length === 1 &&
    /^[a-z]{4,}$/i.test(texts[0]) &&
    nearestName(texts[0], PICTURES) !== undefined &&
    attempt(() => readQuestions(model, list), ['UNKNOWN_NAME', 'SYNTAX']) instanceof HowardError;
  if (name !== undefined || isMisspelt()) return pictureOf(model, texts[0], options);
  if (options.states !== undefined)
    invalidOption(
      say`${option('states')} goes with a named picture. Name the states in the question, as in pi[up].`,
    );
  return plotQuestions(model, list, options);
}

function cellText(cell: Phrase): string {
  return writePhrase(cell, String, (e) =>
    e.kind === 'decimal' ? e.text : toText(e, { ascii: true }),
  );
}

export function askPlot(
  model: Model<unknown>,
  asked: readonly string[] | QuestionList,
  options: PlotOptions = {},
): Answer<PlotData> & Pick<Drawn, 'figure' | 'remarks'> {
  const plot = plotOf(model, asked, options);
  const { figure, remarks, table: numbers } = plot;
  return {
    field: model.field,
    figure,
    remarks,
    data: {
      caption: plainText(plot.caption, FOR_PROGRAMS),
      columns: numbers?.header.map(cellText) ?? [],
      rows: numbers?.rows.map((row) => row.map((cell) => cellText(cell) || null)) ?? [],
    },
    document: () => [plot],
    table: () =>
      numbers ??
      noMeaning(
        'This picture has no table. For numbers, plot a question such as "pi(n)" or "v(t)".',
      ),
  };
}
