/** The claims in printed tables: values by time, and the entries of a matrix too large for a page. */

type Table = readonly (readonly string[])[];

const TEXT_TABLE = /^.*\n *-+(?: {2,}-+)+ *(?:\n.+)+/gm;
const LATEX_TABLE = /\\begin\{(tabular|longtable)\}.*\n([^]*?)\\end\{\1\}.*/g;

function inText(table: string): Table {
  const [header, , ...rows] = table.split('\n');
  return [header, ...rows].map((line) => line.trim().split(/ {2,}/));
}

function inLatex(body: string): Table {
  return body
    .split('\n')
    .filter((line) => line.includes('&'))
    .map((line) =>
      line.replace(/\$|\\rule\[.*?\](?:\{[^{}]*\}){2}|\\\\(?:\[.*\]|\*)?$/g, '').split(/(?<!\\)&/),
    )
    .map((cells) => cells.map((cell) => cell.trim()));
}

/** A matrix as it is typed. An entry that is missing leaves a gap, which no answer may have. */
export function matrixText(rows: readonly (readonly string[] | undefined)[]): string {
  return `[${Array.from(rows, (row = []) => row.join(', ')).join('; ')}]`;
}

/** `text` with claims in place of such tables, and without any other. */
export function withoutTables(text: string): string {
  // A matrix may come in many tables, so its place is marked until all are read.
  const matrices: string[][][] = [];
  const claimsOf = ([[corner = '', ...names] = [], ...rows]: Table): string => {
    if (/^[nt]$/.test(corner))
      return rows
        .flatMap(([at, ...row]) =>
          row.flatMap((x, j) =>
            x.includes('undefined') ? [] : `${names[j]} = ${x} at ${corner} = ${at}`,
          ),
        )
        .join('\n');
    const [across, down] = [names, rows.map(([label]) => label)].map((labels) =>
      labels.map((label) =>
        label === 'entry' ? 0 : /^[1-9]\d{0,3}$/.test(label) ? +label - 1 : -1,
      ),
    );
    const isNamed = /^[A-Z](?![a-z])/.test(corner);
    if (!isNamed || rows.length === 0 || [...across, ...down].includes(-1)) return '';
    const isFirst = (across[0] === 0 && down[0] === 0) || matrices.length === 0;
    if (isFirst) matrices.push([]);
    rows.forEach(([, ...row], i) =>
      row.forEach(
        (entry, j) => ((matrices[matrices.length - 1][down[i]] ??= [])[across[j]] = entry),
      ),
    );
    return isFirst
      ? `${corner.replace(/\s*(?:≈|\\approx|\\ensuremath\{+\\approx\}+)$/, '')} = \0${matrices.length - 1}`
      : '';
  };
  return text
    .replaceAll('\0', '\ufffd')
    .replace(TEXT_TABLE, (table) => claimsOf(inText(table)))
    .replace(LATEX_TABLE, (_, __, body: string) => claimsOf(inLatex(body)))
    .replace(/\0(\d+)/g, (_, k: string) => matrixText(matrices[Number(k)]));
}
