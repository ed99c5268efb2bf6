/** The chart of one question, with its axes' controls, its table and its files. */
import { download, fileStem } from '../clipboard.js';
import { button, element, fill, menu, textField } from '../dom.js';
import { trackOf } from '../editor/slider.js';
import { FOR_CHART } from '../messages.js';
import { htmlElement } from '../results/passage.js';
import type { Axes, Drawn } from '../worker/chart.js';
import type { Asking } from '../worker/questions.js';
import { cellText, pointedChart } from './pointer.js';
import type { Queue } from './queue.js';
import { Slot } from './slot.js';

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
  private drawn?: Drawn;
  private variables: readonly string[] = [];
  private against = '';
  private isTime = false;
  private areRates = false;
  /** Until a box is ticked, the engine chooses the kind of each axis. */
  private hasLogChoice = false;

  constructor(queue: Queue) {
    this.slot = new Slot(queue, FOR_CHART);
    this.numbers.ariaLabel = 'The numbers of the chart';
    fill(this.table, element('summary', {}, 'Table'), this.numbers);
    fill(this.holder, this.summary, this.controls(), this.slot.holder, this.table);
    this.summary.addEventListener('click', () => !this.holder.open && this.draw());
  }

  outdate(): void {
    this.asking = undefined;
    this.slot.outdate();
    this.offer(undefined);
  }

  /** It can be drawn against any of `variables`. Against time it shows without being asked for. */
  show(asking: Asking, variables: readonly string[], timeLetter: string): void {
    const isTime = variables.includes(timeLetter);
    this.asking = asking;
    this.areRates = timeLetter === 't';
    this.holder.hidden = variables.length === 0;
    if (variables.join() !== this.variables.join()) {
      if (isTime !== this.isTime) this.holder.open = isTime;
      [this.variables, this.isTime] = [variables, isTime];
      if (!variables.includes(this.against)) this.turnTo(variables[0] ?? '');
      this.drawChoice();
    }
    if (this.holder.open && !this.holder.hidden) this.draw();
  }

  private turnTo(variable: string): void {
    this.against = variable;
    this.hasLogChoice = false;
    for (const end of this.ends) end.value = end.placeholder = '';
  }

  private drawChoice(): void {
    const choices = this.variables.map((name) => [name, name] as const);
    const choose = (name: string): void => {
      this.turnTo(name);
      this.draw();
    };
    const control = menu(undefined, choices, this.against, choose);
    const isChoice = choices.length > 1;
    fill(this.summary, isChoice ? 'Chart against a parameter' : `Chart against ${this.against}`);
    fill(this.choice, element('label', {}, 'Against ', control));
    this.choice.hidden = !isChoice;
  }

  private controls(): HTMLElement {
    const { ends, logs } = this;
    for (const end of ends) end.addEventListener('change', () => this.draw());
    for (const tick of logs) {
      tick.addEventListener('change', () => {
        this.hasLogChoice = true;
        this.draw();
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
  private axes(): Axes {
    const [from, to] = this.ends.map(({ value }) => value.trim());
    const [first, last] = this.ends.map(({ placeholder }) => placeholder);
    const [x, y] = this.logs.map(({ checked }) => checked);
    const axes = { against: this.against, log: this.hasLogChoice ? { x, y } : undefined };
    if (from || (to && !this.isTime)) return { ...axes, range: [from || first, to || last] };
    return { ...axes, horizon: to || undefined, ...this.aboutValue(axes) };
  }

  /** A rate that has a value is drawn over the range of its slider. */
  private aboutValue({ against, log = { x: true, y: false } }: Axes): Partial<Axes> {
    const value = this.asking?.setting.set?.[against];
    if (!value || !this.areRates) return {};
    const { least, most, valueAt } = trackOf(value, 'rate');
    return Number(valueAt(least)) > 0 ? { range: [valueAt(least), valueAt(most)], log } : {};
  }

  private draw(): void {
    const { asking } = this;
    if (!asking) return;
    this.offer(undefined);
    const drawing = this.slot.load(`Drawing ${asking.line}`, async (run) => {
      const drawn = await run('chart', { ...asking, ...this.axes() });
      [0, -1].forEach((at, k) => (this.ends[k].placeholder = drawn.rows.at(at)?.[0] ?? ''));
      [this.logs[0].checked, this.logs[1].checked] = [drawn.log.x, drawn.log.y];
      this.offer(drawn);
      return [...pointedChart(drawn), htmlElement(drawn.remarks, 'aside')];
    });
    void drawing.then(() => {
      if (this.slot.holder.ariaBusy === 'false') this.table.hidden = !this.drawn;
    });
  }
}
