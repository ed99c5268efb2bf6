/** Tells the format of a text from its file's extension, or else from the way it starts. */

export type TextFormat = 'json' | 'yaml' | 'table' | 'pasted' | 'explicit' | 'drn' | 'cassandra';

const BY_EXTENSION: ReadonlyMap<string, TextFormat> = new Map([
  ['json', 'json'],
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
  ['tex', 'pasted'],
  ['tra', 'explicit'],
  ['pexp', 'explicit'],
  ['drn', 'drn'],
  ['mdp', 'cassandra'],
  ['pomdp', 'cassandra'],
]);

/** The first that matches tells the format. They see only the start of a long text. */
const SIGNS: readonly (readonly [RegExp, TextFormat])[] = [
  [/^(?:\/\/.*\n\s*)*(?:\{\s*["}]|\[\s*\[\s*")/, 'json'],
  [/^"?(?:from|state)"? *[,;\t]/i, 'table'],
  [/^[ \t]*@type[ \t]*:/m, 'drn'],
  [/^[ \t]*(?:#[ \t]*Transitions[ \t]*\(|(?:dtmc|ctmc|mdp|pomdp|ma)[ \t]*$)/im, 'explicit'],
  // A title such as "Rates:" above a table is no key.
  [
    /(?:^|[{,])[ \t]*["']?(?:transitions|rates)["']?[ \t]*:(?:\s*#.*)*\s*(?:[-[{&*]|[^\n:,]+:\s)/im,
    'yaml',
  ],
  [/^[ \t]*(?:T[ \t]*:|observations[ \t]*:|values[ \t]*:[ \t]*(?:reward|cost))/m, 'cassandra'],
  [
    /^(?:states|actions|parameters|version):|^- +[[-]|^[A-Za-z]{3,}: *\[|^[a-z]+:.*\n[ \t]*(?:- |[a-z]+:)/m,
    'yaml',
  ],
  [
    /\\(?:begin|k?bordermatrix)[ \t]*\{|^[#> \t]*\[ *1 *, *\]|\b(?:matrix|[rc]bind)\(\s*(?:data|c\()/m,
    'pasted',
  ],
  // R numbers the columns of a matrix that has names for its rows only.
  [/^[#> \t]*\[,1\]/m, 'table'],
  [
    /^[^\n,;\t"#[{]*(?:\[[\s;]*[[\d.+-]|\{\s*\{)|^[^\n,;"#=]*=[ \w.(]*[[{]|^[ \t]*(?:\[|\(\s*\([\d.-][^\n()]*,)/m,
    'pasted',
  ],
];

export function extensionOf(fileName = ''): string {
  return /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
}

/** An older PRISM export has no header: its counts come first, then lines one word longer. */
function startsWithCounts(head: string): boolean {
  const lines = head.split('\n').filter((line) => !/^\s*(?:#|$)/.test(line));
  const [counts = [], first = []] = lines.slice(0, 2).map((line) => line.trim().split(/\s+/));
  const areWhole = (words: string[]): boolean => words.every((word) => /^\d+$/.test(word));
  if (counts.length < 2 || counts.length > 3 || first.length <= counts.length) return false;
  // Numbered columns above numbered rows look the same, but start 0 1 or 1 2.
  const areLabels = /^(?:0 1(?: 2)?|1 2(?: 3)?)$/.test(counts.join(' '));
  return !areLabels && areWhole(counts) && areWhole(first.slice(0, counts.length));
}

export function detectFormat(text: string, fileName?: string): TextFormat {
  const extension = extensionOf(fileName);
  const named = BY_EXTENSION.get(extension);
  if (named) return named;
  const head = text.trimStart().slice(0, 20_000);
  const isTable = (extension === 'csv' || extension === 'tsv') && !/^(?:\[\s*\[|\{)/.test(head);
  if (isTable) return 'table';
  const signed = SIGNS.find(([sign]) => sign.test(head))?.[1];
  if (signed) return signed;
  if (startsWithCounts(head)) return 'explicit';
  return /^[^\n;]+;[^\n]*$/.test(head.trimEnd()) ? 'pasted' : 'table';
}
