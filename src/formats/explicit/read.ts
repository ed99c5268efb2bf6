/** PRISM's and Storm's explicit files: a `.tra` with its siblings, or everything in one `.pexp`. */
import { HowardError, within } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import { countingNames, type Draft, SETTING_KEYS } from '../../model/draft.js';
import { asList, cleanName, wrongShape } from '../../model/loose.js';
import { StateIndex } from '../../model/state-index.js';
import { readAnnotations } from '../annotations.js';
import type { Context } from '../context.js';
import { faultIn } from '../lines.js';
import { readLabels } from './labels.js';
import { type Choice, labelled, type Process } from './process.js';
import { addRewardFile, addRewards, addRewardSection, type RewardStructure } from './rewards.js';
import { type Section, sectionsOf } from './sections.js';
import { readTransitions } from './transitions.js';

const KEYS = [...SETTING_KEYS, 'states', 'actions', 'durations', 'rewards'] as const;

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

function structuresOf(process: Process, sections: readonly Section[]): RewardStructure[] {
  const groups: Section[][] = [];
  for (const section of sections.filter(({ holds }) => holds?.endsWith('rewards'))) {
    const group = groups.at(-1);
    const isPartner = group?.every((s) => s.name === section.name && s.holds !== section.holds);
    if (group && isPartner) group.push(section);
    else groups.push([section]);
  }
  return groups.map((group) => ({
    name: group[0].name ?? '',
    add: () => group.forEach((section) => addRewardSection(process, section)),
  }));
}

/** The file beside the model's that has this extension. */
async function sibling(
  extension: string,
  { options: { fileName = '' }, textOf }: Context,
): Promise<{ name: string; text?: string }> {
  const isCapital = fileName.endsWith('.TRA');
  const name = fileName.replace(/tra$/i, isCapital ? extension.toUpperCase() : extension);
  return { name, text: /\.tra$/i.test(fileName) ? await textOf(name) : undefined };
}

async function labelsOf(
  sections: readonly Section[],
  stateCount: number,
  context: Context,
): Promise<Map<string, number[]>> {
  const own = sections.find(({ holds }) => holds === 'labels');
  if (own) return readLabels(own.lines, stateCount);
  const { name, text = '' } = await sibling('lab', context);
  const lines = sectionsOf(text).sections.flatMap((section) => section.lines);
  return within(name, () => readLabels(lines, stateCount));
}

/** A `.tra` that `convert` wrote lists the reward files beside it. */
async function addListedRewards(
  process: Process,
  listed: unknown,
  context: Context,
): Promise<void> {
  for (const extension of ['srew', 'trew']) {
    if (!asList(listed)?.includes(extension)) continue;
    const { name, text } = await sibling(extension, context);
    if (text !== undefined) addRewardFile(process, name, text);
    else
      context.note([
        `the rewards are in a .${extension} file.`,
        advice` Name it with ${option('rewards')}.`,
      ]);
  }
}

export async function readExplicit(text: string, context: Context): Promise<Draft> {
  const { sections, comments } = sectionsOf(text);
  const [moves, second] = sections.filter(({ holds = 'transitions' }) => holds === 'transitions');
  if (!moves) throw new HowardError('SYNTAX', 'there are no transitions. Give the .tra file.');
  if (second) throw faultIn(second.line, 'a second list of transitions starts. Keep one.');
  const process = readTransitions(moves, context);
  const size = process.choices.length;
  const annotations = readAnnotations(comments, KEYS, context.limits);
  const { states: names, actions, durations, rewards, ...settings } = annotations;
  const states = within('howard.states', () =>
    names === undefined
      ? countingNames(size, 0)
      : new StateIndex(listOf(names, size).map(cleanName)).names,
  );
  annotateChoices(process, 'actions', actions, (choice, name) => (choice.name = cleanName(name)));
  annotateChoices(process, 'durations', durations, (choice, duration) => {
    choice.duration = duration ?? undefined;
  });
  const labels = await labelsOf(sections, size, context);
  if (!context.options.rewards?.length) await addListedRewards(process, rewards, context);
  await addRewards(process, structuresOf(process, sections), context);
  const isTold = moves.name !== undefined || !/^\d/.test(moves.lines[0].text);
  return {
    time: process.time,
    isTimeAssumed: !isTold && !process.hasChoices && context.options.time === undefined,
    states,
    actions: process.choices,
    listsEvents: true,
    ...labelled(labels, states, 'initial' in settings ? () => undefined : context.note),
    ...settings,
  };
}
