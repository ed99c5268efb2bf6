/** The report and the worksheet, written by a worker of their own. */
import { Activity } from './activity.js';
import { definitionsIn } from './ask/ask.js';
import { announce, download, fileStem } from './clipboard.js';
import type { Engine } from './engine.js';
import type { ChartOfQuestion } from './link.js';
import type { Setting } from './session.js';
import type { FileKind } from './worker/jobs.js';

export type SheetKind = 'problems' | 'solutions' | 'worksheet';

export class Files {
  private readonly activity = new Activity('reporting');

  report(name: string | undefined, kind: FileKind, setting: Setting): Promise<void> {
    return this.save('report', `${fileStem(name, 'report')}.${kind}`, (run) =>
      run('report', { kind, setting }),
    );
  }

  worksheet(
    name: string | undefined,
    [what, kind]: readonly [SheetKind, FileKind],
    setting: Setting,
    lines: readonly string[],
    charts: readonly ChartOfQuestion[],
  ): Promise<void> {
    const typeset = what === 'worksheet' ? undefined : { kind, answers: what === 'solutions' };
    const input = { setting, lines, charts, definitions: definitionsIn(lines), typeset };
    return this.save(what, `${fileStem(`${name ?? ''} ${what}`, what)}.${kind}`, (run) =>
      run('worksheet', input),
    );
  }

  private async save(
    what: string,
    fileName: string,
    write: (run: Engine['run']) => Promise<string>,
  ): Promise<void> {
    this.activity.engine.cancel();
    download(fileName, await write(this.activity.runner(`Writing the ${what}`)));
    announce(`${fileName} is ready.`);
  }
}
