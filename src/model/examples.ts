/** The built-in models: the book's, and four more with parameters. */
import { HowardError } from '../base/errors.js';
import { quoted, suggestion } from '../base/words.js';
import { automobile } from './examples/automobile.js';
import foremanChain from './examples/foreman-chain.json' with { type: 'json' };
import foreman from './examples/foreman.json' with { type: 'json' };
import gamblersRuin from './examples/gamblers-ruin.json' with { type: 'json' };
import latheInLetters from './examples/lathe-in-letters.json' with { type: 'json' };
import lathe from './examples/lathe.json' with { type: 'json' };
import multichain from './examples/multichain.json' with { type: 'json' };
import parallelUnits from './examples/parallel-units.json' with { type: 'json' };
import periodic from './examples/periodic.json' with { type: 'json' };
import repairable from './examples/repairable.json' with { type: 'json' };
import taxicab from './examples/taxicab.json' with { type: 'json' };
import toymakerChain from './examples/toymaker-chain.json' with { type: 'json' };
import toymaker from './examples/toymaker.json' with { type: 'json' };
import twoClasses from './examples/two-classes.json' with { type: 'json' };
import twoState from './examples/two-state.json' with { type: 'json' };
import type { ModelSpec } from './spec.js';

const CATALOGUE: readonly (readonly [string, ModelSpec | (() => ModelSpec), string])[] = [
  ['toymaker-chain', toymakerChain, 'a toy is in favour or out of it: two states with rewards'],
  ['toymaker', toymaker, 'whether to advertise, and whether to do research'],
  ['two-classes', twoClasses, 'a transient state that feeds two absorbing ones'],
  ['periodic', periodic, 'two states that swap at every step'],
  ['taxicab', taxicab, 'how to look for fares in each of three towns'],
  ['automobile', automobile, 'when to trade in a car: 40 states with 41 actions each'],
  ['multichain', multichain, 'policies with several recurrent classes'],
  ['foreman-chain', foremanChain, 'a machine that breaks and is repaired, in continuous time'],
  ['foreman', foreman, 'which maintenance and which repair, in continuous time'],
  [
    'lathe',
    { ...lathe, objective: 'minimize' },
    'when to start a second kind of part: a cost to minimize',
  ],
  [
    'lathe-in-letters',
    { ...latheInLetters, objective: 'minimize' },
    'the same, with free rates of work μ and ν',
  ],
  ['two-state', twoState, 'any two-state chain, in a and b'],
  ['repairable', repairable, 'a machine that fails at rate λ and is repaired at rate μ'],
  ['parallel-units', parallelUnits, 'two such units in parallel, with one repairer'],
  ['gamblers-ruin', gamblersRuin, 'bets won with probability p, until the purse holds 0 or 4'],
];

export const EXAMPLES: readonly { readonly name: string; readonly summary: string }[] =
  CATALOGUE.map(([name, , summary]) => ({ name, summary }));

/** A copy of the example's model file. */
export function exampleSpec(name: string): ModelSpec {
  const spec = CATALOGUE.find(([other]) => other === name)?.[1];
  if (spec) return typeof spec === 'function' ? spec() : JSON.parse(JSON.stringify(spec));
  const names = EXAMPLES.map((example) => example.name);
  const hint = suggestion(name, names);
  throw new HowardError('UNKNOWN_NAME', `There is no example ${quoted(name)}. ${hint}`);
}
