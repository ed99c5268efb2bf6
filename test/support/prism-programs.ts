/** Random PRISM programs as plain trees, their text, and a naive interpreter of the trees. */
import fc from 'fast-check';
import Fraction from 'fraction.js';

const LEVELS = ['?', '=>', '<=>', '|', '&', '!', '= !=', '< <= > >=', '+ -', '* /', '^', 'minus'];
const levelOf = (sign) => LEVELS.findIndex((signs) => signs.split(' ').includes(sign));

/** A term is a word or [operator, ...operands]. It gets only the brackets that it needs. */
function termText(term, least = 0) {
  if (!Array.isArray(term)) return String(term);
  const [sign, a, b, c] = term;
  const level = levelOf(sign);
  if (level < 0) return `${sign}(${term.slice(1).map((operand) => termText(operand))})`;
  const fromRight = Number(sign === '=>' || sign === '^');
  let text;
  if (sign === '?') text = `${termText(a, 1)} ? ${termText(b, 1)} : ${termText(c)}`;
  else if (b === undefined) text = `${sign === '!' ? '!' : '-'} ${termText(a, level)}`;
  else text = `${termText(a, level + fromRight)} ${sign} ${termText(b, level + 1 - fromRight)}`;
  return level < least ? `(${text})` : text;
}

function processText(process) {
  if (typeof process === 'string') return process;
  const [sign, left, right, actions] = process;
  if (sign === 'hide') return `(${processText(left)} / {${right}})`;
  if (sign === 'rename') return `(${processText(left)} {${right.join('<-')}})`;
  return `(${processText(left)} ${actions ? `|[${actions}]|` : sign} ${processText(right)})`;
}

