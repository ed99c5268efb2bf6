/** A model as PRISM's explicit files. States and choices become their numbers from 0. */
import { listed } from '../../base/words.js';
import { type Action, isChain, isSemiMarkov, type Model } from '../../model/model.js';
import { entryText, settingsSpec } from '../../model/to-spec.js';
import { nameOfKind } from '../explicit/process.js';
import { annotationLines, compactText, type Transition, transitionsOf } from './entries.js';

/** The text of each file by its extension. A `.pexp` is all of them in one. */
interface PrismFiles {
  readonly tra: string;
  readonly lab: string;
  readonly srew?: string;
  readonly trew?: string;
}

const IDENTIFIER = /^[A-Za-z_]\w*$/;

const textOf = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

/**
 * What one choice writes. A chain's state reward has its own file. A choice has none, so in
 * continuous time it earns by a jump back to its own state at rate 1, which changes nothing else.
 */
function partsOf<T>(
  model: Model<T>,
  hasChoices: boolean,
  state: number,
  action: Action<T>,
): { transitions: Transition<T>[]; stateReward: T } {
  const { zero, one, isZero } = model.field;
  const { transitions, earning } = transitionsOf(model, state, action);
  if (!hasChoices && model.time === 'discrete' && !action.transitionRewards) {
    const unrewarded = transitions.map((transition) => ({ ...transition, reward: zero }));
    return { transitions: unrewarded, stateReward: action.reward };
  }
  if (!hasChoices || (transitions.length > 0 && isZero(earning)))
    return { transitions, stateReward: earning };
  const withLoop = [...transitions, { target: state, weight: one, reward: earning }];
  return { transitions: withLoop.sort((a, b) => a.target - b.target), stateReward: zero };
}

/** The lines of the three numeric files, without their headings. */
function linesOf<T>(
  model: Model<T>,
  hasChoices: boolean,
): Record<'tra' | 'srew' | 'trew', string[]> {
  const lines = { tra: [] as string[], srew: [] as string[], trew: [] as string[] };
  model.actions.forEach((own, state) =>
    own.forEach((action, k) => {
      const { transitions, stateReward } = partsOf(model, hasChoices, state, action);
      const start = hasChoices ? `${state} ${k}` : String(state);
      const label = IDENTIFIER.test(action.name) ? ` ${action.name}` : '';
      if (!model.field.isZero(stateReward))
        lines.srew.push(`${state} ${compactText(model, stateReward)}`);
      for (const { target, weight, reward } of transitions) {
        lines.tra.push(`${start} ${target} ${compactText(model, weight)}${label}`);
        if (!model.field.isZero(reward))
          lines.trew.push(`${start} ${target} ${compactText(model, reward)}`);
      }
    }),
  );
  return lines;
}

/** PRISM needs a start, and takes only identifiers as labels. */
function prismLabels<T>({ field, initial, labels }: Model<T>): Map<string, readonly number[]> {
  const starts = initial?.flatMap((value, i) => (field.isZero(value) ? [] : [i])) ?? [0];
  const others = [...labels].filter(([label]) => label !== 'init' && IDENTIFIER.test(label));
  return new Map([['init', starts], ...others]);
}

function labelLines(labels: ReadonlyMap<string, readonly number[]>, size: number): string[] {
  const carried = Array.from({ length: size }, (): number[] => []);
  [...labels.values()].forEach((states, k) => states.forEach((state) => carried[state].push(k)));
  return [
    '# Labels',
    [...labels.keys()].map((label, k) => `${k}="${label}"`).join(' '),
    ...carried.flatMap((own, state) => (own.length > 0 ? [`${state}: ${own.join(' ')}`] : [])),
  ];
}

/** Whatever would not read back from PRISM's own lines. */
function annotationsOf<T>(
  model: Model<T>,
  written: ReadonlyMap<string, readonly number[]>,
): object {
  const { initial = null, labels = null, ...settings } = settingsSpec(model);
  const names = model.actions.map((own) => own.map(({ name }) => name));
  const isCounting = (list: readonly string[]): boolean => list.every((name, k) => name === `${k}`);
  const isKept = ([label, states]: [string, readonly number[]]): boolean =>
    String(model.labels.get(label)) === String(states);
  const durations = model.actions.map((own) =>
    own.map(({ duration }) => (duration === undefined ? null : entryText(model, duration))),
  );
  return {
    ...settings,
    ...(!isCounting(model.states) && { states: model.states }),
    ...(!names.every(isCounting) && {
      actions: new Set(names.flat()).size > 1 ? names : names[0][0],
    }),
    ...(isSemiMarkov(model) && { durations }),
    ...(typeof initial !== 'string' && { initial }),
    ...((written.size !== model.labels.size || ![...written].every(isKept)) && { labels }),
  };
}

function noteDifferences<T>(
  model: Model<T>,
  annotations: object,
  note: (text: string) => void,
): void {
  const unseen = Object.entries(annotations).flatMap(([key, value]) => (value ? [key] : []));
  if (unseen.length > 0) note(`comment lines hold ${listed(unseen)}. PRISM will not see them.`);
  if (model.time === 'continuous' && !isChain(model))
    note('PRISM and Storm do not solve a decision process in continuous time.');
}

/** With `areSiblings`, the `.tra` lists its reward files, so that they are read with it. */
export function writePrism<T>(
  model: Model<T>,
  note: (text: string) => void,
  areSiblings: boolean,
): PrismFiles {
  const hasChoices = !isChain(model);
  const size = model.states.length;
  const { tra, srew, trew } = linesOf(model, hasChoices);
  const counts = hasChoices ? `${size} ${model.actions.flat().length}` : String(size);
  const structure = '# Reward structure "reward"';
  const rewards = {
    ...(model.hasRewards &&
      (srew.length > 0 || trew.length === 0) && {
        srew: textOf([structure, '# State rewards', `${size} ${srew.length}`, ...srew]),
      }),
    ...(trew.length > 0 && {
      trew: textOf([structure, '# Transition rewards', `${counts} ${trew.length}`, ...trew]),
    }),
  };
  const labels = prismLabels(model);
  const annotations = annotationsOf(model, labels);
  noteDifferences(model, annotations, note);
  const listing = areSiblings && model.hasRewards ? { rewards: Object.keys(rewards) } : {};
  return {
    tra: textOf([
      `# Transitions (${nameOfKind({ time: model.time, hasChoices })})`,
      ...annotationLines({ ...annotations, ...listing }),
      `${counts} ${tra.length}`,
      ...tra,
    ]),
    lab: textOf(labelLines(labels, size)),
    ...rewards,
  };
}
