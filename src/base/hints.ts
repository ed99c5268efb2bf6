/**
 * Messages that point to a way out without knowing who reads them. The command words a hint as a
 * flag, the library as an option and the workbench as a control.
 */

/** An option by its name in the library, such as `discountRate`, perhaps with a value to try. */
export interface OptionHint {
  readonly kind: 'option';
  readonly name: string;
  /** As it is typed, true for a switch, or a list to choose from. T, VALUE and ... are blanks. */
  readonly value?: string | true | readonly string[];
}

/** Another command, which is also a function of the library. The options `model` and `question` are its operands. */
export interface CommandHint {
  readonly kind: 'command';
  readonly name: string;
  readonly options: readonly OptionHint[];
}

/** Words that are left out whole for a reader who cannot follow one of their hints. */
export interface Advice {
  readonly kind: 'advice';
  readonly words: Message;
}

export type Hint = OptionHint | CommandHint | Advice;

/**
 * TypeScript refuses a symbol in a plain template or after a +. Posing as one makes it an error to
 * put a hint there, where it would print as [object Object].
 */
type NotText<H extends Hint> = H & symbol;

function notText<H extends Hint>(hint: H): NotText<H> {
  return hint as NotText<H>;
}

export type Message = string | Hint | readonly Message[] | NotText<Advice>;

/** How one kind of reader is told of an option or a command; undefined if they have no such thing. */
export type Wording = (hint: OptionHint | CommandHint) => string | undefined;

export function option(name: string, value?: OptionHint['value'] | number): NotText<OptionHint> {
  return notText({
    kind: 'option',
    name,
    value: typeof value === 'number' ? String(value) : value,
  });
}

export function command(name: string, ...options: OptionHint[]): NotText<CommandHint> {
  return notText({ kind: 'command', name, options });
}

/** A template whose values may be hints: say`${option('at')} is negative.` */
export function say(parts: TemplateStringsArray, ...values: (Message | number)[]): Message {
  return parts.flatMap((part, k) => {
    const value = values[k] ?? [];
    return [part, typeof value === 'number' ? String(value) : value];
  });
}

/** The same for words that only advise: advice` Give one with ${option('initial')}.` */
export function advice(
  parts: TemplateStringsArray,
  ...values: (Message | number)[]
): NotText<Advice> {
  return notText({ kind: 'advice', words: say(parts, ...values) });
}

export function isHint(part: { readonly kind: string }): part is Hint {
  return part.kind === 'option' || part.kind === 'command' || part.kind === 'advice';
}

function isRun(message: Message): message is readonly Message[] {
  return Array.isArray(message);
}

/** The text, or undefined if `wording` has no words for a hint that stands outside any advice. */
function attempted(message: Message, wording: Wording): string | undefined {
  if (typeof message === 'string') return message;
  if (!isRun(message))
    return message.kind === 'advice' ? (attempted(message.words, wording) ?? '') : wording(message);
  const parts = message.map((part) => attempted(part, wording));
  return parts.includes(undefined) ? undefined : parts.join('');
}

/** The message for one kind of reader. A hint that is needed and has no wording is named plainly. */
export function worded(message: Message, wording: Wording): string {
  if (isRun(message)) return message.map((part) => worded(part, wording)).join('');
  if (typeof message === 'string' || message.kind === 'advice')
    return attempted(message, wording) ?? '';
  return wording(message) ?? message.name.replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`);
}

/** A typeset document stands alone: its reader has no option to give and no command to run. */
export const FOR_PAPER: Wording = () => undefined;

function literal(value: NonNullable<OptionHint['value']>): string {
  if (typeof value === 'object') return value.map(literal).join(' | ');
  if (value === true || /^(\d+(\.\d+)?|Infinity)$/.test(value)) return String(value);
  return /^(T|VALUE)$|\.\.\.$/.test(value) ? '…' : `'${value}'`;
}

function setting({ name, value = '...' }: OptionHint): string {
  if (name !== 'set' || typeof value !== 'string' || value === '...')
    return `${name}: ${literal(value)}`;
  const [parameter, given = '...'] = value.split('=');
  return `set: { ${parameter}: ${literal(given)} }`;
}

const NOT_IN_THE_LIBRARY = ['book', 'workbench'];

function call({ name, options }: CommandHint): string {
  if (NOT_IN_THE_LIBRARY.includes(name)) return `howard ${name}`;
  const object = (lead: string, keep: (name: string) => boolean): string => {
    const settings = options.filter((hint) => keep(hint.name)).map(setting);
    return settings.length > 0 ? `${lead}{ ${settings.join(', ')} }` : '';
  };
  // Parameters get their values when the model is made, and the working is asked of the result.
  const set = object('createModel(spec, ', (key) => key === 'set');
  const steps = object('.toString(', (key) => key === 'steps');
  const own = object(', ', (key) => !['set', 'steps', 'model', 'question', 'output'].includes(key));
  const question = options.find((hint) => hint.name === 'question')?.value;
  const asked = question ? `, ${literal(question)}` : '';
  const model = set ? `${set})` : (own || steps || asked) && 'model';
  return `${name}(${model}${asked}${own})${steps && `${steps})`}`;
}

/** The wording of `error.message`, and of all else that a program is handed. */
export const FOR_PROGRAMS: Wording = (hint) => {
  if (hint.kind === 'command') return `\`${call(hint)}\``;
  return hint.value === undefined ? `\`${hint.name}\`` : `\`{ ${setting(hint)} }\``;
};