export function programText({ kind, formula, global, modules, system, block, label, rewards }) {
  const declaration = ({ name, low, high, start }) =>
    `${name} : ${low === undefined ? 'bool' : `[${low}..${high}]`}${block ? '' : ` init ${start}`};`;
  const update = ({ weight, changes }) =>
    `${termText(weight, 1)} : ${changes.map(([name, value]) => `(${name}'=${termText(value)})`).join(' & ') || 'true'}`;
  const command = ({ action, guard, updates }) =>
    `[${action}] ${termText(guard)} -> ${updates.map(update).join(' + ')};`;
  const item = ({ action, guard, value }) =>
    `${action === undefined ? '' : `[${action}] `}${termText(guard, 1)} : ${termText(value)};`;
  return [
    kind,
    'const int N = 2; const double h = N / 8; const bool yes = h < 1;',
    `formula f = ${termText(formula)};`,
    `global ${declaration(global)}`,
    ...modules.flatMap(({ name, variables, commands, renames }) =>
      renames
        ? `module ${name} = m0 [${Object.entries(renames).map((pair) => pair.join('='))}] endmodule`
        : [`module ${name}`, ...variables.map(declaration), ...commands.map(command), 'endmodule'],
    ),
    system ? `system ${processText(system)} endsystem` : '',
    block ? `init ${termText(block)} endinit` : '',
    `label "goal" = ${termText(label)};`,
    `rewards "r" ${rewards.map(item).join(' ')} endrewards`,
  ].join('\n');
}

function termMaker(below, ints, bools, hasFormula) {
  const pick = (items) => items[below(items.length)];
  const int = (depth) => {
    if (depth <= 0) return pick([...ints, ...ints, 0, 1, 3, 'N', hasFormula ? 'f' : 2]);
    const d = depth - 1;
    return pick([
      () => [pick(['+', '-', '*', 'min', 'max']), int(d), int(d)],
      () => [pick(['min', 'max']), int(0), int(d), int(0)],
      () => [pick(['floor', 'ceil', 'round']), number(d)],
      () => ['mod', int(d), 2 + below(3)],
      () => [pick(['pow', '^']), int(0), below(3)],
      () => ['minus', int(d)],
      () => ['?', bool(d), int(d), int(d)],
      () => int(0),
    ])();
  };
  const number = (depth) => {
    if (depth <= 0) return pick([int(0), int(0), '0.5', '1.5', '25e-1', '.1', 'h']);
    const d = depth - 1;
    return pick([
      () => [pick(['+', '-', '*', 'min', 'max']), number(d), number(d)],
      () => ['/', number(d), pick([2, 3, '0.4', ['+', 1, ['^', int(0), 2]]])],
      () => [pick(['pow', '^']), pick(['0.5', '2.0', 'h']), ['-', ['mod', int(d), 4], 2]],
      () => ['?', bool(d), number(d), number(d)],
      () => ['minus', number(d)],
      () => int(d),
    ])();
  };
  const bool = (depth) => {
    const [d, sign] = [depth - 1, pick(['=', '!=', '<', '<=', '>', '>='])];
    if (depth <= 0)
      return pick([pick([...bools, 'yes']), [sign, pick(ints), below(3)], [sign, 1, pick(ints)]]);
    return pick([
      () => [pick(['&', '|', '|', '=>', '<=>', '=', '!=']), bool(d), bool(d)],
      () => [sign, number(d), number(d)],
      () => ['!', bool(d)],
      () => ['?', bool(d), bool(d), pick(['true', 'false', bool(d)])],
      () => bool(0),
    ])();
  };
  return { int, number, bool };
}

function randomProgram(below, hasSystem) {
  const pick = (items) => items[below(items.length)];
  const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));
  const kind = pick(['dtmc', 'ctmc', 'mdp']);
  const range = (name, low = below(3) - 1, size = 2 + below(2)) => {
    return { name, low, high: low + size - 1, start: low + below(size) };
  };
  const global = range('g', 0, 2);
  const own = times(1 + below(2), (k) => [
    range(`x${k}`),
    ...times(below(2), () => ({ name: `b${k}`, start: pick(['true', 'false']) })),
  ]);
  const all = [global, ...own.flat()];
  const [ints, bools] = [true, false].map((isInt) =>
    all.filter(({ low }) => (low !== undefined) === isInt).map(({ name }) => name),
  );
  const { int, number, bool } = termMaker(below, ints, bools, true);
  const change = ({ name, low, high }) => [
    name,
    low === undefined ? bool(1) : ['+', ['mod', ['+', name, int(2)], high - low + 1], low],
  ];
  const weights = () => {
    if (kind === 'ctmc')
      return [['max', '0.25', number(1)], ...times(below(2), () => ['max', 0, number(1)])];
    const p = pick(['h', '0.3', ['/', ['mod', int(1), 4], 3]]);
    return pick([[1], [p, ['-', 1, p]], [['/', p, 2], '0.5', ['/', ['-', 1, p], 2]]]);
  };
  const modules = own.map((variables, k) => ({
    name: `m${k}`,
    variables,
    commands: times(2 + below(4), () => {
      const action = pick(['', '', 'a', 'a', 'b']);
      const open = action ? variables : [global, ...variables];
      const changes = () => open.filter(() => below(4) > 0).map(change);
      const updates = weights().map((weight) => ({ weight, changes: changes() }));
      return { action, guard: bool(below(3)), updates };
    }),
  }));
  if (below(2)) {
    const names = own[0].map(({ name }) => [name, `${name}c`]);
    const others = pick([
      [],
      [['a', 'c']],
      [['x1', 'x0']],
      [
        ['a', 'b'],
        ['b', 'a'],
      ],
    ]);
    modules.push({ name: 'copy', renames: Object.fromEntries([...names, ...others]) });
  }
  const actions = [...new Set(modules.flatMap((m) => m.commands ?? []).map((c) => c.action))];
  const named = actions.filter(Boolean);
  const relabelled = (process) =>
    pick([
      process,
      process,
      ['hide', process, pick(named)],
      ['rename', process, [pick(named), pick(named)]],
    ]);
  const joined = (left, right) =>
    pick([
      ['||', left, right],
      ['|||', left, right],
      ['|[]|', left, right, [pick(named)]],
    ]);
  const system =
    hasSystem && named.length > 0 && below(2)
      ? modules.map(({ name }) => relabelled(name)).reduce((a, b) => relabelled(joined(a, b)))
      : undefined;
  return {
    kind,
    formula: termMaker(below, ints, bools, false).int(1),
    global,
    modules,
    system,
    block: below(4) ? undefined : ['|', ['&', ['=', 'g', 0], ['=', 'x0', own[0][0].low]], bool(1)],
    label: bool(3),
    rewards: times(1 + below(4), () => {
      return {
        action: pick([undefined, ...actions]),
        guard: bool(1),
        value: ['max', 0, number(2)],
      };
    }),
  };
}

export function programs({ hasSystem = true } = {}) {
  return fc
    .noShrink(fc.infiniteStream(fc.noBias(fc.nat())))
    .map((stream) => randomProgram((count) => stream.next().value % count, hasSystem));
}

const number = (value) => new Fraction(value);
const compared = (a, b) => (typeof a === 'boolean' ? a - b : a.compare(b));
const MEANINGS = {
  '?': (a, b, c) => (a ? b : c),
  '=>': (a, b) => !a || b,
  '<=>': (a, b) => a === b,
  '|': (a, b) => a || b,
  '&': (a, b) => a && b,
  '!': (a) => !a,
  '=': (a, b) => compared(a, b) === 0,
  '!=': (a, b) => compared(a, b) !== 0,
  '<': (a, b) => compared(a, b) < 0,
  '<=': (a, b) => compared(a, b) <= 0,
  '>': (a, b) => compared(a, b) > 0,
  '>=': (a, b) => compared(a, b) >= 0,
  '+': (a, b) => a.add(b),
  '-': (a, b) => a.sub(b),
  '*': (a, b) => a.mul(b),
  '/': (a, b) => a.div(b),
  '^': (a, b) => a.pow(b),
  pow: (a, b) => a.pow(b),
  minus: (a) => a.neg(),
  min: (...all) => all.sort(compared)[0],
  max: (...all) => all.sort(compared).at(-1),
  floor: (a) => a.floor(),
  ceil: (a) => a.ceil(),
  round: (a) => a.add(1, 2).floor(),
  mod: (a, b) => a.mod(b).add(b).mod(b),
};

