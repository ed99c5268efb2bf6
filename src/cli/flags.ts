/** The flags that several commands share. */
import { FORMATS } from '../questions/output.js';
import type { Flag } from './command.js';

export const MODEL_OPERAND = [
  '<model>',
  'a file, - for standard input, or an example (see "howard book")',
] as const;

export const POLICY: Flag = {
  syntax: '--policy <actions>',
  help: 'follow these actions, one for each state, by name or number',
};
export const DISCOUNT: Flag = {
  syntax: '--discount <beta>',
  help: 'discount each step by this factor',
};
export const DISCOUNT_RATE: Flag = {
  syntax: '--discount-rate <alpha>',
  help: 'discount continuous time at this rate',
};
export const INITIAL: Flag = {
  syntax: '--initial <start>',
  help: 'a starting state, or one probability for each state: 1/3,2/3',
};
export const TERMINAL: Flag = {
  syntax: '--terminal <values>',
  help: 'the values v(0), one for each state: 5,-2',
};
export const AT: Flag = { syntax: '--at <time>', help: 'the value at this n or t' };
export const DIGITS: Flag = {
  syntax: '--digits <count>',
  help: 'significant digits in decimals',
  type: 'number',
};
export const STEPS: Flag = { syntax: '--steps', help: 'show the working' };
export const CONVENTION: Flag = {
  syntax: '--convention <name>',
  help: 'the z-transform: book is the sum of f(n) z^n, engineering of f(n) z^-n',
  choices: ['book', 'engineering'],
};

/** The flags of every command that reads a model. */
export const READING_FLAGS: readonly Flag[] = [
  { syntax: '--set <name=value>', help: 'give a parameter a value (repeatable)', type: 'list' },
  {
    syntax: '--rewards <file-or-name>',
    help: 'take rewards from a file or a named reward model (repeatable, summed)',
    type: 'list',
  },
  { syntax: '--transpose', help: 'read columns as the states that moves start from' },
  { syntax: '--normalize', help: 'divide each row by its sum' },
  { syntax: '--literal', help: 'take rounded decimals exactly as written' },
  {
    syntax: '--time <kind>',
    help: 'the kind of time, where the file does not tell',
    choices: ['discrete', 'continuous'],
  },
  { syntax: '--encoding <name>', help: 'the encoding of a file that is not UTF-8' },
  { syntax: '--sheet <name>', help: 'the sheet of a workbook, by name or number' },
];

export const FORMAT: Flag = {
  syntax: '-f, --format <name>',
  help: 'text by default, or as the extension of the -o file says',
  choices: FORMATS,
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
