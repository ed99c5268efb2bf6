/**
 * First-step equations for uᵏ = E[Yᵏ zʸ; A], one system for each power k. Where Y is growing,
 *
 *     uᵏᵢ = z Σⱼ pᵢⱼ uᵏⱼ − Σ_{l<k} C(k, l) (−1)ᵏ⁻ˡ uˡᵢ        (qᵢ + s) uᵏᵢ = k uᵏ⁻¹ᵢ + Σⱼ aᵢⱼ uᵏⱼ
 *
 * because Y − 1, or Y − dt, is what remains after the first move.
 */
import { sumOf } from '../../algebra/field.js';
import { binomial } from '../../algebra/integer.js';
import { FOR_PAPER } from '../../base/hints.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import { extendedExpression } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { isSemiMarkov, type Model } from '../../model/model.js';
import { type Inline, prose } from '../../report/document.js';
import { plainText } from '../../report/write/phrase.js';
import { occupationsOf, type PathFunction } from '../../solvers/events/event.js';
import type { Memory } from '../../solvers/events/monitor.js';
import { Product } from '../../solvers/events/product.js';
import { named } from '../notation/indices.js';
import { type Level, levelsOf } from './levels.js';
import { MOST_PLACES, type Sheet } from './sheet.js';
import { meanName, variableName } from './spelling.js';
import { isSettled, type Place, placesFrom, stageTable, stageWords } from './stages.js';
import { type LinearEquation, showEquations, showSolution } from './substitution.js';
import { MOST_LISTED, stateName, weighted } from './written.js';

/** The name of the unknown for each start, where it has one. */
export type Unknowns = readonly (Expression | undefined)[];

const MOST_SYSTEMS = 6;
const BOUNDARY = 'The boundary values are';

class FirstSteps {
  private readonly stages: readonly Memory[];
  private readonly levels: readonly Level[];
  /** Whether a place is told by its state alone, and stands for a start there. */
  private readonly isPlain: boolean;

  constructor(
    private readonly sheet: Sheet,
    private readonly product: Product<unknown>,
    private readonly f: PathFunction<unknown>,
    private readonly places: readonly Place[],
    /** For a mean time in a semi-Markov chain, whose steps count for their durations. */
    private readonly meanTimes?: readonly unknown[],
  ) {
    const open = places.filter(({ memory }) => !isSettled(memory));
    this.stages = [...new Set(open.map(({ memory }) => memory))];
    this.isPlain = open.every(({ state, memory }) => product.monitor.start(state) === memory);
    this.levels = levelsOf(product, f, places, meanTimes);
  }

  private get chain(): Model<unknown> {
    return this.product.chain;
  }

  /** The names of the first `count` places. */
  write(count: number): Unknowns {
    const top = this.levels[this.levels.length - 1];
    if (!this.isPlain && this.stages.length > 0) {
      this.sheet.once(`stages ${this.key(top)}`, () => {
        this.sheet.say(
          'What has happened so far matters, so we follow the state together with a stage:',
        );
        this.sheet.add(stageTable(this.chain, this.places, this.stages, occupationsOf(this.f)));
      });
    }
    const isNeeded = this.unknowns(top).length > 0;
    for (const level of this.levels) {
      if (level !== top && !(isNeeded && this.unknowns(level).length > 0)) continue;
      level.letter = this.sheet.once(
        this.key(level),
        () => this.solve(level, count === 1 ? 0 : undefined),
        (letter) =>
          this.sheet.say(prose`The values ${this.definition(level, letter)} were found above.`),
      );
    }
    return Array.from({ length: count }, (_, k) => this.nameOf(top, k));
  }

  private key(level: Level): string {
    const { chain, places, stages, isPlain } = this;
    const open = places.filter(({ memory }) => !isSettled(memory));
    const where = open.map(({ state, memory }) => `${state} ${isPlain || stages.indexOf(memory)}`);
    const words = isPlain
      ? []
      : stages.map((stage) => stageWords(chain, stage, occupationsOf(this.f)));
    const parts = [
      toText(meanName(chain, level.f)),
      where.sort(),
      plainText(words.flat(), FOR_PAPER),
    ];
    return `first step ${parts} ${this.meanTimes !== undefined}`;
  }

  private nameOf({ letter }: Level, k: number): Expression | undefined {
    const { state, memory } = this.places[k];
    const name = stateName(this.chain, state);
    if (!letter) return undefined;
    if (this.isPlain)
      return this.product.monitor.start(state) === memory ? named(letter, [name]) : undefined;
    const stage = this.stages.indexOf(memory);
    return stage < 0 ? undefined : named(letter, [name, ex.number(stage + 1)]);
  }

  private definition({ f }: Level, letter: Expression): Inline[] {
    const [i, k] = ['i', 'k'].map(ex.symbol);
    if (this.meanTimes)
      return prose`${named(letter, [i])}, the mean time to the target from state $i$`;
    if (this.isPlain) return prose`${named(letter, [i])} = ${meanName(this.chain, f, i)}`;
    const variable = variableName(this.chain, f);
    const what = variable
      ? prose`the mean of ${variable}, counting from now on${f.event === true ? '' : ' and only where the event happens'}`
      : 'the chance of the event';
    return prose`${named(letter, [i, k])}, ${what}, from state $i$ in stage $k$`;
  }

