/**
 * Messages that point to a way out without knowing who reads them. The command words a hint as a
 * flag, the library as an option and the workbench as a control.
 */

/** An option by its name in the library, such as `discountRate`, perhaps with a value to try. */
export interface OptionHint {
  readonly kind: 'option';
  readonly name: string;
  readonly value?: string;
}

/** Another command, which is also a function of the library. */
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
export type Message = string | Hint | readonly Message[];

/** How one kind of reader is told of an option or a command; undefined if they have no such thing. */
export type Wording = (hint: OptionHint | CommandHint) => string | undefined;

export function option(name: string, value?: string | number): OptionHint {
  return { kind: 'option', name, value: value?.toString() };
}

export function command(name: string, ...options: OptionHint[]): CommandHint {
  return { kind: 'command', name, options };
}

/** A template whose values may be hints: say`${option('at')} is negative.` */
export function say(parts: TemplateStringsArray, ...values: (Message | number)[]): Message {
  return parts.flatMap((part, k) => {
    const value = values[k] ?? [];
    return [part, typeof value === 'number' ? String(value) : value];
  });
}

/** The same for words that only advise: advice` Give one with ${option('initial')}.` */
export function advice(parts: TemplateStringsArray, ...values: (Message | number)[]): Advice {
  return { kind: 'advice', words: say(parts, ...values) };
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

/** The wording of `error.message`, and of all else that a program is handed. */
export const FOR_PROGRAMS: Wording = (hint) => {
  const setting = ({ name, value }: OptionHint): string =>
    value === undefined ? name : `${name}: ${JSON.stringify(value)}`;
  if (hint.kind === 'option') return `\`${setting(hint)}\``;
  const options = hint.options.map(setting).join(', ');
  return `\`${hint.name}(${options && `model, { ${options} }`})\``;
};
