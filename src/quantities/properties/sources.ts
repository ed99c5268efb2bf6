/** The texts that properties come from, and faults in them shown with a caret. */
import { HowardError } from '../../base/errors.js';
import { say } from '../../base/hints.js';
import { withOverflowAsLimit } from '../../base/limits.js';
import { SourceFault } from '../../expression/parse/source-fault.js';
import { lineAt } from '../../formats/lines.js';
import { Fault, type Source } from '../../formats/prism/tokens.js';

/** Whether each of them is only properties, or is a question or a claim that holds one. */
const IS_OWN = new WeakMap<Source, boolean>();

export function sourceOf(text: string, fileName?: string): Source {
  const placeOf = (offset: number): string => {
    const line = `line ${lineAt(text, offset)}`;
    if (fileName !== undefined) return `${fileName}: ${line}`;
    return /\n\s*\S/.test(text) ? `In ${line} of the properties` : 'In the property';
  };
  const source = { text, placeOf };
  IS_OWN.set(source, true);
  return source;
}

/** The text of another reader, which shows the faults in its own way. */
export function borrowedSource(text: string): Source {
  const source = sourceOf(text);
  IS_OWN.set(source, false);
  return source;
}

/** The result of `work`. A fault in a property is shown with its line, and a caret under its place. */
export function pointingAtFaults<R>(work: () => R): R {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault) || !IS_OWN.has(error.token.source))
      throw withOverflowAsLimit(error);
    const { source, offset } = error.token;
    if (!IS_OWN.get(source)) throw new SourceFault(error.code, source.text, offset, error.reason);
    const from = source.text.slice(0, offset).lastIndexOf('\n') + 1;
    const [line] = source.text.slice(from).split(/\r?\n/, 1);
    const { excerpt } = new SourceFault(error.code, line, offset - from, error.reason);
    throw new HowardError(error.code, say`${error.words}\n${excerpt}`);
  }
}
