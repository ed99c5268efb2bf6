/** Gathers the reward structures of a model: its own, and those of the files that the caller names. */
import { HowardError, within } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import type { Limits } from '../../base/limits.js';
import { quoted, suggestion } from '../../base/words.js';
import type { Draft, DraftStructure } from '../../model/draft.js';
import { cleanName } from '../../model/loose.js';
import { readAnnotations } from '../annotations.js';
import { type Context, extensionOf } from '../context.js';
import { faultIn } from '../lines.js';
import type { Process, RewardTable } from './process.js';
import { type RewardSection, rewardTableOf } from './rewards.js';
import { type Section, sectionsOf } from './sections.js';

export interface Structure {
  /** Empty if it has none. */
  readonly name: string;
  /** Whether these are the rewards that the model has beside its named ones. */
  readonly isStanding?: boolean;
  table(): RewardTable;
}

export function holdsRewards({ holds }: Section): boolean {
  return holds === 'state rewards' || holds === 'transition rewards';
}

export function rewardSection(section: Section, limits: Limits, file?: string): RewardSection {
  const annotations = readAnnotations(section.comments, ['name', 'byTarget'], limits);
  const { name, byTarget } = annotations;
  const isPrisms = section.holds !== undefined || /^[st]rew$/.test(extensionOf(file));
  return {
    ...section,
    name: name === undefined ? section.name : cleanName(name),
    isStanding: 'name' in annotations && name === undefined,
    file,
    isPrisms,
    byTarget,
  };
}

export function rewardFile(file: string, text: string, limits: Limits): RewardSection[] {
  return within(file, () =>
    sectionsOf(text).map((section) => {
      if (section.holds && !holdsRewards(section))
        throw faultIn(section.line, `this file holds ${section.holds}, not rewards.`);
      return rewardSection(section, limits, file);
    }),
  );
}

/** The state rewards and the transition rewards of one name follow each other. */
export function structuresOf(process: Process, sections: readonly RewardSection[]): Structure[] {
  const groups: RewardSection[][] = [];
  for (const section of sections) {
    const isPartner = ({ name, holds }: Section): boolean =>
      name === section.name && Boolean(holds && section.holds) && holds !== section.holds;
    const group = groups.at(-1);
    if (group?.every(isPartner)) group.push(section);
    else groups.push([section]);
  }
  return groups.map((group) => ({
    name: group[0].name ?? '',
    isStanding: group[0].isStanding,
    table: () => rewardTableOf(process, group),
  }));
}

/** The structures by name, and the sections of those that came from the caller's files. */
export async function namedStructures(
  process: Process,
  own: readonly Structure[],
  { options, limits, textOf }: Context,
): Promise<[Pick<Draft, 'rewardStructures' | 'chosenRewards'>, RewardSection[]]> {
  const rewardStructures = new Map<string, DraftStructure>();
  /** One without a name of its own goes by its number. */
  const add = ({ name, table }: Structure): string => {
    let key = name;
    for (let k = rewardStructures.size + 1; !key || rewardStructures.has(key); k++) key = `${k}`;
    rewardStructures.set(key, () => table().rows);
    return key;
  };
  const names = own.map(add);
  const chosenRewards: string[] = [];
  const files: RewardSection[][] = [];
  for (const name of options.rewards ?? []) {
    const isOwn = names.includes(name) || names.some((_, k) => name === `${k + 1}`);
    const text = isOwn ? undefined : await textOf(name);
    if (isOwn) chosenRewards.push(name);
    else if (text !== undefined) files.push(rewardFile(name, text, limits));
    else {
      const hint = names.length > 0 ? suggestion(name, names) : 'Check the path.';
      const cause = say`${option('rewards')}: there is no file or reward structure ${quoted(name)}. ${hint}`;
      throw new HowardError('UNKNOWN_NAME', cause);
    }
  }
  const sections = files.flat();
  const given = structuresOf(process, sections);
  // Storm writes an empty file for rewards that are all zero.
  if (files.length > 0 && given.length === 0)
    given.push({ name: '', table: () => rewardTableOf(process, []) });
  chosenRewards.push(...given.map(add));
  return [{ rewardStructures, chosenRewards }, sections];
}
