/** The report and the worksheet, written by a worker of their own. */
import { definitionsIn } from './ask/ask.js';
import { announce, download, fileStem } from './clipboard.js';
import { byId } from './dom.js';
import { Engine } from './engine.js';
import type { ChartOfQuestion } from './link.js';
import { Activity } from './results/activity.js';
import type { Setting } from './session.js';
import type { FileKind } from './worker/jobs.js';

export type SheetKind = 'problems' | 'solutions' | 'worksheet';

export class Files {
  private readonly engine = new Engine();
  private readonly activity = new Activity(byId('reporting', HTMLElement), () =>
    this.engine.cancel(),
  );

  async report(name: string | undefined, kind: FileKind, setting: Setting): Promise<void> {
    this.engine.cancel();
    const text = await this.activity.during('Writing the report', (listener) =>
      this.engine.run('report', { kind, setting }, listener),
    );
    download(`${fileStem(name, 'report')}.${kind}`, text);
    announce('The report is ready.');
  }

  async worksheet(
    name: string | undefined,
    [what, kind]: readonly [SheetKind, FileKind],
    setting: Setting,
    lines: readonly string[],
    charts: readonly ChartOfQuestion[],
  ): Promise<void> {
    const typeset = what === 'worksheet' ? undefined : { kind, answers: what === 'solutions' };
    const input = { setting, lines, charts, definitions: definitionsIn(lines), typeset };
    this.engine.cancel();
    const text = await this.activity.during(`Writing the ${what}`, (listener) =>
      this.engine.run('worksheet', input, listener),
    );
    download(`${fileStem(`${name ?? ''} ${what}`, what)}.${kind}`, text);
    announce('The sheet is ready.');
  }
}
