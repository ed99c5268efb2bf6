/** Reads the text of a PRISM program. */
import type { Limits } from '../../base/limits.js';
import { TermParser } from './parse-term.js';
import type {
  Command,
  Declaration,
  Definition,
  ModelKind,
  Module,
  Process,
  Program,
  RenamedModule,
  Renames,
  RewardItem,
  Rewards,
  System,
  Update,
} from './syntax.js';
import { Fault, fileSource, type Token, Tokens } from './tokens.js';

const KINDS: ReadonlyMap<string, ModelKind> = new Map([
  ['dtmc', 'dtmc'],
  ['probabilistic', 'dtmc'],
  ['ctmc', 'ctmc'],
  ['stochastic', 'ctmc'],
  ['mdp', 'mdp'],
  ['nondeterministic', 'mdp'],
]);

const TIMED = 'a probabilistic timed automaton (PTA), which has clocks';

/** The words that only other kinds of model hold. */
const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^pta$/, TIMED],
  [/^popta$/, 'a partially observable timed automaton (POPTA)'],
  [/^(?:pomdp|observables?)$/, 'a POMDP, whose states are only partly observed'],
  [/^(?:smg|csg|tsg|tptg|player)$/, 'a stochastic game'],
  [/^ma$/, 'a Markov automaton'],
  [/^ctmdp$/, 'a CTMDP'],
  [/^lts$/, 'a labelled transition system (LTS)'],
];

function otherKind(token: Token, what: string): Fault {
  const cause = `this is ${what}. Only a DTMC, a CTMC or an MDP can be read.`;
  return new Fault('UNSUPPORTED', token, cause);
}

class ProgramParser extends TermParser {
  private readonly program: Program = {
    constants: [],
    formulas: [],
    labels: [],
    globals: [],
    modules: [],
    systems: [],
    rewards: [],
  };

  read(): Program {
    while (this.tokens.next.kind !== 'end') this.part();
    return this.program;
  }

  private part(): void {
    const { tokens, program } = this;
    const token = tokens.next;
    const constant = this.constant();
    const label = constant ? undefined : this.label();
    if (constant) program.constants.push(constant);
    else if (label) program.labels.push(label);
    else if (tokens.take('formula')) program.formulas.push(this.definition(this.name()));
    else if (tokens.take('global')) program.globals.push(this.declaration());
    else if (tokens.take('module')) program.modules.push(this.module());
    else if (tokens.take('rewards')) program.rewards.push(this.rewards());
    else if (tokens.take('system')) program.systems.push(this.system(token));
    else if (tokens.take('init')) {
      if (program.initial) throw new Fault('SYNTAX', token, 'a second init block. Keep one.');
      program.initial = this.term();
      tokens.expect('endinit');
    } else if (tokens.take(...KINDS.keys())) {
      if (program.kind) throw new Fault('SYNTAX', token, 'a second kind of model. Keep one.');
      program.kind = KINDS.get(token.text);
    } else {
      const other = OTHER_KINDS.find(([word]) => word.test(token.text));
      if (other) throw otherKind(token, other[1]);
      throw tokens.unexpected(
        'dtmc, ctmc, mdp, const, formula, label, global, module, rewards, init or system',
      );
    }
  }

  private declaration(): Declaration {
    const { tokens } = this;
    const name = this.name();
    tokens.expect(':');
    if (tokens.sees('clock')) throw otherKind(tokens.next, TIMED);
    const word = tokens.take('bool', 'int');
    const range = word ? undefined : this.range();
    const initial = tokens.take('init') && this.term();
    tokens.expect(';');
    return { name, type: word?.text === 'bool' ? 'bool' : 'int', range, initial };
  }

  private range(): Declaration['range'] {
    const { tokens } = this;
    if (!tokens.take('[')) throw tokens.unexpected('a range such as [0..5], bool or int');
    const low = this.term();
    tokens.expect('..');
    const high = this.term();
    tokens.expect(']');
    return [low, high];
  }

  private module(): Module | RenamedModule {
    const { tokens } = this;
    const name = this.name('the name of the module');
    if (tokens.take('=')) {
      const base = this.name('the name of a module');
      tokens.expect('[');
      const renames = this.renames('=');
      tokens.expect(']');
      tokens.expect('endmodule');
      return { name, base, renames };
    }
    const [variables, commands]: [Declaration[], Command[]] = [[], []];
    while (!tokens.take('endmodule')) {
      if (tokens.sees('[')) commands.push(this.command());
      else if (tokens.ahead(1).text === ':') variables.push(this.declaration());
      else if (tokens.sees('invariant')) throw otherKind(tokens.next, TIMED);
      else throw tokens.unexpected('a variable, a command that starts with "[", or "endmodule"');
    }
    return { name, variables, commands };
  }

