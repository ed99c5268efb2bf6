import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { HowardError } from '../../base/errors.js';
import { worded } from '../../base/hints.js';
import { listed } from '../../base/words.js';
import { OPTIONS } from '../../questions/declarations.js';
import type { PlotOptions } from '../../questions/plot.js';
import type { Command } from '../command.js';
import { writeFiles } from '../files.js';
import { flagsOf, MODEL_OPERAND } from '../flags.js';
import { type Io, note } from '../io.js';
import { loadModel } from '../load.js';
import { FOR_TERMINAL } from '../wording.js';

const NAMES = 'diagram, probabilities, rewards, iterations or regions';

/** The folder for all the pictures, which need not exist yet. */
function folderOf(io: Io, output: string | undefined): string {
  const target = resolve(io.cwd, output ?? '');
  const isFile = existsSync(target) ? !statSync(target).isDirectory() : /\.svg$/i.test(target);
  if (output !== undefined && !isFile) return output;
  throw new HowardError(
    'INVALID_OPTION',
    `Name one picture after the model (${NAMES}), or give -o a folder for them all.`,
  );
}

function createFolder(io: Io, folder: string): void {
  try {
    mkdirSync(resolve(io.cwd, folder), { recursive: true });
  } catch {
    throw new HowardError('FILE', `Cannot create the folder ${folder}. Choose another place.`);
  }
}

export const plot: Command<PlotOptions> = {
  name: 'plot',
  summary: 'the state diagram and the charts, as SVG',
  operands: [MODEL_OPERAND, ['[picture]', `${NAMES}; without it, all go into the -o folder`]],
  readsModel: true,
  fixedFormat: true,
  flags: flagsOf(OPTIONS.plot),
  examples: [
    'howard plot taxicab -o pictures',
    'howard plot taxicab regions -o regions.svg',
    'howard plot toymaker-chain rewards --horizon 6 > rewards.svg',
    'howard plot repairable probabilities --set lambda=1/10 --set mu=2 -o uptime.svg',
  ],
  async run({ args: [source, name], flags, io, compute }) {
    const folder = name === undefined ? folderOf(io, flags.output) : undefined;
    const model = await loadModel(source, flags, io);
    const { figuresOf, pictureOf } = await import('../../questions/plot.js');
    const { drawFigure } = await import('../../report/pictures/svg.js');
    if (folder === undefined)
      return drawFigure(compute(() => pictureOf(model, name, flags)).figure);

    const omitted = new Map<string, string[]>();
    const onOmitted = (picture: string, { words }: HowardError): void => {
      const message = worded(words, FOR_TERMINAL);
      omitted.set(message, [...(omitted.get(message) ?? []), picture]);
    };
    const pictures = compute(() => figuresOf(model, { ...flags, onOmitted }));
    if (pictures.length === 0) throw new HowardError('NO_MEANING', [...omitted.keys()][0]);
    const files = await Promise.all(
      pictures.map(
        async ({ name, figure }) =>
          [join(folder, `${name}.svg`), `${await drawFigure(figure)}\n`] as const,
      ),
    );
    createFolder(io, folder);
    writeFiles(io, files, flags.force);
    for (const [reason, names] of omitted) note(io, `left out ${listed(names)}. ${reason}`);
    io.out(files.map(([path]) => `${path}\n`).join(''));
    return undefined;
  },
};
