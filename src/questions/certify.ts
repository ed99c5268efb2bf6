/** Whether a saved result of `solve` is right for a model. */
import { HowardError } from '../base/errors.js';
import { advice, command, option } from '../base/hints.js';
import { type Model, requireNumeric } from '../model/model.js';
import { type Document, paragraph } from '../report/document.js';
import { bestOf, quantityOf } from '../report/results/optimum.js';
import { certify } from '../verify/certificate.js';
import type { Answer } from './answer.js';

/**
 * The data of `certify`.
 * @example
 * const data: CertifyData = certify(example('taxicab'), solve(example('taxicab')));
 */
export interface CertifyData {
  readonly states: readonly string[];
  /** Whether the result meets every optimality condition of the question that it states. */
  readonly certified: boolean;
  /** If it does not, the first place where it fails. */
  readonly reason?: string;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new HowardError('SYNTAX', [
      'The result is not JSON.',
      advice` Save one with ${command('solve', option('model', 'MODEL'), option('output', 'result.json'))}.`,
    ]);
  }
}

/** `result` is the JSON text that `solve` wrote, or its data. */
export function askCertify(given: Model<unknown>, result: string | object): Answer<CertifyData> {
  const model = requireNumeric(given, 'A certificate');
  const verdict = certify(model, typeof result === 'string' ? parsed(result) : result);
  const { certified } = verdict;
  const document = (): Document => {
    if (!verdict.certified) return [paragraph(`Rejected. ${verdict.reason}`)];
    const { claimed } = verdict;
    const lead = `Certified. The result meets every condition for the ${bestOf(claimed.model)} `;
    return [paragraph(lead, ...quantityOf(claimed), '.')];
  };
  const reason = verdict.certified ? undefined : verdict.reason;
  const data = { states: model.states, certified, reason };
  return { field: model.field, data, document, failed: !certified };
}
