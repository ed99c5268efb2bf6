import console from 'node:console';
import { expect, test, vi } from 'vitest';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';

test("the example program derives the book's lathe and prints Table D.4", async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  const { latheModel } = await import('../../examples/lathe-table.js');
  const rows = log.mock.calls.slice(1).map(([line]) => line.trim().split(/ +/));
  log.mockRestore();
  expect(rows).toEqual([
    ['0.1', '0.54930', '0.93750', '1.04736'],
    // The book has 0.97361 in the middle.
    ['0.16', '0.55922', '0.97360', '1.10711'],
    ['0.25', '0.75000', '1.06108', '1.24083'],
  ]);
  expect(buildModel(latheModel('2', '1/2')).actions).toEqual(
    buildModel(exampleSpec('lathe')).actions,
  );
  for (const set of [
    { mu: '7/3', nu: '5/11' },
    { mu: '1/13', nu: '17' },
  ])
    expect(buildModel(exampleSpec('lathe-in-letters'), { set }).actions).toEqual(
      buildModel(latheModel(set.mu, set.nu)).actions,
    );
});
