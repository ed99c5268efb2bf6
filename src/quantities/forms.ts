/** The sample questions of the catalogue. */
import { CATALOGUE } from './catalogue.js';
import type { Suggestion } from './quantity.js';

/** X, T and N, which have no value but inside P or E. T at a time is a matrix. */
function isRandom(form: string): boolean {
  return /^(?:[XN][_^(]|T[_^]|T\[[^(]*$|m(?:in|ax)\()/.test(form);
}

/** Each question in a list of forms, as it can be asked. A comma inside brackets parts none. */
export function questionsOf({ question }: Suggestion): string[] {
  const forms = [''];
  let depth = 0;
  for (const sign of question) {
    depth += Number('([{'.includes(sign)) - Number(')]}'.includes(sign));
    if (sign === ',' && depth === 0) forms.push('');
    else forms[forms.length - 1] += sign;
  }
  return forms.map((form) => form.trim()).map((form) => (isRandom(form) ? `E[${form}]` : form));
}

/** A question to ask, for someone who typed the name of a quantity where it is no command or option. */
export function questionCalled(word: string): string | undefined {
  const isMeant = (spelling: string): boolean =>
    spelling === word || (spelling.length > 1 && spelling.toLowerCase() === word.toLowerCase());
  const quantity = CATALOGUE.find(({ spellings }) => spellings.some(isMeant));
  if (quantity) {
    const questions = quantity.forms.flatMap(questionsOf);
    return questions.find((question) => isMeant(question.split(/[^a-zA-Z]/)[0])) ?? questions[0];
  }
  // Such as "the availability: …" and "the determinant of a …".
  const described = CATALOGUE.flatMap(({ forms }) => forms).find(
    ({ meaning }) => /^the (\w+)(?::| of a )/.exec(meaning)?.[1] === word.toLowerCase(),
  );
  return described && questionsOf(described)[0];
}
