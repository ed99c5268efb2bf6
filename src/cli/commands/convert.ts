import { extname } from 'node:path';
import { HowardError, invalidOption, noMeaning } from '../../base/errors.js';
import type { ModelFormat } from '../../formats/write.js';
import {
  adjustModel,
  chainOf,
  type ChainOptions,
  type ModelOverrides,
} from '../../model/adjust.js';
import type { Model } from '../../model/model.js';
import { hasUnwrittenShares } from '../../model/rewards.js';
import { OPTIONS } from '../../questions/declarations.js';
import type { Call, Command } from '../command.js';
import { writeFiles } from '../files.js';
import { flagsOf, MODEL_OPERAND } from '../flags.js';
import { note } from '../io.js';
import { loadModel } from '../load.js';

const FORMATS = ['yaml', 'json', 'csv', 'prism'] as const;
const CONVERSIONS = OPTIONS.convert.to.choices;

const FORMAT_OF_EXTENSION: ReadonlyMap<string, ModelFormat> = new Map([
  ['.yaml', 'yaml'],
  ['.yml', 'yaml'],
  ['.json', 'json'],
  ['.csv', 'csv'],
  ['.pexp', 'prism'],
  ['.tra', 'prism'],
]);

/** Extensions that tell a format which is read and never written. */
const UNWRITTEN = /\.(?:tsv|tex|xml|drn|(?:po)?mdp|lab|sta|[st]?rew)$/i;

interface ConvertFlags extends ChainOptions, ModelOverrides {
  readonly to?: ModelFormat | (typeof CONVERSIONS)[number];
  readonly step?: string;
  readonly keep?: readonly string[];
  readonly digits?: number;
}

function formatOfOutput({ flags }: Call<object>): ModelFormat | undefined {
  return FORMAT_OF_EXTENSION.get(extname(flags.output ?? '').toLowerCase());
}

/** The format of the model file that is asked for in place of a result, if one is. */
export function savedFormat(call: Call<object>): ModelFormat | undefined {
  const { format } = call.flags;
  return format === 'csv' ? 'csv' : format ? undefined : formatOfOutput(call);
}

function fileFormat(call: Call<ConvertFlags>): ModelFormat {
  const { to, format, output } = call.flags;
  const [asked, named] = [FORMATS.find((one) => one === to), formatOfOutput(call)];
  const chosen = asked ?? named ?? FORMATS.find((one) => one === format);
  const refusal = (message: string): HowardError => new HowardError('INVALID_OPTION', message);
  if (!chosen)
    throw refusal(`Say what to convert to, with --to ${[...FORMATS, ...CONVERSIONS].join('|')}.`);
  if (named && named !== chosen)
    throw refusal(`${output} would not read back as ${chosen}. Change its extension, or --to.`);
  if (format && format !== chosen && format !== 'json' && format !== 'text')
    throw refusal(
      `A model file in ${chosen} cannot be ${format}. Leave out --format, or use "howard report".`,
    );
  return chosen;
}

/** The text of the file; or nothing, once a `.tra` and its siblings have been written. */
export async function save(
  model: Model<unknown>,
  format: ModelFormat,
  { flags: { output = '', force }, io }: Call<object>,
): Promise<string | undefined> {
  const onNote = (text: string): void => note(io, text);
  if (UNWRITTEN.test(output)) {
    const cause = `${output} would not read back as ${format}.`;
    invalidOption(`${cause} End its name in .yaml, .json, .csv, .pexp or .tra.`);
  }
  if (format !== 'prism' && hasUnwrittenShares(model))
    onNote(
      'the rewards for moves are written as their mean in each state, so R=? [ I=t ] will count them too.',
    );
  if (!output.endsWith('.tra'))
    return (await import('../../formats/write.js')).writeModel(model, format, { onNote });
  const { writePrism } = await import('../../formats/write/prism.js');
  const files = [...writePrism(model, onNote, true)].map(([ending, text]): [string, string] => [
    output.replace(/\.tra$/, ending),
    text,
  ]);
  writeFiles(io, files, force);
  onNote(`wrote ${files.map(([path]) => path).join(', ')}.`);
  return undefined;
}

export const convert: Command<ConvertFlags> = {
  name: 'convert',
  summary: 'a model in another file format, in another kind of time, or lumped',
  operands: [MODEL_OPERAND],
  readsModel: true,
  flags: flagsOf({
    ...OPTIONS.convert,
    to: {
      value: 'kind',
      help: 'a file format (by default that of the -o file), a kind of time, or lumped',
      choices: [...FORMATS, ...CONVERSIONS],
    },
  }),
  examples: [
    'howard convert toymaker --to yaml',
    'howard convert taxicab -o taxicab.tra',
    'howard convert toymaker-chain --to continuous',
    'howard convert foreman --to discrete --step 1/10 -o steps.yaml',
    'howard convert plant.prism --to lumped --keep up',
  ],
  async run(call) {
    const { args, flags, io, compute } = call;
    const to = CONVERSIONS.find((kind) => kind === flags.to);
    const format = savedFormat(call);
    const adjust = flags.policy === undefined ? adjustModel : chainOf;
    const given = await loadModel(args[0], flags, io);
    const model = compute(() => adjust(given, flags));
    if (!to && flags.step !== undefined)
      invalidOption('--step goes with --to discrete. Leave it out.');
    if (!to && flags.keep !== undefined)
      invalidOption('--keep goes with --to lumped. Leave it out.');
    if (!to) return save(model, fileFormat(call), call);
    const { askConvert } = await import('../../questions/convert.js');
    const answer = compute(() =>
      askConvert(model, { to, step: flags.step, keep: flags.keep, digits: flags.digits }),
    );
    if (!format) return answer;
    if (answer.model) return save(answer.model, format, call);
    noMeaning(
      'The converted model has no exact fractions, so no model file can hold it. ' +
        'Leave out -o to see it, or add --format to save it as a result.',
    );
  },
};
