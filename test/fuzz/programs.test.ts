import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sumOf } from '../../src/algebra/field.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { readProgram } from '../../src/formats/prism/read.js';
import { findStates } from '../../src/model/names.js';
import { fuzz } from './mutate.js';

const SAMPLES = [
  ...['k-out-of-n', 'call-centre', 'inventory'].map((name) =>
    readFileSync(`examples/${name}.prism`, 'utf8').replace(/\/\/.*/g, ''),
  ),
  `dtmc const double p; global g : bool; formula f = x > 0 ? floor(log(x + 2, 2)) : -1;
module a x : [0..2]; [go] f < 2 -> p : (x'=mod(x + 1, 3)) + 1 - p : true;
[] !g => x = pow(4, 0.5)^1 -> (g'=true); endmodule
module b = a [x=y] endmodule system (a |[go]| b {go<-go}) / {go} endsystem init x = y endinit`,
];

/** A mutant may have very many states, so the limit is low. */
const read = (text) =>
  readProgram(text, {
    options: {},
    limits: { ...DEFAULT_LIMITS, states: 2000, entries: 100_000 },
    compute: (work) => work(),
    note: () => undefined,
  });

it('programs', () =>
  fuzz(SAMPLES, (text) => {
    const { field, time, actions, namedRewards = [] } = read(text);
    const target = time === 'discrete' ? field.one : field.zero;
    const rows = actions.flat().map(({ row }) => row);
    expect(rows.every(({ values }) => field.equals(sumOf(field, values), target))).toBe(true);
    for (const [, structure] of namedRewards) expect(structure().flat()).toHaveLength(rows.length);
  }));

it('conditions on variables', () => {
  const model = read(SAMPLES[0]);
  return fuzz(['working/n < 0.5 & not up', '(on_site = 1 => working > k), "init"'], (text) =>
    findStates(model, text, 'here'),
  );
});
