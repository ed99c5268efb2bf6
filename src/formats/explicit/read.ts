/** PRISM's and Storm's explicit files: a `.tra` with its siblings, or everything in one `.pexp`. */
import { HowardError, within } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import { listed } from '../../base/words.js';
import { countingNames, type Draft, SETTING_KEYS } from '../../model/draft.js';
import { asList, cleanName, wrongShape } from '../../model/loose.js';
import { StateIndex } from '../../model/state-index.js';
import { readAnnotations } from '../annotations.js';
import type { Context } from '../context.js';
import { faultIn } from '../lines.js';
import { readLabels } from './labels.js';
import { type Choice, labelled, type Process } from './process.js';
import type { RewardSection } from './rewards.js';
import { type Section, sectionsOf } from './sections.js';
import {
  holdsRewards,
  namedStructures,
  rewardFile,
  rewardSection,
  structuresOf,
} from './structures.js';
import { checkCounts, readTransitions, type Transitions } from './transitions.js';

const KEYS = [
  ...SETTING_KEYS.filter((key) => key !== 'namedRewards'),
  ...(['states', 'actions', 'durations', 'rewards'] as const),
];

function listOf(value: unknown, length: number): readonly unknown[] {
  const list = asList(value);
  if (list?.length !== length) throw wrongShape(`a list of ${length} items`, value);
  return list;
}

/** Hands out an annotation that has a list for each state, with an item for each choice, or one text for all. */
function annotateChoices(
  { choices }: Process,
  key: string,
  value: unknown,
  annotate: (choice: Choice, item: unknown) => void,
): void {
  if (value === undefined) return;
  if (typeof value === 'string') return choices.flat().forEach((choice) => annotate(choice, value));
  within(`howard.${key}`, () =>
    listOf(value, choices.length).forEach((items, state) =>
      listOf(items, choices[state].length).forEach((item, k) => annotate(choices[state][k], item)),
    ),
  );
}

/** The file beside the model's whose name ends so, gzipped or not if the model's is. */
async function sibling(
  ending: string,
  { options: { fileName = '' }, textOf }: Context,
): Promise<{ name: string; text?: string }> {
  const [, stem, tra, packing = ''] = /^(.*)\.(tra)(\.gz(?:ip)?)?$/is.exec(fileName) ?? [];
  if (stem === undefined) return { name: ending };
  const name = stem + (tra === 'TRA' ? ending.toUpperCase() : ending);
  const text = await textOf(name + packing);
  if (text === undefined && packing) return { name, text: await textOf(name) };
  return { name: name + packing, text };
}

async function labelsOf(
  sections: readonly Section[],
  { choices, starts }: Transitions,
  context: Context,
): Promise<Map<string, number[]>> {
  const own = sections.find(({ holds }) => holds === 'labels');
  const { name, text = '' } = own ? { name: '' } : await sibling('.lab', context);
  const lines = sectionsOf(text).flatMap((section) => section.lines);
  const labels = own
    ? readLabels(own.lines, choices.length)
    : within(name, () => readLabels(lines, choices.length));
  if (starts.length === 0) return labels;
  const marked = new Set(starts);
  const init = new Set(labels.get('init') ?? marked);
  if (init.size === marked.size && starts.every((state) => init.has(state)))
    return labels.set('init', [...marked]);
  const cause = `the transitions mark ${listed([...marked].map(String))} as initial, and the label "init" does not agree.`;
  throw new HowardError('INVALID_MODEL', `${cause} Check that the files belong together.`);
}

/** The model is whole without its variables, so a list that cannot be read is only noted. */
async function stateListOf(
  sections: readonly Section[],
  context: Context,
): Promise<string | undefined> {
  const own = sections.find(({ holds }) => holds === 'states');
  if (own) return own.lines.map(({ text }) => text).join('\n');
  try {
    return (await sibling('.sta', context)).text;
  } catch (error) {
    if (!(error instanceof HowardError)) throw error;
    context.note(['the variables were not read: ', error.words]);
    return undefined;
  }
}

