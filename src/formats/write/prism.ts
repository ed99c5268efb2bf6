/** A model as PRISM's explicit files. States and choices become their numbers from 0. */
import { listed, quoted } from '../../base/words.js';
import { type Action, isChain, isSemiMarkov, type Model } from '../../model/model.js';
import { unchosenRewards, withRewards } from '../../model/rewards.js';
import { entryText, settingsSpec } from '../../model/to-spec.js';
import { nameOfKind } from '../explicit/process.js';
import { annotationLines, compactText, transitionsOf } from './entries.js';
import { identifiersFor } from './prism-names.js';
import { type PrismRewards, prismRewards } from './prism-rewards.js';

type Note = (text: string) => void;

interface Structure extends PrismRewards {
  /** Null for the rewards that the model has beside its named ones. */
  readonly name: string | null;
}

const textOf = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

/** PRISM splits even a comment into fields, and stops at a double quote. */
function commentLines(annotations: object): string[] {
  const requoted: Record<string, string> = { '"': "'", "'": '\\u0027', '\\"': '\\u0022' };
  return annotationLines(annotations).map((line) =>
    line.replace(/\\.|["']/g, (mark) => requoted[mark] ?? mark),
  );
}

function structuresOf<T>(model: Model<T>, hasChoices: boolean): Structure[] {
  const named = unchosenRewards(model).map(([name]) => ({
    name,
    ...prismRewards(withRewards(model, name, ''), hasChoices),
  }));
  if (!model.hasRewards) return named;
  const [chosen = '', another] = model.chosenRewards ?? [];
  const sole = another === undefined && /\D/.test(chosen) ? chosen : 'reward';
  return [{ name: named.length > 0 ? null : sole, ...prismRewards(model, hasChoices) }, ...named];
}

/** A state that is never left gets a loop too, since PRISM would take it for a deadlock. */
function transitionLines<T>(
  model: Model<T>,
  hasChoices: boolean,
  loops: ReadonlySet<string>,
): string[] {
  const labelOf = ({ name, label = name }: Action<T>): string => label;
  const labels = identifiersFor(
    model.actions
      .flat()
      .map(labelOf)
      .filter((label) => /\D/.test(label)),
  );
  return model.actions.flatMap((own, state) =>
    own.flatMap((action, k) => {
      const { transitions } = transitionsOf(model, state, action);
      const hasLoop = transitions.length === 0 || loops.has(`${state} ${k}`);
      const start = hasChoices ? `${state} ${k}` : `${state}`;
      const label = labels.get(labelOf(action)) ?? '';
      return [...transitions, ...(hasLoop ? [{ target: state, weight: model.field.one }] : [])]
        .sort((a, b) => a.target - b.target)
        .map(
          ({ target, weight }) =>
            `${start} ${target} ${compactText(model, weight)}${label && ` ${label}`}`,
        );
    }),
  );
}

/** PRISM pairs the two kinds of file by their order, so each of several structures has both. */
function rewardFiles(
  structures: readonly Structure[],
  identifiers: ReadonlyMap<string, string>,
  counts: { srew: string; trew: string },
): [ending: string, text: string][] {
  const isSole = structures.length === 1;
  return structures.flatMap(({ name, byTarget, ...lines }, k) => {
    const identifier = name === null ? undefined : identifiers.get(name);
    const hasTrew = lines.trew.length + byTarget.length > 0;
    const isNeeded = { srew: lines.srew.length > 0 || !hasTrew, trew: hasTrew };
    const kinds = (['srew', 'trew'] as const).filter((kind) => !isSole || isNeeded[kind]);
    return kinds.map((kind): [string, string] => [
      `${isSole ? '' : k + 1}.${kind}`,
      textOf([
        `# Reward structure${identifier ? ` "${identifier}"` : ''}`,
        kind === 'srew' ? '# State rewards' : '# Transition rewards',
        ...commentLines({
          ...(identifier !== name && { name }),
          ...(kind === 'trew' && byTarget.length > 0 && { byTarget }),
        }),
        `${counts[kind]} ${lines[kind].length}`,
        ...lines[kind],
      ]),
    ]);
  });
}

/** PRISM needs a start, which it knows by the label `init`. */
function startsOf<T>({ field, initial }: Model<T>): number[] {
  return initial?.flatMap((value, i) => (field.isZero(value) ? [] : [i])) ?? [0];
}

function prismLabels<T>(
  model: Model<T>,
  identifiers: ReadonlyMap<string, string>,
): Map<string, readonly number[]> {
  const others = [...identifiers].map(
    ([label, written]) => [written, model.labels.get(label) ?? []] as const,
  );
  return new Map([['init', startsOf(model)], ...others]);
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

function noteDifferences<T>(model: Model<T>, annotations: object, note: Note): void {
  // PRISM has every label, if under another name.
  const unseen = Object.entries(annotations).flatMap(([key, value]) =>
    value && key !== 'labels' ? [key] : [],
  );
  if (unseen.length > 0) note(`comment lines hold ${listed(unseen)}. PRISM will not see them.`);
  if (model.time === 'continuous' && !isChain(model))
    note('PRISM and Storm do not solve a decision process in continuous time.');
}

function noteRenamings(renamings: readonly (readonly [string, string])[], note: Note): void {
  const changed = renamings.filter(([name, identifier]) => name !== identifier);
  const pairs = changed.map(([name, identifier]) => `${quoted(name)} as ${quoted(identifier)}`);
  if (pairs.length > 0) note(`PRISM takes only identifiers as names, and knows ${listed(pairs)}.`);
}

function noteValues<T>(
  { field }: Model<T>,
  tra: readonly string[],
  structures: readonly Structure[],
  note: Note,
): void {
  const lines = [tra, ...structures.flatMap(({ srew, trew }) => [srew, trew])];
  if (field.parameters.length > 0)
    note(`PRISM imports no formulas. For it, give ${listed(field.parameters)} values first.`);
  else if (lines.some((own) => own.some((line) => line.includes('/')))) {
    const labels = 'That engine sees no imported labels, so name states by number, as in x=0.';
    note(`some values are fractions, which PRISM reads only with its switch -exact. ${labels}`);
  }
  if (structures.some(({ hasNegative }) => hasNegative))
    note('some rewards are negative, and PRISM answers no question about those.');
}

/**
 * The text of each file by the ending of its name, such as ".tra" or "2.srew". A `.pexp` is all of
 * them in one. With `areSiblings`, the `.tra` lists its reward files, so that they are read with it.
 */
export function writePrism<T>(
  model: Model<T>,
  note: Note,
  areSiblings: boolean,
): Map<string, string> {
  const hasChoices = !isChain(model);
  const size = model.states.length;
  const counts = hasChoices ? `${size} ${model.actions.flat().length}` : `${size}`;
  const structures = structuresOf(model, hasChoices);
  const tra = transitionLines(model, hasChoices, new Set(structures.flatMap(({ loops }) => loops)));
  const rewardNames = identifiersFor(structures.flatMap(({ name }) => name ?? []));
  const rewards = rewardFiles(structures, rewardNames, { srew: `${size}`, trew: counts });
  const isStart = (label: string): boolean =>
    label === 'init' && String(model.labels.get(label)) === String(startsOf(model));
  const labelNames = identifiersFor([...model.labels.keys()].filter((label) => !isStart(label)));
  const labels = prismLabels(model, labelNames);
  const annotations = annotationsOf(model, labels);
  noteDifferences(model, annotations, note);
  noteRenamings([...labelNames, ...rewardNames], note);
  noteValues(model, tra, structures, note);
  const endings = rewards.map(([ending]) => ending.replace(/^\./, ''));
  const listing = areSiblings && endings.length > 0 && { rewards: endings };
  const heading = `# Transitions (${nameOfKind({ time: model.time, hasChoices })})`;
  const comments = commentLines({ ...annotations, ...listing });
  return new Map([
    ['.tra', textOf([heading, ...comments, `${counts} ${tra.length}`, ...tra])],
    ['.lab', textOf(labelLines(labels, size))],
    ...rewards,
  ]);
}
