/** The chart of one question, with its axes' controls, its table and its files. */
import { download, fileStem } from '../clipboard.js';
import { button, element, fill, menu, textField } from '../dom.js';
import { trackOf } from '../editor/slider.js';
import type { Axes } from '../link.js';
import { FOR_CHART } from '../messages.js';
import { htmlElement } from '../results/passage.js';
import type { Queue } from '../results/queue.js';
import { Slot } from '../results/slot.js';
import type { Drawn } from '../worker/chart.js';
import type { Asking } from '../worker/questions.js';
import { cellText, pointedChart } from './pointer.js';

function tableOf({ columns, rows }: Drawn): HTMLElement {
  const heading = element(
    'tr',
    {},
    ...columns.map((name) => element('th', { scope: 'col' }, name)),
  );
  const body = rows.map((row) =>
    element('tr', {}, ...row.map((cell) => element('td', {}, cellText(cell)))),
  );
  return element('table', {}, element('thead', {}, heading), element('tbody', {}, ...body));
}

export class Chart {
  readonly holder = element('details', { class: 'more', hidden: true });
  private readonly summary = element('summary');
  private readonly slot: Slot;
  private readonly choice = element('span');
  private readonly ends = [0, 1].map(() => textField({ size: 6 }));
  private readonly logs = [0, 1].map(() => element('input', { type: 'checkbox' }));
  private readonly numbers = element('div', { class: 'numbers', role: 'group', tabindex: 0 });
  private readonly table = element('details', { class: 'more', hidden: true });
  private asking?: Asking;
  private drawing?: Promise<void>;
  private drawn?: Drawn;
  private variables: readonly string[] = [];
  private axes: Axes = { against: '' };
  private timeLetter = '';

  constructor(
    queue: Queue,
    /** What the reader has set. It is kept while the model offers no such chart. */
    public chosen: Axes | undefined,
    private readonly onChoose: () => void,
  ) {
    this.slot = new Slot(queue, { wording: FOR_CHART, isUnasked: true });
    this.numbers.ariaLabel = 'The numbers of the chart';
    fill(this.table, element('summary', {}, 'Table'), this.numbers);
    fill(this.holder, this.summary, this.controls(), this.slot.holder, this.table);
    this.summary.addEventListener('click', () => {
      if (!this.holder.open) this.choose(this.axes);
      else if (!this.isTime()) this.choose(undefined);
    });
  }

  outdate(): void {
    this.asking = undefined;
    this.slot.outdate();
    this.offer(undefined);
  }

  /** It can be drawn against any of `variables`. Against time it shows without being asked for. */
  show(asking: Asking, variables: readonly string[], timeLetter: string): void {
    this.asking = asking;
    this.timeLetter = timeLetter;
    this.holder.hidden = variables.length === 0;
    if (variables.length === 0) return;
    if (variables.join() !== this.variables.join()) {
      const chosen = variables.includes(this.chosen?.against ?? '') ? this.chosen : undefined;
      this.variables = variables;
      this.turnTo(chosen ?? { against: variables[0] });
      this.holder.open = this.isTime() || chosen !== undefined;
      this.drawChoice();
    }
    if (this.holder.open) this.draw();
  }

  /** Those of the chart that is in sight, if there is one. */
  shownAxes(): Axes | undefined {
    return this.holder.open && this.drawn ? this.filledAxes() : undefined;
  }

  /** Where the question itself is at fault, the chart need not say so again. */
  async hideIfFailed(): Promise<void> {
    const { asking, drawing } = this;
    await drawing;
    const hasFailed = this.holder.open && !this.drawn && !this.chosen;
    if (asking === this.asking && hasFailed) this.holder.hidden = true;
  }

  private isTime(): boolean {
    return this.axes.against === this.timeLetter;
  }

  private turnTo(axes: Axes): void {
    const { range, horizon = '', log = 'none' } = (this.axes = axes);
    (range ?? ['', horizon]).forEach((value, k) =>
      Object.assign(this.ends[k], { value, placeholder: '' }),
    );
    ['x', 'y'].forEach((axis, k) => (this.logs[k].checked = log.includes(axis)));
  }

