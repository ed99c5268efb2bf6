/** The command line: its grammar, its help and its exit codes. */
import { Command as Parser, CommanderError, Option, type OptionValues } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { HowardError, within } from '../base/errors.js';
import {
  command as commandHint,
  option as optionHint,
  say,
  type Wording,
  worded,
} from '../base/hints.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { quoted } from '../base/words.js';
import type { Command, Flag } from './command.js';
import { COMMANDS } from './commands.js';
import { execute } from './execute.js';
import {
  DIGITS,
  FORMAT,
  FRAGMENT,
  OUTPUT_FLAGS,
  RAISE_LIMITS,
  READING_FLAGS,
  STANDALONE,
} from './flags.js';
import type { Io } from './io.js';
import { isModel } from './load.js';
import { afterRaising, withModelWords } from './wording.js';

const BAD_INPUT = 2;
const ENGINE_FAULT = 3;

const FIRST_EXAMPLES = [
  'howard ask toymaker-chain "P_1(X_2 = 1)"   any question, as a textbook writes it',
  'howard transient toymaker-chain            H(n) in closed form',
  'howard solve toymaker --steps              policy iteration, with the working',
  'howard check toymaker-chain "pi[1] = 4/9"  is my answer right?',
  'howard sheet week3.md -o week3.tex         a worksheet with its solutions',
  'echo "[1/2 1/2; 2/5 3/5]" | howard analyze -',
  'howard solve --help                        the flags of one command',
];

