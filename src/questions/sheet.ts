/** A worksheet in Markdown, as its solutions or as the problem sheet. */
import { HowardError, invalidOption, withPlace } from '../base/errors.js';
import { FOR_PAPER, worded } from '../base/hints.js';
import { checkLimit, raisedLimits } from '../base/limits.js';
import { RATIONALS } from '../expression/scalar-field.js';
import { listOf } from '../quantities/properties/list.js';
import { readQuestions } from '../quantities/read.js';
import { type Block, type Document, flattened, heading } from '../report/document.js';
import { wordedDocument } from '../report/map-document.js';
import type { Answer } from './answer.js';
import type { AskResult } from './ask-data.js';
import type { DigitsOptions } from './options.js';
import { type FenceOptions, fenceOptions, FOR_FENCE, splitAtWords } from './sheet/fence.js';
import type { Fence, SheetNode, SheetReader } from './sheet/markdown.js';
import { ModelBlock } from './sheet/model-block.js';
import { holdsTime, partOf } from './sheet/part.js';
import { settingBlocks } from './sheet/settings.js';

/**
 * The options of `sheet`.
 * @example
 * const options: SheetOptions = { answers: false, fileName: 'week3.md' };
 */
export interface SheetOptions extends DigitsOptions {
  /** False gives the problem sheet in place of the solutions. */
  readonly answers?: boolean;
  /** False leaves the working out of the solutions. */
  readonly steps?: boolean;
  /** Messages start with it. */
  readonly fileName?: string;
  /** Multiplies every size limit. */
  readonly raiseLimits?: number;
  /** Is told of each liberty that is taken in reading a model. */
  onNote?(note: string): void;
}

/** On a problem sheet it has no answer. */
export interface SheetPart<T, F> extends Partial<AskResult<T, F>> {
  /** Such as "b". */
  readonly part: string;
  /** Its line in the file, from 1. */
  readonly line: number;
  readonly question: string;
}

export interface SheetData<T = unknown, F = unknown> {
  /** One for each question, in their order. */
  readonly results: readonly SheetPart<T, F>[];
}

/** a to z, and then aa, ab and so on. */
function letterOf(k: number): string {
  return (k < 26 ? '' : letterOf(Math.floor(k / 26) - 1)) + String.fromCharCode(97 + (k % 26));
}

