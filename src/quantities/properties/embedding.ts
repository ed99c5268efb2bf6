/** Properties inside other texts: as an operand of a textbook question, and at the start of a claim. */
import type { Limits } from '../../base/limits.js';
import { TIME_VARIABLE } from '../../base/time.js';
import type { Reader } from '../../expression/parse/reader.js';
import { Tokens } from '../../formats/prism/tokens.js';
import type { Spelt } from '../notation/question-reader.js';
import type { Question } from '../term.js';
import { isProperty } from './list.js';
import type { Names } from './names.js';
import { PropertyParser } from './parser.js';
import { propertyQuestion } from './question.js';
import { borrowedSource, pointingAtFaults } from './sources.js';

const TRUTH = /\s*=\s*(?:true|false|yes|no)\s*\.?\s*$/i;

function parserAt(text: string, limits: Limits, at = 0): PropertyParser {
  return new PropertyParser(new Tokens(borrowedSource(text), at), limits);
}

/** One operator or filter, as in diff(S=? [ "up" ], mu). It is tried before the textbook's P, S and R. */
export function propertyOperand(names: () => Names): Spelt {
  return {
    spellings: ['P', 'S', 'R', 'Pmin', 'Pmax', 'Smin', 'Smax', 'Rmin', 'Rmax', 'filter'],
    read(reader, spelling) {
      const from = reader.at - spelling.length;
      const isSigned = spelling.length > 1 || reader.sees(/=\s*\?|[<>{]|min|max/y);
      if (!isSigned || !reader.source.startsWith(spelling, from)) return undefined;
      const parser = parserAt(reader.source, reader.limits, from);
      if (spelling !== 'filter' && !parser.seesOperator()) return undefined;
      const property = pointingAtFaults(() => parser.operand());
      const { tree, terms, letters } = propertyQuestion(names(), property, '');
      if (letters.size > 0) reader.useLetter(TIME_VARIABLE[reader.model.time], from);
      reader.at = property.end;
      return terms.get(tree);
    },
  };
}

/**
 * The property that fills the reader's text up to an answer, if one does. That follows the first =
 * after a number, and the last one after a condition.
 */
export function claimedProperty(names: () => Names, reader: Reader): Question | undefined {
  const { source, limits } = reader;
  const asked = source.replace(TRUTH, '');
  if (!isProperty(asked, limits)) return undefined;
  return pointingAtFaults(() => {
    const [short, long] = [parserAt(asked, limits), parserAt(asked, limits)];
    const number = short.property(() => short.sum());
    const isNumber =
      asked === source &&
      /^\s*(?:=(?!>)|≈|\\approx)/.test(asked.slice(number.end)) &&
      isProperty(asked.slice(0, number.end), limits);
    const property = isNumber ? number : long.property();
    if (!isNumber && long.tokens.next.kind !== 'end')
      throw long.tokens.unexpected('an operator or an answer');
    const question = propertyQuestion(names(), property, source.slice(0, property.end));
    reader.at = property.end;
    return question;
  });
}
