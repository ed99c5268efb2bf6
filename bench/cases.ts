/** The rows of the benchmark whose models are built in memory. */
import { exampleSpec } from '../src/model/examples.js';
import type { ModelSpec } from '../src/model/spec.js';
import * as models from './models.js';

export type Task =
  | 'stationary'
  | 'factoredPolynomial'
  | 'closedForm'
  | 'closedFormRow'
  | 'partialFractions'
  | 'policyIteration'
  | 'sensitivity';

export type PeerName = 'FLINT' | 'PARI/GP' | 'SymPy' | 'nerdamer' | 'node -e 0';

export interface Subject {
  /** What selects it on the command line. */
  readonly name: string;
  readonly table: 'sparse' | 'library' | 'process' | 'parameters' | 'scale';
  readonly title: string;
}

export interface Case extends Subject {
  readonly task: Task;
  readonly model: () => ModelSpec;
  readonly peers: readonly PeerName[];
  /** In the process table: the arguments of `howard`, given the model's file. */
  readonly command?: (file: string) => string[];
}

type Row = [name: string, title: string, task: Task, model: Case['model'], peers?: Case['peers']];

function inTable(table: Case['table'], [name, title, task, model, peers = []]: Row): Case {
  return { name, table, title, task, model, peers };
}

const dense = (size: number, digits: number) => () => models.denseChain(size, digits, 'shared');
const counts = (size: number, digits: number) => () => models.denseChain(size, digits, 'own');
const example = (name: string) => () => exampleSpec(name);

// prettier-ignore
const LIBRARY: Row[] = [
  ['stationary', 'Stationary vector, 400 dense states', 'stationary', dense(400, 4), ['FLINT', 'PARI/GP']],
  ['stationary-own', 'Stationary vector, 400 dense states, a denominator for each row', 'stationary', counts(400, 4), ['FLINT', 'PARI/GP']],
  ['stationary-small', 'Stationary vector, 20 dense states', 'stationary', dense(20, 4), ['FLINT', 'PARI/GP', 'SymPy', 'nerdamer']],
  ['characteristic', 'Characteristic polynomial, factored, 100 states', 'factoredPolynomial', dense(100, 2), ['FLINT', 'PARI/GP']],
  ['characteristic-large', 'Characteristic polynomial, factored, 300 states', 'factoredPolynomial', dense(300, 2), ['FLINT', 'PARI/GP']],
  ['closed-form', 'Whole closed form, 40 states', 'closedForm', dense(40, 2), ['PARI/GP']],
  ['closed-form-own', 'Whole closed form, 40 states, a denominator for each row', 'closedForm', counts(40, 2), ['PARI/GP']],
  ['resolvent', 'Partial fractions of the resolvent, 12 states', 'partialFractions', dense(12, 2), ['SymPy', 'nerdamer']],
  ['resolvent-small', 'Partial fractions of the resolvent, 3 states', 'partialFractions', dense(3, 2), ['SymPy', 'nerdamer']],
  ['policy-iteration', 'Discounted policy iteration, 200 dense states × 10 actions', 'policyIteration', () => models.denseProcess(200, 10), ['PARI/GP']],
];

// prettier-ignore
const PROCESS: [Row, Case['command']][] = [
  [['process-stationary', 'Stationary vector, 400 dense states', 'stationary', dense(400, 4), ['PARI/GP']], (file) => ['analyze', file, '--show', 'classes']],
  [['process-closed-form', 'Whole closed form, 40 states', 'closedForm', dense(40, 2), ['PARI/GP']], (file) => ['transient', file]],
  [['process-start', '`howard solve toymaker`', 'policyIteration', example('toymaker'), ['node -e 0']], () => ['solve', 'toymaker']],
];

// prettier-ignore
const PARAMETERS: [name: string, title: string, model: Case['model']][] = [
  ['two-state', 'Two-state chain', example('two-state')],
  ['repairable', 'Repairable machine', example('repairable')],
  ['parallel-units', 'Two units in parallel', example('parallel-units')],
  ['gamblers-ruin', "Gambler's ruin, 5 states", example('gamblers-ruin')],
  ['queue', 'Queue, 6 states', () => models.symbolicQueue(6)],
  ['six-rates', 'Three states, six free rates', () => models.SIX_RATES],
];

const PARI: PeerName[] = ['PARI/GP'];

// prettier-ignore
const SCALE: Row[] = [
  ['birth-death-tenth', 'Stationary vector, birth–death queue of 200', 'stationary', () => models.birthDeath(200)],
  ['birth-death', 'Stationary vector, birth–death queue of 2,000', 'stationary', () => models.birthDeath(2000)],
  ['grid-tenth', 'Stationary vector, walk on a 13 × 13 grid', 'stationary', () => models.gridWalk(13)],
  ['grid', 'Stationary vector, walk on a 40 × 40 grid', 'stationary', () => models.gridWalk(40)],
  ['classes-tenth', 'Discounted policy iteration, 10,000 states in classes of 4', 'policyIteration', () => models.smallClasses(10_000)],
  ['classes', 'Discounted policy iteration, 100,000 states in classes of 4', 'policyIteration', () => models.smallClasses(100_000)],
  ['row-tenth', 'One row of the closed form, 10 dense states', 'closedFormRow', dense(10, 2), PARI],
  ['row', 'One row of the closed form, 100 dense states', 'closedFormRow', dense(100, 2), PARI],
  ['cycle-tenth', 'One row of the closed form, cycle of 12', 'closedFormRow', () => models.cycle(12), PARI],
  ['cycle', 'One row of the closed form, cycle of 120', 'closedFormRow', () => models.cycle(120), PARI],
  ['machines-tenth', 'One row of the closed form, two 3-state machines', 'closedFormRow', () => models.machines(2), PARI],
  ['machines', 'One row of the closed form, four 3-state machines', 'closedFormRow', () => models.machines(4), PARI],
  ['sensitivity-tenth', '`sensitivity` on `taxicab`, 3 states', 'sensitivity', example('taxicab')],
  ['sensitivity', '`sensitivity` on `automobile`, 40 states', 'sensitivity', example('automobile')],
];

export const CASES: readonly Case[] = [
  ...LIBRARY.map((row) => inTable('library', row)),
  ...PROCESS.map(([row, command]) => ({ ...inTable('process', row), command })),
  ...PARAMETERS.map(([name, title, model]) =>
    inTable('parameters', [name, title, 'closedForm', model, ['SymPy']]),
  ),
  ...SCALE.map((row) => inTable('scale', row)),
];
