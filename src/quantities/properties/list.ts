/** Tells PRISM's properties from the textbook's questions, and cuts a file of them into its items. */
import { attempt, HowardError, invalidOption } from '../../base/errors.js';
import { checkLimit, type Limits } from '../../base/limits.js';
import { extensionOf } from '../../formats/context.js';
import { type Settings, withSettings } from '../../formats/prism/constants.js';
import { type Constant, type Definition, FUNCTIONS } from '../../formats/prism/syntax.js';
import { Tokens } from '../../formats/prism/tokens.js';
import { PropertyParser } from './parser.js';
import { pointingAtFaults, sourceOf } from './sources.js';
import type { Definitions, Property } from './syntax.js';

const EXTENSIONS = ['props', 'prop', 'pctl', 'csl', 'prctl'];
/** How a constant, a formula, a label or a comment starts. */
export const DECLARATION =
  /^\s*(?:\/\/|(?:const|formula|rate|prob)\s+[\p{L}_]\w*\s*[\p{L}_=;]|label\s*")/u;
const OTHER_KINDS = /^(?:(?:filter|multi)\s*\(|<<|[EA]\s*\[\s*(?:[FGX]\s*["!]|[FG][\s(]+\w|["!]))/;

/**
 * Whether the text has what no textbook question has: an operator with its `=?` or its threshold, a
 * filter, or a label in quotes that stands alone. The brackets of a quantity are not looked into.
 */
export function isProperty(text: string, limits: Limits): boolean {
  const tokens = new Tokens(sourceOf(text));
  const parser = new PropertyParser(tokens, limits);
  let [depth, before] = [0, ''];
  for (let token = tokens.next; token.kind !== 'end'; token = tokens.next) {
    const rest = text.slice(token.offset, token.offset + 80);
    if (depth === 0) {
      // "P = ?" asks for the matrix.
      if (/^[PSR]\s*=\s*\?\s*$/.test(rest)) return false;
      const isLabel = token.kind === 'quoted' && /^[(!&|]?$/.test(before);
      if (isLabel || OTHER_KINDS.test(rest) || parser.seesOperator()) return true;
    }
    const sign = token.kind === 'sign' ? token.text : '';
    const isCall = sign === '(' && /^[\p{L}\]}]/u.test(before) && !FUNCTIONS.has(before);
    if (/[[{]/.test(sign) || isCall || (sign === '(' && depth > 0)) depth++;
    else if (/[)\]}]/.test(sign)) depth = Math.max(0, depth - 1);
    before = tokens.advance().text;
  }
  return false;
}

export interface Item {
  readonly text: string;
  /** Its reading as a property, or the fault in that. Absent for a question in the textbook's notation. */
  property?(): Property;
  /** Whether it has no sign of a property, as N + 1 and MTTF have none. */
  readonly isDoubtful?: boolean;
}

export interface QuestionList extends Definitions {
  readonly items: readonly Item[];
}

interface QuestionFile {
  readonly name: string;
  readonly text: string;
}

/** A property ends with a semicolon, with its line, or where the next begins. */
function wholeProperty(parser: PropertyParser): Property {
  const property = parser.property();
  const { source, next } = parser.tokens;
  const isOver =
    next.kind === 'end' || /^\s*[;#]|\n/.test(source.text.slice(property.end, next.end));
  if (isOver || (source.text[property.end - 1] === ']' && parser.seesOperator())) return property;
  throw parser.tokens.unexpected('an operator or the end');
}

function failing(error: HowardError): () => never {
  return () => {
    throw error;
  };
}

/** A question in the textbook's notation fills its line. */
function listIn(text: string, limits: Limits, fileName?: string): QuestionList {
  const source = sourceOf(text, fileName);
  const isPrism = EXTENSIONS.includes(extensionOf(fileName)) || /^\s*(?:const\s|\/\/)/m.test(text);
  const [constants, formulas, labels]: [Constant[], Definition[], Definition[]] = [[], [], []];
  const items: Item[] = [];
  const LINE = /.*/y;
  for (let at = 0; ;) {
    const tokens = new Tokens(source, at);
    const parser = new PropertyParser(tokens, limits);
    if (tokens.next.kind === 'end') return { constants, formulas, labels, items };
    LINE.lastIndex = tokens.next.offset;
    const line = LINE.exec(text)?.[0] ?? '';
    const plain = line.replace(/^#.*|\s#\s.*|\s*;?\s*(?:\/\/.*)?$/, '').trim();
    at = LINE.lastIndex;
    if (tokens.take(';')) at = tokens.end;
    else if (DECLARATION.test(line)) {
      const constant = parser.constant();
      const label = constant ? undefined : parser.label();
      const formula = constant || label ? undefined : parser.formula();
      if (constant) constants.push(constant);
      if (label) labels.push(label);
      if (formula) formulas.push(formula);
      at = tokens.end;
    } else if (plain) {
      const mayBeProperty = isPrism || isProperty(plain, limits);
      const read = mayBeProperty ? attempt(() => wholeProperty(parser), ['SYNTAX']) : undefined;
      if (!read) items.push({ text: plain });
      else if (read instanceof HowardError)
        items.push({
          text: plain,
          property: failing(read),
          isDoubtful: !isProperty(plain, limits),
        });
      else {
        const typed = text.slice(read.start.offset, read.end);
        items.push({ text: typed, property: () => read, isDoubtful: !isProperty(typed, limits) });
        if (read.name) labels.push({ name: read.name, value: read.term });
        at = read.end;
      }
    }
  }
}

/** A # starts a comment at the start of a line or between spaces. */
function fileList({ name, text }: QuestionFile, limits: Limits): QuestionList {
  const list = listIn(text.normalize().replace(/\r\n?/g, '\n'), limits, name);
  if (Object.values(list).some(({ length }) => length > 0)) return list;
  throw new HowardError('SYNTAX', 'The file holds no question. Write one on each line.');
}

/** One question, or whatever a file of properties may hold. */
function typedList(text: string, limits: Limits): QuestionList {
  if (typeof text !== 'string') invalidOption('A question is a text, such as "pi[1]".');
  // A text of several lines may be a whole file.
  const most = text.includes('\n') ? limits.fileBytes : limits.digits;
  checkLimit(text.length, most, 'The number of characters in the question');
  if (DECLARATION.test(text) || isProperty(text, limits)) return listIn(text.normalize(), limits);
  return { constants: [], formulas: [], labels: [], items: [{ text }] };
}

/** What one of the texts defines serves them all. */
export function listOf(
  typed: readonly string[],
  limits: Limits,
  file?: QuestionFile,
): QuestionList {
  const lists = pointingAtFaults(() => [
    ...typed.map((text) => typedList(text, limits)),
    ...(file ? [fileList(file, limits)] : []),
  ]);
  return {
    constants: lists.flatMap(({ constants }) => constants),
    formulas: lists.flatMap(({ formulas }) => formulas),
    labels: lists.flatMap(({ labels }) => labels),
    items: lists.flatMap(({ items }) => items),
  };
}

/** The list, or that of the texts. */
export function asQuestionList(
  asked: readonly string[] | QuestionList,
  limits: Limits,
): QuestionList {
  return 'items' in asked ? asked : listOf(asked, limits);
}

export function withConstants(
  list: QuestionList,
  settings: Settings,
  limits: Limits,
): QuestionList {
  return { ...list, constants: withSettings(list.constants, settings, limits) };
}
