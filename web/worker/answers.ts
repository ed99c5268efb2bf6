/** Puts the page's questions to the engine. */
import { cached } from '../../src/base/cache.js';
import { withNamedVariables } from '../../src/formats/prism/tabulated.js';
import { buildModel } from '../../src/model/build.js';
import { actionNames, isChain, type Model } from '../../src/model/model.js';
import type { ModelSpec } from '../../src/model/spec.js';
import { Study } from '../../src/quantities/study.js';
import { askAnalyze } from '../../src/questions/analyze.js';
import type { Answer } from '../../src/questions/answer.js';
import { askCheck } from '../../src/questions/check.js';
import { pictureOf } from '../../src/questions/plot.js';
import { askReport } from '../../src/questions/report.js';
import { askRewards } from '../../src/questions/rewards.js';
import { askSensitivity, type RegionData } from '../../src/questions/sensitivity.js';
import { askSolve } from '../../src/questions/solve.js';
import { inStyle } from '../../src/questions/style.js';
import { askTransient } from '../../src/questions/transient.js';
import type { Document } from '../../src/report/document.js';
import { wordedDocument } from '../../src/report/map-document.js';
import { SHOWN_DIGITS } from '../../src/report/write/rounding.js';
import { claimsIn } from '../../src/verify/pasted.js';
import { FOR_PAGE } from '../messages.js';
import type { Question, Topic } from '../views.js';

/** All that an answer depends on. */
export interface Setting {
  readonly model: ModelSpec;
  readonly set: Readonly<Record<string, string>>;
  readonly policy?: readonly string[];
  readonly from?: string;
  readonly show?: string;
  readonly claims?: string;
}

/** The parts of a view share their model and their answers, as does the switch to decimals. */
interface Memory {
  readonly key: string;
  readonly model: Model<unknown>;
  /** By policy. */
  readonly studies: Map<string, Study>;
  readonly answers: Map<string, Answer>;
  regions?: readonly RegionData<unknown>[];
}

let remembered: Memory | undefined;

function recall({ model, set }: Setting): Memory {
  const key = JSON.stringify([model, set]);
  if (remembered?.key !== key)
    remembered = {
      key,
      model: withNamedVariables(buildModel(model, { set }), true),
      studies: new Map(),
      answers: new Map(),
    };
  return remembered;
}

/** The actions that the chain views follow: the chosen ones, or else the optimal ones. */
export function policyOf(setting: Setting): string[] {
  const { model, studies } = recall(setting);
  const { policy } = setting;
  const study = cached(studies, JSON.stringify(policy ?? null), () => new Study(model, { policy }));
  return actionNames(model, study.policy());
}

function ask(question: Question, setting: Setting): Answer {
  const memory = recall(setting);
  const { model } = memory;
  const { from, show, claims = '' } = setting;
  const policy = (): string[] | undefined => (isChain(model) ? undefined : policyOf(setting));
  switch (question) {
    case 'solve':
      return askSolve(model);
    case 'sensitivity': {
      const answer = askSensitivity(model);
      memory.regions = answer.data.regions;
      return answer;
    }
    case 'transient':
      return askTransient(model, { policy: policy(), from });
    case 'rewards':
      return askRewards(model, { policy: policy(), from });
    case 'analyze':
      return askAnalyze(model, { policy: policy(), show });
    case 'check':
      return askCheck(model, claimsIn(claims, model), { policy: setting.policy });
  }
}

function shown(answer: Answer, steps: boolean, decimals: boolean): Document {
  return inStyle(answer, { digits: decimals ? SHOWN_DIGITS : undefined }).document(steps);
}

export function documentOf(topic: Topic, setting: Setting, decimals = false): Document {
  const { model, answers, regions } = recall(setting);
  const { policy, from, show, claims } = setting;
  if ('picture' in topic)
    return [pictureOf(model, topic.picture, { policy, initial: from, regions })];
  const key = JSON.stringify([topic.question, policy, from, show, claims]);
  const answer = cached(answers, key, () => ask(topic.question, setting));
  return wordedDocument(shown(answer, topic.steps ?? false, decimals), FOR_PAGE);
}

export function reportOf(setting: Setting, decimals = false): Document {
  const answer = askReport(recall(setting).model, { policy: setting.policy, sections: 'all' });
  return shown(answer, true, decimals);
}
