/** The flags that several commands share. */
import { option } from '../base/hints.js';
import { type Declaration, OPTIONS, READING } from '../questions/declarations.js';
import { FORMATS } from '../questions/output.js';
import type { Flag } from './command.js';
import { flag } from './wording.js';

export const MODEL_OPERAND = [
  '<model>',
  'a file, - for standard input, or an example (see "howard book")',
] as const;

export function flagsOf(options: Readonly<Record<string, Declaration | null>>): Flag[] {
  return Object.entries(options).flatMap(([name, declared]) =>
    declared
      ? { ...declared, syntax: flag(option(name, declared.value && `<${declared.value}>`)) }
      : [],
  );
}

export const [DIGITS] = flagsOf({ digits: OPTIONS.ask.digits });

export const STEPS: Flag = { syntax: '--steps', help: 'show the working' };

/** Which of its forms a worksheet takes. */
export const SHEET_FLAGS: readonly Flag[] = [
  { syntax: '--no-answers', help: 'the problem sheet, in place of the solutions' },
  { ...STEPS, help: 'show the working, as solutions do by default' },
  { syntax: '--no-steps', help: 'give the answers without the working' },
];

/** The flags of every command that reads a model. */
export const READING_FLAGS = flagsOf(READING);

export const FORMAT: Flag = {
  syntax: '-f, --format <name>',
  help: 'text by default, or as the extension of the -o file says',
  choices: FORMATS,
};

export const STANDALONE: Flag = {
  syntax: '--standalone',
  help: 'in LaTeX, a whole document in place of a fragment',
};

export const FRAGMENT: Flag = {
  syntax: '--no-standalone',
  help: 'in LaTeX, a fragment in place of a whole document',
};

export const OUTPUT_FLAGS: readonly Flag[] = [
  { syntax: '-o, --output <file>', help: 'write to this file' },
  { syntax: '--force', help: 'replace the file if it exists' },
];

export const RAISE_LIMITS: Flag = {
  syntax: '--raise-limits <factor>',
  help: 'multiply every size limit by this factor',
  type: 'number',
};