/** For each reachable state, by name: its choices, as `{ action, moves }`, and what holds in it. */
export function interpret(program) {
  const words = { N: number(2), h: number('1/4'), yes: true, true: true, false: false };
  const value = (term, state, renames = {}) => {
    if (Array.isArray(term))
      return MEANINGS[term[0]](...term.slice(1).map((operand) => value(operand, state, renames)));
    if (term === 'f') return value(program.formula, state, renames);
    return state[renames[term] ?? term] ?? words[term] ?? number(String(Number(term)));
  };
  const modules = program.modules.map((module) => ({
    ...program.modules[0],
    renames: {},
    ...module,
  }));
  const variables = [
    program.global,
    ...modules.flatMap(({ variables, renames }) =>
      variables.map((own) => ({ ...own, name: renames[own.name] ?? own.name })),
    ),
  ];
  /** The alphabet of a process, and its steps from a state. */
  const stepsOf = (process, state) => {
    if (typeof process === 'string') {
      const { commands, renames } = modules.find(({ name }) => name === process);
      const as = (name) => renames[name] ?? name;
      const at = (term) => value(term, state, renames);
      const steps = commands
        .filter(({ guard }) => at(guard))
        .map(({ action, updates }) => ({
          action: as(action),
          moves: updates.map(({ weight, changes }) => [
            at(weight),
            Object.fromEntries(changes.map(([name, term]) => [as(name), at(term)])),
          ]),
        }));
      return { alphabet: commands.map(({ action }) => as(action)), steps };
    }
    const [sign, first, second, listed] = process;
    const left = stepsOf(first, state);
    if (sign === 'hide' || sign === 'rename') {
      const [from, to] = sign === 'hide' ? [second, ''] : second;
      const as = (name) => (name === from ? to : name);
      const steps = left.steps.map((step) => ({ ...step, action: as(step.action) }));
      return { alphabet: left.alphabet.map(as), steps };
    }
    const right = stepsOf(second, state);
    const shared =
      listed ?? left.alphabet.filter((a) => sign === '||' && a && right.alphabet.includes(a));
    const steps = [...left.steps, ...right.steps].filter(({ action }) => !shared.includes(action));
    for (const { action, moves } of left.steps.filter((step) => shared.includes(step.action))) {
      for (const other of right.steps.filter((step) => step.action === action)) {
        const both = moves.flatMap(([p, a]) =>
          other.moves.map(([q, b]) => [p.mul(q), { ...a, ...b }]),
        );
        steps.push({ action, moves: both });
      }
    }
    return { alphabet: [...left.alphabet, ...right.alphabet], steps };
  };
  const valuesOf = ({ low, high, start }) => {
    if (!program.block) return [start];
    return low === undefined
      ? ['false', 'true']
      : Array.from({ length: high - low + 1 }, (_, k) => low + k);
  };
  const starts = variables
    .reduce(
      (states, own) =>
        states.flatMap((s) => valuesOf(own).map((v) => ({ ...s, [own.name]: value(v, {}) }))),
      [{}],
    )
    .filter((state) => value(program.block ?? 'true', state));
  const nameOf = (state) => variables.map(({ name }) => `${name}=${state[name]}`).join(' & ');
  const system = program.system ?? modules.map(({ name }) => name).reduce((a, b) => ['||', a, b]);
  const found = new Map(starts.map((state) => [nameOf(state), state]));
  const result = new Map();
  for (const [name, state] of found) {
    const earned = (action) =>
      program.rewards
        .filter((item) => item.action === action && value(item.guard, state))
        .reduce((total, item) => total.add(value(item.value, state)), number(0));
    const choices = stepsOf(system, state).steps.map(({ action, moves }) => ({
      action,
      reward: earned(action),
      moves: moves
        .filter(([weight]) => !weight.equals(0))
        .map(([weight, changes]) => {
          const next = { ...state, ...changes };
          found.set(nameOf(next), next);
          return [nameOf(next), weight];
        }),
    }));
    const labels = {
      init: starts.map(nameOf).includes(name),
      deadlock: choices.length === 0,
      goal: value(program.label, state),
    };
    result.set(name, { choices, labels, stateReward: earned(undefined) });
  }
  return result;
}