/** Those that are neither blank nor comments. */
function linesOf({ content, line }: Fence): { text: string; line: number }[] {
  return content
    .split('\n')
    .map((text, k) => ({ text, line: line + 1 + k }))
    .filter(({ text }) => !/^\s*(#|$)/.test(text));
}

/** The error for an author, who gives options on a fence. Only the limits are the caller's to raise. */
function forAuthor(error: unknown): unknown {
  if (!(error instanceof HowardError) || error.code === 'LIMIT') return error;
  return new HowardError(error.code, worded(error.words, FOR_FENCE));
}

class Worksheet {
  readonly results: SheetPart<unknown, unknown>[] = [];
  private model?: ModelBlock;
  /** The parts so far of the present problem. */
  private count = 0;
  private readonly hasAnswers: boolean;

  constructor(
    private readonly reader: SheetReader,
    private readonly options: SheetOptions,
  ) {
    this.hasAnswers = options.answers !== false;
  }

  get hasModel(): boolean {
    return this.model !== undefined;
  }

  async blocks(nodes: readonly SheetNode[]): Promise<Block[]> {
    const blocks: Block[] = [];
    for (const node of nodes) {
      if (node.kind === 'fence') {
        blocks.push(...(await this.run(node)));
      } else if (node.kind === 'nested') {
        const hasFence = node.nodes.some(({ kind }) => kind === 'fence');
        if (hasFence && node.label !== '') this.count = 0;
        blocks.push({ kind: 'item', label: node.label, blocks: await this.blocks(node.nodes) });
      } else {
        if (node.kind === 'heading') this.count = 0;
        blocks.push(node);
      }
    }
    return blocks;
  }

  private async at<R>(line: number, work: () => R | Promise<R>): Promise<R> {
    try {
      return await work();
    } catch (error) {
      throw withPlace(this.reader.place(line), forAuthor(error));
    }
  }

  private async run(fence: Fence): Promise<Document> {
    const own = await this.at(fence.line, () => fenceOptions(fence.name, fence.options));
    if (fence.name === 'model') return this.at(fence.line, () => this.statement(fence, own));
    if (fence.name === 'ask') return this.parts(fence, own);
    if (fence.name === 'plot') return this.at(fence.line, () => this.plot(fence, own));
    const nodes = this.reader.nodes(fence.content, fence.line + 1);
    return this.hasAnswers ? this.blocks(nodes) : [];
  }

  private async statement(fence: Fence, own: FenceOptions): Promise<Document> {
    const { raiseLimits, onNote } = this.options;
    const place = this.reader.place(fence.line);
    this.model = new ModelBlock(fence, own, {
      raiseLimits,
      onNote: (note) => onNote?.(`${place}: ${note}`),
    });
    this.count = 0;
    const blocks = await this.model.statement();
    return own.hidden && !this.hasAnswers ? [] : blocks;
  }

  private posed(fence: Fence, own: FenceOptions): ReturnType<ModelBlock['posed']> {
    if (linesOf(fence).length === 0)
      throw new HowardError('SYNTAX', 'the block holds no question. Write one on each line.');
    if (this.model) return this.model.posed(own);
    throw new HowardError(
      'SYNTAX',
      'these questions have no model. Put a "model" block before them.',
    );
  }

  private async plot(fence: Fence, own: FenceOptions): Promise<Document> {
    const { set, rewards, against } = own;
    const { model, options } = await this.posed(fence, { set, rewards, against });
    const { plotOf } = await import('./plot/answer.js');
    // The model's times and digits are for its tables.
    const drawing = {
      ...options,
      at: undefined,
      digits: undefined,
      start: undefined,
      ...own,
      set: undefined,
    };
    const picture = plotOf(
      model,
      listOf([], model.limits, { name: '', text: fence.content }),
      drawing,
    );
    // Here a horizon ends an axis, and the caption has the rest.
    const settings = own.hidden ? [] : settingBlocks(model, { ...own, horizon: undefined });
    return this.hasAnswers || own.shown ? [...settings, picture] : [];
  }

  private async parts(fence: Fence, own: FenceOptions): Promise<Document> {
    const problem = await this.at(fence.line, () => this.posed(fence, own));
    const { model, options } = problem;
    const questions = [];
    const definitions: string[] = [];
    for (const { text, line } of linesOf(fence)) {
      const put = splitAtWords(text);
      const words = put.words === undefined ? undefined : this.reader.phrase(put.words, line);
      const typed = { name: '', text: put.question };
      const read = await this.at(line, () =>
        readQuestions(model, listOf(definitions, model.limits, typed)),
      );
      if (read.length === 0) definitions.push(typed.text);
      questions.push(...read.map((question) => ({ line, words, question })));
    }
    // Times that no question of their own block holds are a slip, which `ask` reports.
    const isIdle =
      own.at !== undefined && !questions.some(({ question }) => holdsTime(model, question));
    const steps = this.options.steps !== false && options.steps !== false;
    const blocks = own.hidden ? [] : settingBlocks(model, own);
    for (const { line, words, question } of questions) {
      const at = isIdle || holdsTime(model, question) ? options.at : undefined;
      const part = letterOf(this.count++);
      await this.at(line, () => {
        const { statement, result, solution } = partOf(
          problem,
          question,
          { digits: this.options.digits, ...options, at },
          words,
          definitions,
        );
        this.results.push({
          part,
          line,
          ...(this.hasAnswers ? result : { question: question.text }),
        });
        blocks.push({
          kind: 'item',
          label: `(${part})`,
          blocks: [statement, ...(this.hasAnswers ? solution(steps) : [])],
        });
      });
    }
    return blocks;
  }
}

function titledAsSolutions([first, ...rest]: Document): Document {
  return first.kind === 'heading' && first.level === 1
    ? [heading(1, ...flattened(first.text), ' — Solutions'), ...rest]
    : [heading(1, 'Solutions'), first, ...rest];
}

export async function askSheet(
  text: string,
  options: SheetOptions = {},
): Promise<Answer<SheetData>> {
  if (typeof text !== 'string') invalidOption('Give the Markdown of the worksheet as a string.');
  const limits = raisedLimits(options.raiseLimits);
  checkLimit(text.length, limits.fileBytes, 'The length of the worksheet');
  const { fileName } = options;
  const { SheetReader } = await import('./sheet/markdown.js');
  const reader = new SheetReader((line) =>
    fileName ? `${fileName}, line ${line}` : `Line ${line}`,
  );
  const sheet = new Worksheet(reader, options);
  const { withoutFrontMatter } = await import('./sheet/front-matter.js');
  const front = withoutFrontMatter(text.replace(/^\uFEFF/, ''), reader, limits, (words) =>
    options.onNote?.(words),
  );
  const blocks = wordedDocument(
    [...front.blocks, ...(await sheet.blocks(reader.nodes(front.body)))],
    FOR_PAPER,
  );
  if (blocks.length === 0)
    throw new HowardError(
      'SYNTAX',
      `${fileName ?? 'The worksheet'} is empty. Write a "model" block and an "ask" block in it.`,
    );
  if (!sheet.hasModel)
    options.onNote?.(
      `${fileName ?? 'the worksheet'} has no "model" block, so all of it was taken as prose.`,
    );
  const document = options.answers === false ? blocks : titledAsSolutions(blocks);
  return {
    field: RATIONALS,
    data: { results: sheet.results },
    isStyled: true,
    document: () => document,
  };
}