  private renames(...signs: string[]): Renames {
    return this.tokens.list(() => {
      const old = this.name();
      for (const sign of signs) this.tokens.expect(sign);
      return [old, this.name()] as const;
    });
  }

  /** `[name]` or `[]`. */
  private action(): Token {
    const opening = this.tokens.expect('[');
    const name = this.tokens.sees(']') ? { ...opening, text: '' } : this.name('an action or "]"');
    this.tokens.expect(']');
    return name;
  }

  private command(): Command {
    const { tokens } = this;
    const token = tokens.next;
    const action = this.action().text;
    const guard = this.term();
    tokens.expect('->');
    const isCertain =
      tokens.sees('true', ';') || (tokens.sees('(') && tokens.ahead(2).text === "'");
    const updates = isCertain
      ? [{ assignments: this.assignments() }]
      : tokens.list(() => this.update(), '+');
    tokens.expect(';', tokens.sees('+') ? 'Give each update its probability or rate.' : '');
    return { token, action, guard, updates };
  }

  private update(): Update {
    const { tokens } = this;
    if (tokens.sees('['))
      throw otherKind(tokens.next, 'an interval model, whose probabilities are ranges');
    const weight = this.term();
    tokens.expect(':', "An update reads 0.5 : (x'=x+1).");
    return { weight, assignments: this.assignments() };
  }

  private assignments(): Definition[] {
    const { tokens } = this;
    if (tokens.take('true')) return [];
    const form = "An assignment reads (x'=x+1).";
    return tokens.list(() => {
      tokens.expect('(', form);
      const name = this.name('a variable');
      tokens.expect("'", form);
      tokens.expect('=', form);
      const value = this.term();
      tokens.expect(')');
      return { name, value };
    }, '&');
  }

  private rewards(): Rewards {
    const { tokens } = this;
    const name = tokens.next.kind === 'quoted' ? tokens.advance() : undefined;
    const items: RewardItem[] = [];
    while (!tokens.take('endrewards')) {
      if (tokens.next.kind === 'end') throw tokens.unexpected('"endrewards"');
      const action = tokens.sees('[') ? this.action() : undefined;
      const guard = this.term();
      tokens.expect(':');
      items.push({ action, guard, value: this.term() });
      tokens.expect(';');
    }
    return { name, items };
  }

  private system(token: Token): System {
    const { tokens } = this;
    const after = tokens.ahead(1);
    const startsProcess = after.kind === 'sign' ? after.text === '(' : after.text !== 'endsystem';
    const name = tokens.next.kind === 'quoted' && startsProcess ? tokens.advance() : undefined;
    const process = this.process();
    tokens.expect('endsystem');
    return { token, name, process };
  }

  /** Where brackets are left out, the operators group as they do in PRISM. */
  private process(): Process {
    return this.nested(() => {
      let left = this.restricted();
      while (this.takeBars(3))
        left = { kind: 'parallel', left, right: this.process(), actions: [] };
      while (this.takeBars(2)) left = { kind: 'parallel', left, right: this.restricted() };
      return left;
    });
  }

  private takeBars(count: number): boolean {
    const bars = Array<string>(count).fill('|');
    if (!this.tokens.sees(...bars) || this.tokens.sees(...bars, '|')) return false;
    for (const bar of bars) this.tokens.expect(bar);
    return true;
  }

  private restricted(): Process {
    const { tokens } = this;
    const left = this.relabelled();
    if (!tokens.sees('|', '[')) return left;
    for (const sign of '|[') tokens.expect(sign);
    const actions = tokens.list(() => this.name('an action'));
    for (const sign of ']|') tokens.expect(sign);
    return { kind: 'parallel', left, right: this.relabelled(), actions };
  }

  private relabelled(): Process {
    const { tokens } = this;
    let process = this.component();
    while (tokens.sees('/') || tokens.sees('{')) {
      const hides = tokens.take('/');
      tokens.expect('{');
      process = hides
        ? { kind: 'hide', process, actions: tokens.list(() => this.name('an action')) }
        : { kind: 'rename', process, renames: this.renames('<', '-') };
      tokens.expect('}');
    }
    return process;
  }

  private component(): Process {
    const { tokens } = this;
    if (tokens.next.kind === 'quoted') return { kind: 'name', token: tokens.advance() };
    if (!tokens.take('(')) return { kind: 'name', token: this.name('the name of a module') };
    const process = this.process();
    tokens.expect(')');
    return process;
  }
}

export function parseProgram(text: string, limits: Limits): Program {
  return new ProgramParser(new Tokens(fileSource(text)), limits).read();
}