  /** The places whose value the graph does not give, by stage and state. */
  private unknowns({ exponents, values }: Level): number[] {
    const { field } = this.chain;
    const isChance = exponents.every((j) => j === 0);
    const isOpen = (value: unknown): boolean =>
      field.isElement(value) &&
      !field.isZero(value) &&
      !(isChance && field.equals(value, field.one));
    return this.inOrder([...values.keys()].filter((k) => isOpen(values[k])));
  }

  private inOrder(indices: number[]): number[] {
    const { places, stages } = this;
    const stageOf = (k: number): number => (this.isPlain ? 0 : stages.indexOf(places[k].memory));
    return indices.sort((a, b) => stageOf(a) - stageOf(b) || places[a].state - places[b].state);
  }

  private solve(level: Level, start?: number): Expression {
    const { sheet, chain, places } = this;
    const { field } = chain;
    const degree = level.exponents.reduce((a, b) => a + b, 0);
    const isTransform = (this.f.discounts ?? []).length > 0;
    // With two indices, m would be a first-passage time.
    const means = this.isPlain ? ['m', 'u'] : ['u'];
    const choices =
      degree > 1 ? ['w', 'y'] : degree > 0 ? means : isTransform ? ['phi', 'psi'] : ['h', 'f'];
    const letter = (level.letter = sheet.letter(...choices));
    const unknowns = this.unknowns(level);
    const definition = this.definition(level, letter);
    sheet.once('subscripts', () => undefined);
    const isFormula = this.isPlain && !this.meanTimes;
    sheet.say(
      isFormula
        ? prose`Let ${definition}, for a start in state $i$.`
        : prose`We seek ${definition}.`,
    );
    this.boundary(level, unknowns, degree === 0 && !isTransform);
    if (unknowns.length === 0) return letter;

    const column = new Map(unknowns.map((k, j) => [k, j]));
    const system = {
      field,
      names: unknowns.map((k) => this.nameOf(level, k) ?? letter),
      equations: unknowns.map((k) => ({
        ...this.equation(level, k, column),
        delay: k === start ? 0.25 : 0,
      })),
    };
    const ends = unknowns.some((k) => places[k].moves.some(([to]) => !this.nameOf(level, to)));
    sheet.say(
      chain.time === 'discrete'
        ? 'Condition on the first step'
        : 'Condition on the first jump, and multiply each equation by the rate of leaving its state',
      this.reason(level, degree),
      ends
        ? `. A move that settles the matter leaves ${degree > 0 ? 'nothing more to count' : 'the value 1 or 0'}:`
        : ':',
    );
    showEquations(sheet, system);
    showSolution(
      sheet,
      system,
      unknowns.map((k) => level.values[k]),
    );
    return letter;
  }

  /** Where the terms come from that no move accounts for. */
  private reason({ exponents }: Level, degree: number): Inline[] {
    const isStep = this.chain.time === 'discrete';
    if (degree === 0) {
      if ((this.f.discounts ?? []).length === 0) return [];
      return [
        isStep
          ? '. Each step that counts brings its factor'
          : '. The rate in the exponent adds to the rate of leaving',
      ];
    }
    if (degree === 1) {
      if (this.meanTimes) return ['. A step counts for its mean duration'];
      return this.f.event === true
        ? []
        : ['. What is counted in a state is weighted by the chance of the event from there'];
    }
    if (exponents.length > 1) return ['. Expanding the product brings in the lower moments'];
    const y = ex.symbol('Y');
    if (!isStep)
      return prose`. A variable $Y$ that grows with time makes ${ex.power(y, degree)} grow at the rate ${ex.product([ex.number(degree), ex.power(y, degree - 1)])}`;
    if (degree === 2)
      return prose`. A step that counts leaves $Y − 1$ of a count $Y$, and ${ex.power(y, 2)} = ${ex.sum([ex.polynomial([-1, 2].map(ex.number), y), ex.power(ex.difference(y, ex.ONE), 2)])}`;
    const rest = ex.power(ex.difference(y, ex.ONE), degree);
    return prose`. A step that counts leaves $Y − 1$ of a count $Y$, and expanding ${rest} brings in the lower moments`;
  }

  private boundary(level: Level, unknowns: readonly number[], isChance: boolean): void {
    const { sheet, places } = this;
    const { field } = this.chain;
    const open = new Set(unknowns);
    const known = this.inOrder(
      [...places.keys()].filter((k) => !open.has(k) && this.nameOf(level, k)),
    );
    const kindOf = (k: number): string => {
      const value = level.values[k];
      if (isSettled(places[k].memory)) return BOUNDARY;
      if (!field.isElement(value))
        return 'Where the count has a positive chance to go on for ever,';
      if (!field.isZero(value))
        return isChance ? 'Where the event is certain,' : 'Where nothing more can be counted,';
      return isChance ? 'Where no path leads to the event,' : 'Where no path contributes anything,';
    };
    for (const kind of new Set(known.map(kindOf))) {
      const group = known.filter((k) => kindOf(k) === kind);
      const lines = group.map((k) => ({
        sides: [this.nameOf(level, k) ?? [], extendedExpression(field, level.values[k])].flat(),
        isPremise: true,
      }));
      sheet.say(kind === BOUNDARY && group.length === 1 ? 'The boundary value is' : kind);
      sheet.show(...lines.slice(0, MOST_LISTED));
      if (lines.length > MOST_LISTED)
        sheet.say(`The same goes for ${lines.length - MOST_LISTED} more.`);
    }
  }

