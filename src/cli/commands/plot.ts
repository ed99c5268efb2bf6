import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { HowardError, invalidOption, noMeaning } from '../../base/errors.js';
import { worded } from '../../base/hints.js';
import { listed } from '../../base/words.js';
import { OPTIONS } from '../../questions/declarations.js';
import type { PlotOptions } from '../../questions/plot.js';
import type { Command, CommonFlags } from '../command.js';
import { checkWritable, writeFiles } from '../files.js';
import { flagsOf, MODEL_OPERAND, STANDALONE } from '../flags.js';
import { type Io, note } from '../io.js';
import { loadModel, loadQuestions } from '../load.js';
import { formatOf } from '../output-file.js';
import { FOR_TERMINAL } from '../wording.js';

const NAMES = 'diagram, probabilities, rewards, iterations, regions or policies';

/** The folder for all the pictures, which need not exist yet. */
function folderOf(io: Io, output: string | undefined): string {
  const target = resolve(io.cwd, output ?? '');
  const isFile = existsSync(target)
    ? !statSync(target).isDirectory()
    : /\.(svg|tex|html?|md|[ct]sv|json)$/i.test(target);
  if (output !== undefined && !isFile) return output;
  invalidOption(
    `Name one picture after the model (${NAMES}), or questions such as "pi(n)", or give -o a folder for all the pictures.`,
  );
}

function createFolder(io: Io, folder: string): void {
  try {
    mkdirSync(resolve(io.cwd, folder), { recursive: true });
  } catch {
    throw new HowardError('FILE', `Cannot create the folder ${folder}. Choose another place.`);
  }
}

interface PlotFlags extends PlotOptions {
  readonly at?: readonly string[];
  readonly set?: readonly string[];
}

/** SVG, unless the flag or the extension of the file asks for another format. */
function isSvg({ format, output = '' }: CommonFlags): boolean {
  if (format !== undefined) return String(format) === 'svg';
  return /\.svg$/i.test(output) || formatOf({ output }) === 'text';
}

export const plot: Command<PlotFlags> = {
  name: 'plot',
  summary: 'any question against time or a parameter, the state diagram, the map of policies',
  operands: [
    MODEL_OPERAND,
    [
      '[what...]',
      `questions as for ask, or one picture: ${NAMES}; with neither, all pictures go into the -o folder`,
    ],
  ],
  readsModel: true,
  readsFormula: true,
  fixedFormat: true,
  flags: [
    ...flagsOf(OPTIONS.plot),
    {
      syntax: '-f, --format <name>',
      help: 'svg by default, or as the extension of the -o file says; csv gives the numbers',
      choices: ['svg', 'latex', 'html', 'markdown', 'csv', 'tsv', 'json'],
    },
    STANDALONE,
  ],
  examples: [
    'howard plot parallel-units "A(t)" "R(t)" --set lambda=1/100 --set mu=1 -o life.svg',
    'howard plot parallel-units MTTF --set lambda=1/100 --against mu --range 0.01..10 --log x,y -o mttf.tex',
    'howard plot lathe-in-letters policies -o map.svg',
    'howard plot taxicab -o pictures',
    'howard plot taxicab regions -o regions.svg',
    'howard plot toymaker-chain rewards --horizon 6 > rewards.svg',
  ],
  async run({ args: [source, ...typed], flags, io, compute }) {
    const { drawFigure } = await import('../../report/pictures/svg.js');
    if (typed.length > 0) {
      if (flags.output !== undefined) checkWritable(io, flags.output, flags.force);
      const inSvg = isSvg(flags);
      const { askPlot } = await import('../../questions/plot/answer.js');
      const { list, set } = await loadQuestions(typed, flags, io);
      const model = await loadModel(source, { ...flags, set }, io);
      const answer = compute(() => askPlot(model, list, { ...flags, at: flags.at?.join() }));
      if (!inSvg) return answer;
      const { plainText } = await import('../../report/write/phrase.js');
      const remarks = plainText(answer.remarks ?? [], FOR_TERMINAL).trim();
      if (remarks) note(io, remarks);
      return drawFigure(answer.figure);
    }

    const folder = folderOf(io, flags.output);
    if (flags.format !== undefined && !isSvg(flags))
      invalidOption('A folder of pictures holds SVG. For another --format, name one picture.');
    const model = await loadModel(source, flags, io);
    const { figuresOf } = await import('../../questions/plot.js');
    const omitted = new Map<string, string[]>();
    const onOmitted = (picture: string, { words }: HowardError): void => {
      const message = worded(words, FOR_TERMINAL);
      omitted.set(message, [...(omitted.get(message) ?? []), picture]);
    };
    const pictures = compute(() => figuresOf(model, { ...flags, onOmitted }));
    if (pictures.length === 0) noMeaning([...omitted.keys()][0]);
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
