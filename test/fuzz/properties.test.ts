import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ask, readModel } from '../../src/index.js';
import { fuzz } from './mutate.js';

const STEPS = `dtmc module m x : [0..2] init 1;
[go] x = 1 -> 1/4 : (x'=0) + 1/4 : (x'=2) + 1/2 : true; endmodule
label "up" = x > 0; rewards "r" [go] true : 1; x = 2 : 3; endrewards`;

test.each([
  [
    'a chain',
    STEPS,
    [
      'P=? [ "up" U[1,n+2] P>=1 [ G<3 x=2 ] ] / (1 - S=? [ !"up" ])',
      'filter(avg, R{"r"}=? [ C<=4 ] + floor(R{1}=? [ I=2 ]), x>0 => "init")',
      'const int k = 2; formula f = x + k; label "l" = f > 2;\n"a": P<1 [ X "l" {x=1} ]; // c\n"a" ? R=? [ S ] : 0\npi[up]',
      'min(R=? [ F x!=1 ], R=? [ C ]) > 1 | filter(exists, P>0.5 [ !(x=1 W>1 "deadlock") ])',
    ],
  ],
  [
    'a decision process',
    readFileSync('examples/inventory.prism', 'utf8'),
    [
      'Pmax=? [ stock>0 R<=3 !"sold_out" ] - Rmin=? [ S ]',
      'R{"profit"}>=2 [ C<=3 ] & P<1 [ F>=2 stock=1 ]',
    ],
  ],
])('properties of %s', async (_, program, samples) => {
  const model = await readModel(program, { fileName: 'm.prism' });
  await fuzz(samples, (text) => {
    const result = ask(model, text);
    expect(`${result}${result.toLatex()}`).not.toMatch(/NaN|\[object/);
  });
});
