/** What PRISM's importer asks of the files that are written for it. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readModel } from '../../src/formats/read.js';
import { writeModel } from '../../src/formats/write.js';
import { identifiersFor } from '../../src/formats/write/prism-names.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { stateRewards } from '../../src/model/rewards.js';
import { specOf } from '../../src/model/to-spec.js';
import { modelSpecs, namedRewardSpecs, rewardsOf } from '../support/models.js';
import { PEXP } from '../support/samples.js';

const withoutComments = (text) => text.replace(/^# howard\..*\n/gm, '');

function notesOf(spec) {
  const notes = [];
  writeModel(buildModel(spec), 'prism', { onNote: (note) => notes.push(note) });
  return notes.join('\n');
}

it('have no double quote in a comment, and only identifiers as names', () => {
  fc.assert(
    fc.property(fc.oneof(modelSpecs, namedRewardSpecs), (spec) => {
      const text = writeModel(buildModel(spec), 'prism');
      expect(text).not.toMatch(/^# howard.*"/m);
      const lines = withoutComments(text);
      const names = [...lines.matchAll(/"(.*?)"|^\d.* \S+ ([^\d\s-]\S*)$/gm)].map(
        (m) => m[1] ?? m[2],
      );
      for (const name of names) expect(name).toMatch(/^(?!true$)[A-Za-z_]\w*$/);
    }),
    { numRuns: 60 },
  );
});

it('give the same rewards to a reader that skips the comments', async () => {
  await fc.assert(
    fc.asyncProperty(modelSpecs, async (spec) => {
      const model = buildModel(spec);
      const bare = await readModel(withoutComments(writeModel(model, 'prism')));
      expect([rewardsOf(bare), stateRewards(bare)]).toEqual([
        rewardsOf(model),
        stateRewards(model),
      ]);
    }),
    { numRuns: 60 },
  );
});

it("put a choice's one reward on each of its transitions, and keep those by target", async () => {
  const text = writeModel(await readModel(PEXP.replace('0 0 1 6', '0 0 1 0')), 'prism');
  expect(text).toContain('2 3 3\n0 0 0 5\n0 0 1 5\n0 1 0 3\n');
  expect(text).toContain('# Reward structure "profit"\n# State rewards\n2 1\n1 -2\n');
  expect(specOf(await readModel(text)).actions[0].rewards).toEqual(['10', '0']);
  const edited = await readModel(text.replace('0 0 0 5\n0 0 1 5', '0 0 0 7\n0 0 1 7'));
  expect(rewardsOf(edited)[0]).toBe('7 | 3');
});

it('rename only what must be renamed, and never two things alike', () => {
  const names = ['a b', 'a_b', 'a-b', 'A', 'min', '7up', 'été', 'go'];
  expect([...identifiersFor(names).values()].join(' ')).toBe('a_b2 a_b a_b3 A_ min_ _7up ete go');
});

it('come with a note on what PRISM needs, and only then', () => {
  const chain = (row, rest) => ({
    states: [0, 1],
    transitions: [row, [0, 1]],
    initial: 0,
    ...rest,
  });
  expect(notesOf(chain(['1/4', '3/4']))).not.toMatch(/-exact|negative|identifiers|formulas/);
  expect(notesOf(chain(['1/3', '2/3']))).toContain('-exact');
  expect(notesOf(chain([0, 1], { rewards: ['1/3', 0] }))).toContain('-exact');
  expect(notesOf(chain([0, 1], { rewards: [-1, 0] }))).toContain('negative');
  expect(notesOf(chain([0, 1], { labels: { F: 1 } }))).toContain('"F" as "F_"');
  expect(notesOf(exampleSpec('two-state'))).toContain('no formulas');
});
