/** A `model` block: its statement for the student, and the problems that `ask` blocks make of it. */
import { cached } from '../../base/cache.js';
import { invalidOption, noMeaning } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import { canonicalName } from '../../expression/parse.js';
import type { ReadOptions } from '../../formats/context.js';
import { readModel } from '../../formats/read.js';
import { exampleSpec } from '../../model/examples.js';
import { isChain, type Model } from '../../model/model.js';
import { parameterValues } from '../../model/parameters.js';
import { Study } from '../../quantities/study.js';
import { Sheet } from '../../quantities/working/sheet.js';
import type { Block, Document } from '../../report/document.js';
import { diagramBlocks, modelStatement } from '../../report/results/model.js';
import { styled } from '../../report/style.js';
import type { AskOptions, SharedWork } from '../ask.js';
import { styleOf } from '../style.js';
import { type FenceOptions, FOR_FENCE } from './fence.js';
import type { Fence } from './markdown.js';
import { settingBlocks } from './settings.js';

/** A model under some options. Its parts share their work, so a later one can cite an earlier. */
export interface SheetProblem extends SharedWork {
  readonly model: Model<unknown>;
}

/** These change how an answer is shown, and not the problem. */
const PRESENTATION = ['at', 'digits', 'decimal', 'hidden', 'steps', 'diagram'];

/** A diagram that marks the recurrent classes would answer a common question. */
function forStudent(block: Block): Block {
  if (block.kind !== 'figure' || block.figure.kind !== 'diagram') return block;
  const classes = [{ states: [...block.figure.states.keys()], recurrent: true }];
  return { ...block, isAsked: true, figure: { ...block.figure, classes, isUnclassified: true } };
}

export class ModelBlock {
  private readonly problems = new Map<string, Promise<SheetProblem>>();

  constructor(
    private readonly fence: Fence,
    private readonly options: FenceOptions,
    private readonly reading: Pick<ReadOptions, 'raiseLimits' | 'onNote'>,
  ) {
    if (options.example !== undefined && fence.content.trim() !== '')
      invalidOption('the block names an example and holds a model. Keep one.');
  }

  /** The options of a later block come before those of this one, and so does a plot's axis. */
  async posed(own: FenceOptions): Promise<SheetProblem & { options: FenceOptions & AskOptions }> {
    const options = { ...this.options, ...own, set: undefined };
    const varying = [own.against ?? []]
      .flat()
      .flatMap((text) => text.split(','))
      .map((name) => canonicalName(name.trim()));
    const held = Object.entries(parameterValues(this.options.set)).filter(
      ([name]) => !varying.includes(canonicalName(name)),
    );
    const set = { ...Object.fromEntries(held), ...parameterValues(own.set) };
    const settings = Object.entries({ ...options, set }).filter(
      ([name]) => !PRESENTATION.includes(name),
    );
    const problem = await cached(this.problems, JSON.stringify(settings.sort()), async () => {
      const { raiseLimits, onNote } = this.reading;
      const reading = {
        ...options,
        set,
        raiseLimits,
        onNote: this.problems.size === 0 ? onNote : undefined,
      };
      const model = await readModel(this.text(), reading, undefined, FOR_FENCE);
      const sheet = new Sheet(model.field.parameters, options.method, options.digits);
      return { model, study: new Study(model, options), sheet };
    });
    return { ...problem, options };
  }

  async statement(): Promise<Document> {
    const { study } = await this.posed({});
    const { diagram, criterion, reach, until, horizon, minimize, maximize, policy, start } =
      this.options;
    if (diagram && !isChain(study.model))
      noMeaning(
        say`a diagram shows one action in each state. Choose them with ${option('policy')}.`,
      );
    const unstated = { criterion, reach, until, horizon, policy, start };
    const objective = minimize ? 'minimize' : maximize ? 'maximize' : study.process.objective;
    const blocks = [
      ...modelStatement({ ...study.process, objective }),
      ...settingBlocks(study.process, unstated),
      ...(diagram ? diagramBlocks(study.model).map(forStudent) : []),
    ];
    return styled(blocks, styleOf(study.process, { ...this.options, digits: undefined }));
  }

  /** With the lines before it left blank, a reader's line numbers are those of the file. */
  private text(): string {
    const { example } = this.options;
    return example === undefined
      ? '\n'.repeat(this.fence.line) + this.fence.content
      : JSON.stringify(exampleSpec(example));
  }
}
