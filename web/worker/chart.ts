/** A question drawn against time or a parameter, with the numbers that it is drawn from. */
import { ensure } from '../../src/base/errors.js';
import { askPlot } from '../../src/questions/plot/answer.js';
import { writeSpreadsheet } from '../../src/questions/spreadsheet.js';
import { paragraph } from '../../src/report/document.js';
import { wordedDocument } from '../../src/report/map-document.js';
import { sceneOf } from '../../src/report/pictures/scene.js';
import { drawFigure } from '../../src/report/pictures/svg.js';
import { writeHtml } from '../../src/report/write/html.js';
import type { Axes } from '../link.js';
import { FOR_CHART } from '../messages.js';
import { type Compute, recall, UNWATCHED } from './memory.js';
import { type Asking, readLine } from './questions.js';

export interface Drawn {
  readonly svg: string;
  /** HTML. */
  readonly remarks: string;
  readonly csv: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | null)[])[];
  /** Where each row stands along the x axis, from 0 to 1. */
  readonly places: readonly number[];
  readonly log: { readonly x: boolean; readonly y: boolean };
}

export async function chartOf(
  { against, range, horizon, log, ...asking }: Asking & Axes,
  compute: Compute = UNWATCHED,
): Promise<Drawn> {
  const { set = {}, policy, start, digits } = asking.setting;
  const held = Object.entries(set).filter(([name]) => name !== against);
  const subject = {
    ...asking.setting,
    set: held.length > 0 ? Object.fromEntries(held) : undefined,
  };
  const { model } = await recall(subject, compute);
  const plot = compute(() =>
    askPlot(model, readLine(model, asking).list, {
      against,
      range,
      horizon,
      log,
      policy,
      initial: start,
      digits,
    }),
  );
  const { figure, data, remarks = [] } = plot;
  ensure(figure.kind === 'chart', 'a question is drawn as a chart');
  const { x } = sceneOf(figure);
  return {
    svg: await drawFigure(figure),
    remarks: await writeHtml(wordedDocument(remarks.length ? [paragraph(remarks)] : [], FOR_CHART)),
    csv: writeSpreadsheet({ ...plot, digits }, ','),
    columns: data.columns,
    rows: data.rows,
    places: data.rows.map(([at]) => x.place(Number(at))),
    log: figure.log ?? { x: false, y: false },
  };
}
