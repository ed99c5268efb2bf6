/** The documents of the views other than Ask. */
import { cached } from '../../src/base/cache.js';
import { actionNames, isChain } from '../../src/model/model.js';
import { askAnalyze } from '../../src/questions/analyze.js';
import type { Answer } from '../../src/questions/answer.js';
import { askCheck } from '../../src/questions/check.js';
import { pictureOf } from '../../src/questions/plot.js';
import { askReport } from '../../src/questions/report.js';
import { askRewards } from '../../src/questions/rewards.js';
import { askSensitivity } from '../../src/questions/sensitivity.js';
import { askSolve } from '../../src/questions/solve.js';
import { inStyle } from '../../src/questions/style.js';
import { askTransient } from '../../src/questions/transient.js';
import type { Document } from '../../src/report/document.js';
import { wordedDocument } from '../../src/report/map-document.js';
import { claimsIn } from '../../src/verify/pasted.js';
import { FOR_PAGE } from '../messages.js';
import type { Setting } from '../session.js';
import type { Question, Topic } from '../views.js';
import type { Memory } from './memory.js';

export interface ViewSetting extends Setting {
  readonly show?: string;
  readonly claims?: string;
}

/** In the reader's style of numbers. */
function styledDocument(answer: Answer, steps: boolean, { digits }: Setting): Document {
  return inStyle(answer, { digits }).document(steps);
}

export function pageDocument(answer: Answer, steps: boolean, setting: Setting): Document {
  return wordedDocument(styledDocument(answer, steps, setting), FOR_PAGE);
}

/** The actions that the chain views follow: the chosen ones, or else the optimal ones. */
export function policyOf(memory: Memory, { policy }: Setting): string[] {
  return actionNames(memory.model, memory.study({ policy }).policy());
}

function ask(memory: Memory, question: Question, setting: ViewSetting): Answer {
  const { model } = memory;
  const { start, show, claims = '', digits } = setting;
  const policy = (): string[] | undefined =>
    isChain(model) ? undefined : policyOf(memory, setting);
  switch (question) {
    case 'solve':
      return askSolve(model, { digits });
    case 'sensitivity': {
      const answer = askSensitivity(model, { digits });
      memory.regions = answer.data.regions;
      return answer;
    }
    case 'transient':
      return askTransient(model, { policy: policy(), from: start, digits });
    case 'rewards':
      return askRewards(model, { policy: policy(), from: start, digits });
    case 'analyze':
      return askAnalyze(model, { policy: policy(), initial: start, show, digits });
    case 'check':
      return askCheck(model, claimsIn(claims, model), {
        policy: setting.policy,
        initial: start,
        digits,
      });
  }
}

export function documentOf(memory: Memory, topic: Topic, setting: ViewSetting): Document {
  const { model, answers, regions } = memory;
  const { policy, start, show, claims, digits } = setting;
  if ('picture' in topic)
    return [pictureOf(model, topic.picture, { policy, initial: start, regions })];
  const key = JSON.stringify([topic.question, policy, start, show, claims, digits]);
  const answer = cached(answers, key, () => ask(memory, topic.question, setting));
  return pageDocument(answer, topic.steps ?? false, setting);
}

export function reportOf({ named }: Memory, setting: Setting): Document {
  const report = askReport(named, { policy: setting.policy, sections: 'all' });
  return styledDocument(report, true, setting);
}