function examplesHelp(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((line) => `  ${line}`).join('\n')}`;
}

/** A flag's number that is written in the values of --set, and so waits until all flags are read. */
class NumberInLetters {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

function parseNumber(text: string): number | NumberInLetters {
  return text.trim() === '' || Number.isNaN(Number(text))
    ? new NumberInLetters(text)
    : Number(text);
}

async function withNumbers(parser: Parser): Promise<OptionValues> {
  const flags = { ...parser.opts() };
  for (const [name, value] of Object.entries(flags)) {
    if (!(value instanceof NumberInLetters)) continue;
    const { numberFromSet, parameterValues } = await import('../model/parameters.js');
    const set = parameterValues(flags.set);
    if (!Object.keys(set).some((key) => value.text.includes(key)))
      throw new HowardError(
        'INVALID_OPTION',
        say`${optionHint(name)} is ${quoted(value.text)}. Give a number.`,
      );
    const { num, den } = within(optionHint(name), () =>
      numberFromSet(value.text, set, DEFAULT_LIMITS),
    );
    flags[name] = Number(num) / Number(den);
  }
  return flags;
}

function toOption({ syntax, help, choices, type }: Flag, heading: string): Option {
  const option = new Option(syntax, help).helpGroup(heading);
  if (choices) option.choices(choices);
  if (!option.required) return option;
  const parse = type === 'number' ? parseNumber : (option.parseArg ?? String);
  return option.argParser((text, earlier: unknown) => {
    const value: unknown = parse(text, undefined);
    if (type === 'list') return [earlier ?? [], value].flat();
    if (earlier === undefined || earlier === value) return value;
    const both = syntax.endsWith('<states>') ? ', or list both with a comma between' : '';
    throw new HowardError(
      'INVALID_OPTION',
      `${option.long} is given twice, as ${quoted(String(earlier))} and ${quoted(text)}. Keep one${both}.`,
    );
  });
}

/** Every flag of a command, under the headings of its help. */
export function flagGroups(command: Command): [heading: string, flags: readonly Flag[]][] {
  const latex = command.standalone ? [STANDALONE, FRAGMENT] : [STANDALONE];
  const digits = command.flags.some(({ syntax }) => syntax === DIGITS.syntax) ? [] : [DIGITS];
  return [
    ['Options:', command.flags],
    ['Reading the model:', command.readsModel ? READING_FLAGS : []],
    [
      'Output:',
      command.fixedFormat ? OUTPUT_FLAGS : [FORMAT, ...latex, ...digits, ...OUTPUT_FLAGS],
    ],
    ['Limits:', command.readsModel || command.readsFormula ? [RAISE_LIMITS] : []],
  ];
}

function declare(program: Parser, command: Command, moreHelp = ''): Parser {
  const parser = program.command(command.name).description(command.summary);
  for (const [syntax, help] of command.operands) parser.argument(syntax, help);
  for (const [heading, flags] of flagGroups(command)) {
    for (const flag of flags) parser.addOption(toOption(flag, heading));
  }
  return parser.addHelpText(
    'after',
    `${moreHelp && `${moreHelp}\n`}${examplesHelp(command.examples)}`,
  );
}

/** A leading space keeps a formula such as -1/(s + 1) from being read as a flag. */
function shieldFormulas(argv: readonly string[]): readonly string[] {
  if (!COMMANDS.find(({ name }) => name === argv[0])?.readsFormula) return argv;
  return argv.map((word) => (/^-[^-]/.test(word) && !/^-[fho]$/.test(word) ? ` ${word}` : word));
}

/** Points the way if the first word is no command, and names a file or a quantity. */
async function refuseNonCommand([word = '-']: readonly string[], io: Io): Promise<void> {
  if (/^(-|help$)/.test(word) || COMMANDS.some(({ name }) => name === word)) return;
  if (isModel(word, io))
    throw new HowardError(
      'UNKNOWN_NAME',
      say`${quoted(word)} is a model, not a command. Put one before it, as in ${commandHint('ask', optionHint('model', word))}.`,
    );
  const question = (await import('./quantities.js')).questionCalled(word);
  if (question === undefined) return;
  const standIns = /_[ab]\b/.test(question) ? ', with your own states after the underscores' : '';
  throw new HowardError(
    'UNKNOWN_NAME',
    say`${quoted(word)} is a quantity, not a command. Ask for it: ${commandHint('ask', optionHint('question', question))}${standIns}.`,
  );
}

/** An unknown flag that looks like a parameter is more likely one than a misspelt flag. */
function withParameterHint(message: string): string {
  const [start, name] =
    /^error: unknown option '--((?:lambda|mu|nu|rho|[a-mo-su-z])_?\d*)(?:=.*)?'/.exec(message) ??
    [];
  return start ? `${start}. To give a parameter a value, write --set ${name}=VALUE.\n` : message;
}

/** The fault of a missing file, unless the model is there and only stands too late. */
function withOrderHint(error: unknown, [name, ...words]: readonly string[], io: Io): unknown {
  const isMissing = error instanceof HowardError && error.code === 'FILE';
  if (
    !isMissing ||
    !/^(ask|check|plot)$/.test(name) ||
    /^-/.test(words[0]) ||
    isModel(words[0], io)
  )
    return error;
  const model = words.find((word, k) => !words[k - 1]?.startsWith('-') && isModel(word, io));
  if (model === undefined) return error;
  return new HowardError(
    'FILE',
    `There is no file or example ${quoted(words[0])}. Put the model first, as in "howard ${name} ${model} ...".`,
  );
}

/** The words after the command, less the flags that are its own and that `ask` does not take. */
function modelWords({ commands }: Parser, [name, ...words]: readonly string[]): string[] {
  const [own, taken] = [name, 'ask'].map(
    (wanted) => commands.find((command) => command.name() === wanted)?.options ?? [],
  );
  const others = own.filter(({ long }) => !taken.some((option) => option.long === long));
  return words.filter((word, k) =>
    others.every(
      ({ long, required }) => word.split('=')[0] !== long && !(required && words[k - 1] === long),
    ),
  );
}

function reportFailure(error: unknown, io: Io, wording: Wording): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof HowardError) {
    io.err(`error: ${worded(error.words, wording)}\n`);
    return BAD_INPUT;
  }
  const message = error instanceof Error ? error.message : String(error);
  if (
    /BigInt too big|Maximum BigInt size|Invalid (string|array|typed array) length/.test(message)
  ) {
    io.err(
      'error: The answer is too large for Node to hold. Ask for less, as with --from or --digits.\n',
    );
    return BAD_INPUT;
  }
  io.err(
    `internal error: ${message}\nThe fault is in howard, not in your input. Please report it with the model.\n`,
  );
  return ENGINE_FAULT;
}

/** Runs the words after `howard`, and gives the exit code. */
export async function runProgram(argv: readonly string[], io: Io): Promise<number> {
  let [exitCode, raised] = [0, 1];
  const program = new Parser('howard')
    .description(
      'Exact Markov chains and decision processes: closed forms, policy iteration and LaTeX.',
    )
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      writeOut: io.out,
      writeErr: io.err,
      outputError: (message, write) => write(withParameterHint(message)),
    })
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText('after', examplesHelp(FIRST_EXAMPLES));
  const wantsHelp = argv[0] === 'help' || argv.includes('--help') || argv.includes('-h');
  // A named command needs no other's flags, but those of `ask` for its hints.
  const isNamed = COMMANDS.some(({ name }) => name === argv[0]);
  for (const command of COMMANDS) {
    if (isNamed && command.name !== argv[0] && command.name !== 'ask') continue;
    const isAsked = wantsHelp && argv.includes(command.name);
    const parser = declare(program, command, isAsked ? await command.moreHelp?.() : '');
    parser.action(async () => {
      const flags = await withNumbers(parser);
      raised = flags.raiseLimits ?? 1;
      exitCode = await execute(command, parser.args, flags, io);
    });
  }
  try {
    await refuseNonCommand(argv, io);
    await program.parseAsync(argv.length === 0 ? ['--help'] : shieldFormulas(argv), {
      from: 'user',
    });
    return exitCode;
  } catch (error) {
    return reportFailure(
      withOrderHint(error, argv, io),
      io,
      afterRaising(raised, withModelWords(modelWords(program, argv))),
    );
  }
}
