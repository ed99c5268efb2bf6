/** What the name of the -o file says about its format. */
import { extname } from 'node:path';
import { invalidOption } from '../base/errors.js';
import { isNumeric, type Model } from '../model/model.js';
import type { Format } from '../questions/output.js';
import type { Command, CommonFlags } from './command.js';

const FORMAT_OF_EXTENSION: Readonly<Record<string, Format>> = {
  '.json': 'json',
  '.tex': 'latex',
  '.md': 'markdown',
  '.html': 'html',
  '.htm': 'html',
  '.py': 'sympy',
  '.csv': 'csv',
  '.tsv': 'tsv',
};

/** Text under one of these names would be a file that nothing opens. */
const BINARY: readonly (readonly [RegExp, instead: string])[] = [
  [
    /\.(pdf|png|jpe?g|gif|webp|bmp|tiff?|e?ps|docx?|od[tp]|pptx?|rtf|epub)$/i,
    'For a document, write a .tex file with "howard report" or "howard sheet" and run pdflatex on it, ' +
      'or print an .html file. For a picture, "howard plot" writes .svg.',
  ],
  [/\.(xls[xmb]?|ods|numbers)$/i, 'Write a .csv file, which every spreadsheet opens.'],
  [
    /\.(mat|np[yz]|pkl|pickle|rds|rda(ta)?|parquet|feather|arrow|h(df)?5|dta|sav|db|sqlite3?|zip|gz|bz2|xz|7z|tar)$/i,
    'Write a .json or a .csv file.',
  ],
];

/** Formats of text that no result is written in. */
const OTHER_TEXT =
  /\.(ya?ml|toml|xml|svg|dot|gv|ipynb|jsonl|ndjson|sql|r|m|jl|js|ts|nb|typ|tra|pexp|prism|[pns]m|drn)$/i;

export function checkExtension({ name, fixedFormat, flags }: Command, path = ''): void {
  const hasOwnFormats = flags.some(({ syntax }) => syntax.includes('--format'));
  if (fixedFormat && !hasOwnFormats && /\.[ct]sv$/i.test(path))
    invalidOption(`-o: "howard ${name}" writes no table. For one, use "howard ask" with --at.`);
  const found = BINARY.find(([pattern]) => pattern.test(path));
  if (found) invalidOption(`-o: howard writes no ${extname(path)} files. ${found[1]}`);
}

/** The format of a result. */
export function formatOf({ format, output = '' }: CommonFlags): Format {
  const chosen = format ?? FORMAT_OF_EXTENSION[extname(output).toLowerCase()] ?? 'text';
  if (chosen !== 'text' || !OTHER_TEXT.test(output)) return chosen;
  invalidOption(
    `-o: this result cannot be written as a ${extname(output)} file. End the name in .txt, ` +
      '.json, .csv, .tsv, .tex, .md, .html or .py.',
  );
}

/** Whether the result will be written in decimals alone, so that its long fractions need not be found. */
export function isRounded(model: Model<unknown>, flags: CommonFlags): boolean {
  return isNumeric(model) && ['csv', 'tsv'].includes(formatOf(flags));
}