/** A `.tra` that `convert` wrote lists the reward files beside it, as in "srew" or "2.trew". */
async function listedRewards(list: unknown, context: Context): Promise<RewardSection[]> {
  const sections: RewardSection[] = [];
  for (const item of new Set(asList(list))) {
    const [, number = '', extension] = /^(?:(\d+)\.)?([st]rew)$/.exec(String(item)) ?? [];
    if (!extension) continue;
    const { name, text } = await sibling(`${number}.${extension}`, context);
    if (text !== undefined) sections.push(...rewardFile(name, text, context.limits));
    else if (!context.options.rewards?.length) {
      context.note([
        `the rewards are in a .${extension} file.`,
        advice` Name it with ${option('rewards')}.`,
      ]);
    }
  }
  return sections;
}

/** A name in a formula. The e of an exponent follows a digit, and Java has words for no number. */
const PARAMETER = /(?<![\w.])(?!NaN\b|Infinity\b)[A-Za-z]\w*/g;

/** PRISM's parametric export declares nothing: its values are formulas. */
function parametersOf({ choices, hasChoices }: Process, rewards: readonly Section[]): string[] {
  const names = new Set<string>();
  const search = (text = ''): void => {
    if (/[A-Za-z]/.test(text)) for (const [name] of text.matchAll(PARAMETER)) names.add(name);
  };
  for (const own of choices)
    for (const { row } of own) row.values.forEach((value) => search(value));
  // A word after the value of a transition's reward is its action.
  for (const { lines } of rewards) {
    for (const { text } of lines)
      if (/[A-Za-z]/.test(text))
        text.split(/\s+/, hasChoices ? 4 : 3).forEach((word) => search(word));
  }
  return [...names];
}

function modelSections(text: string, context: Context): { sections: Section[]; moves: Section } {
  checkCounts(text, context.limits);
  const sections = sectionsOf(text);
  const [moves, second] = sections.filter(({ holds = 'transitions' }) => holds === 'transitions');
  if (!moves) throw new HowardError('SYNTAX', 'there are no transitions. Give the .tra file.');
  if (second) throw faultIn(second.line, 'a second list of transitions starts. Keep one.');
  return { sections, moves };
}

export async function readExplicit(text: string, context: Context): Promise<Draft> {
  const { limits, note } = context;
  const { sections, moves, process } = context.compute(() => {
    const found = modelSections(text, context);
    return { ...found, process: readTransitions(found.moves, context) };
  });
  const size = process.choices.length;
  const comments = sections.flatMap((section) => (holdsRewards(section) ? [] : section.comments));
  const {
    states: names,
    actions,
    durations,
    rewards,
    ...settings
  } = readAnnotations(comments, KEYS, limits);
  const states = within('howard.states', () =>
    names === undefined
      ? countingNames(size, 0)
      : new StateIndex(listOf(names, size).map(cleanName)).names,
  );
  annotateChoices(process, 'actions', actions, (choice, name) => (choice.name = cleanName(name)));
  annotateChoices(process, 'durations', durations, (choice, duration) => {
    choice.duration = duration ?? undefined;
  });
  const labels = await labelsOf(sections, process, context);
  const own = [
    ...sections.filter(holdsRewards).map((section) => rewardSection(section, limits)),
    ...(await listedRewards(rewards, context)),
  ];
  const structures = structuresOf(process, own);
  const unnamed = structures.find(({ isStanding }) => isStanding);
  const standing = unnamed?.table().rows;
  const [named, given] = await namedStructures(
    process,
    structures.filter((one) => one !== unnamed),
    context,
  );
  const found = 'parameters' in settings ? [] : parametersOf(process, [...own, ...given]);
  if (found.length > 0) note(`letters were read as parameters: ${listed(found)}.`);
  const isTold = moves.name !== undefined || !/^\d/.test(moves.lines[0].text);
  return {
    time: process.time,
    isTimeAssumed: !isTold && !process.hasChoices && context.options.time === undefined,
    states,
    actions: standing
      ? process.choices.map((all, i) =>
          all.map((choice, k) => ({ ...choice, rewards: [], ...standing[i][k] })),
        )
      : process.choices,
    listsEvents: true,
    stateList: await stateListOf(sections, context),
    parameters: found,
    ...named,
    ...labelled(labels, states, 'initial' in settings ? () => undefined : note),
    ...settings,
  };
}
