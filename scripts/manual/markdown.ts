export const code = (text: string): string => `\`${text}\``;

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const cell = (text: string): string => text.replaceAll('|', '\\|').replace(/\s+/g, ' ');
  return [headings, headings.map(() => '-'), ...rows]
    .map((row) => `| ${row.map(cell).join(' | ')} |\n`)
    .join('');
}

/** The page, with new rows in its table of these headings. */
export function withTable(
  page: string,
  headings: readonly string[],
  rows: readonly (readonly string[])[],
): string {
  const old = new RegExp(`^\\| ${headings.join(' +\\| ')} +\\|\\n(?:\\|.*\\n)*`, 'm');
  if (!old.test(page)) throw new Error(`The page has no table headed ${headings.join(', ')}.`);
  return page.replace(old, () => table(headings, rows));
}