  /** The lower moments in the equation of place `k`, each with its coefficient. */
  private lowerTerms(level: Level, k: number): [Level, unknown][] {
    const { field, time, actions } = this.chain;
    const { state, memory } = this.places[k];
    const step = (this.meanTimes && actions[state][0].duration) ?? field.one;
    return this.levels.toReversed().flatMap((lower): [Level, unknown][] => {
      const gaps = level.exponents.map((j, r) => j - lower.exponents[r]);
      const total = gaps.reduce((a, b) => a + b, 0);
      const isBelow = gaps.every(
        (gap, r) => gap === 0 || (gap > 0 && this.product.monitor.counts(memory, r, state)),
      );
      if (!isBelow || total === 0 || (time === 'continuous' && total > 1)) return [];
      const count = gaps.reduce((all, gap, r) => all * binomial(level.exponents[r], gap), 1n);
      return [[lower, field.mul(step, field.from(total % 2 === 1 ? count : -count))]];
    });
  }

  private equation(level: Level, k: number, column: ReadonlyMap<number, number>): LinearEquation {
    const { field, time, states } = this.chain;
    const { state, memory, moves } = this.places[k];
    const discounts = (this.f.discounts ?? [])
      .filter((_, r) => this.product.monitor.counts(memory, level.exponents.length + r, state))
      .map(({ by }) => by);
    const isStep = time === 'discrete';
    const factor = isStep ? discounts.reduce((a, b) => field.mul(a, b), field.one) : field.one;
    const leaving = isStep
      ? field.one
      : sumOf(field, [...moves.map(([, rate]) => rate), ...discounts]);
    const lower = this.lowerTerms(level, k).map(([other, c]) => ({
      c,
      name: other.letter && this.nameOf(other, k),
      value: other.values[k],
    }));
    const onward = moves.map(([to, weight]) => ({
      c: field.mul(factor, weight),
      name: this.nameOf(level, to),
      value: level.values[to],
      unknown: column.get(to),
    }));
    const fixed = [...lower, ...onward.filter(({ unknown }) => unknown === undefined)];
    const stated = [...lower, ...onward].map(({ c, name, value }) =>
      name ? weighted(field.toExpression(c), name) : field.toExpression(field.mul(c, value)),
    );
    const subject = column.get(k) ?? 0;
    const stage = this.isPlain ? '' : ` in stage ${this.stages.indexOf(memory) + 1}`;
    return {
      left: { constant: field.zero, terms: [[subject, leaving]] },
      right: {
        constant: sumOf(
          field,
          fixed.map(({ c, value }) => field.mul(c, value)),
        ),
        terms: onward.flatMap(({ c, unknown }) =>
          unknown === undefined ? [] : [[unknown, c] as const],
        ),
      },
      stated: fixed.some(({ name }) => name) ? ex.sum(stated) : undefined,
      source: [`the equation of state ${states[state]}${stage}`],
      subject,
    };
  }
}

/** The working for `f` from some places of its product. Nothing, if it is too large to show. */
export function workingFrom(
  sheet: Sheet,
  product: Product<unknown>,
  f: PathFunction<unknown>,
  starts: readonly Pick<Place, 'state' | 'memory'>[],
  meanTimes?: readonly unknown[],
): Unknowns | undefined {
  const systems = (f.powers ?? []).reduce((count, { power }) => count * (power + 1), 1);
  const places =
    systems > MOST_SYSTEMS
      ? undefined
      : placesFrom(product.chain, product.monitor, starts, MOST_PLACES);
  if (places) return new FirstSteps(sheet, product, f, places, meanTimes).write(starts.length);
  sheet.say(
    systems > MOST_SYSTEMS
      ? `Conditioning on the first move gives a linear system for this moment and for each lower one: ${systems} systems, which are too many to show.`
      : `Conditioning on the first move gives a linear equation for each state. The question involves more than ${MOST_PLACES} of them, which are too many to show.`,
  );
  return undefined;
}

/** For an `f` that names no instant but the start. */
export function firstStepWorking(
  sheet: Sheet,
  chain: Model<unknown>,
  f: PathFunction<unknown>,
  starts: readonly number[],
  meanTimes?: readonly unknown[],
): Unknowns | undefined {
  const product = new Product(chain, f);
  const places = starts.map((state) => ({ state, memory: product.monitor.start(state) }));
  return workingFrom(sheet, product, f, places, isSemiMarkov(chain) ? meanTimes : undefined);
}
