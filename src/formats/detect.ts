/** Tells the format of a text from its file's extension, or else from the way it starts. */
import { extensionOf } from './context.js';
import { type Format, FORMATS, TABLE } from './formats.js';

/** Signs see only this many characters of a long text. */
const HEAD_LENGTH = 20_000;

export function detectFormat(text: string, fileName?: string): Format {
  const extension = extensionOf(fileName);
  const head = text.trimStart().slice(0, HEAD_LENGTH);
  const sharing = FORMATS.filter(({ extensions }) => extensions.includes(extension));
  const named = sharing.find(({ sure }) => sure?.test(head)) ?? sharing.at(-1);
  // People save any matrix as .csv, also one in brackets.
  if (named && !(named === TABLE && /^(?:\[\s*\[|\{)/.test(head))) return named;
  return (
    FORMATS.find(({ sure }) => sure?.test(head)) ??
    FORMATS.find(({ likely }) => likely?.test(head)) ??
    TABLE
  );
}