  private choose(axes: Axes | undefined): void {
    this.chosen = axes;
    this.onChoose();
    if (!axes) return;
    this.axes = axes;
    this.draw();
  }

  private drawChoice(): void {
    const { against } = this.axes;
    const choices = this.variables.map((name) => [name, name] as const);
    const control = menu(undefined, choices, against, (name) => {
      this.turnTo({ against: name });
      this.choose(this.axes);
    });
    const isChoice = choices.length > 1;
    fill(this.summary, isChoice ? 'Chart against a parameter' : `Chart against ${against}`);
    fill(this.choice, element('label', {}, 'Against ', control));
    this.choice.hidden = !isChoice;
  }

  private controls(): HTMLElement {
    const { ends, logs } = this;
    for (const end of ends) end.addEventListener('change', () => this.choose(this.typedAxes()));
    for (const tick of logs) {
      tick.addEventListener('change', () => {
        const [x, y] = logs.map(({ checked }) => checked);
        this.choose({ ...this.typedAxes(), log: x ? (y ? 'xy' : 'x') : y ? 'y' : 'none' });
      });
    }
    const save = (kind: 'csv' | 'svg'): HTMLElement =>
      button(kind.toUpperCase(), () => this.save(kind), {
        title: `Download as ${kind.toUpperCase()}`,
      });
    return element(
      'div',
      { class: 'controls' },
      this.choice,
      element('label', {}, 'From ', ends[0]),
      element('label', {}, 'to ', ends[1]),
      element('label', {}, logs[0], ' log x'),
      element('label', {}, logs[1], ' log y'),
      element('span', { class: 'joined' }, save('csv'), save('svg')),
    );
  }

  private save(kind: 'csv' | 'svg'): void {
    if (this.drawn) download(`${fileStem(this.asking?.line, 'chart')}.${kind}`, this.drawn[kind]);
  }

  /** The table and the files are those of the chart that is shown, or else there are none. */
  private offer(drawn: Drawn | undefined): void {
    this.drawn = drawn;
    for (const save of this.holder.querySelectorAll<HTMLButtonElement>('.joined > button'))
      save.disabled = !drawn;
    this.numbers.classList.toggle('outdated', !drawn);
    if (drawn) fill(this.numbers, tableOf(drawn));
  }

  /** An end that is left blank stays where it was. The start of time is the engine's to choose. */
  private typedAxes(): Axes {
    const { against, log } = this.axes;
    const [from, to] = this.ends.map(({ value }) => value.trim());
    const [first, last] = this.ends.map(({ placeholder }) => placeholder);
    if (from || (to && !this.isTime())) return { against, range: [from || first, to || last], log };
    return { against, horizon: to || undefined, log };
  }

  /** A rate that has a value and no range is drawn over the range of its slider. */
  private filledAxes(): Axes {
    const { against, range, log = 'x' } = this.axes;
    const value = this.asking?.setting.set?.[against];
    if (range || !value || this.timeLetter !== 't') return this.axes;
    const { least, most, valueAt } = trackOf(value, 'rate');
    const ends = [valueAt(least), valueAt(most)] as const;
    return Number(ends[0]) > 0 ? { against, range: ends, log } : this.axes;
  }

  private draw(): void {
    const { asking } = this;
    if (!asking) return;
    this.offer(undefined);
    this.drawing = this.slot.load(`Drawing ${asking.line}`, async (run, add) => {
      const drawn = await run('chart', { ...asking, ...this.filledAxes() });
      [0, -1].forEach((at, k) => (this.ends[k].placeholder = drawn.rows.at(at)?.[0] ?? ''));
      [this.logs[0].checked, this.logs[1].checked] = [drawn.log.x, drawn.log.y];
      this.offer(drawn);
      add(...pointedChart(drawn), htmlElement(drawn.remarks, 'aside'));
    });
    void this.drawing.then(() => {
      if (this.slot.holder.ariaBusy === 'false') this.table.hidden = !this.drawn;
    });
  }
}
