/** The working of a whole question: that of each quantity in it, and then the values put in. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { distinctBy } from '../../base/cache.js';
import { TIME_VARIABLE } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import { children, type Expression, holdsKind, mapChildren } from '../../expression/tree.js';
import { type Block, prose } from '../../report/document.js';
import { matrixSymbol } from '../../report/results/derivation.js';
import type { Outcome } from '../evaluate.js';
import { entryName, pieceRange } from '../present.js';
import type { Context, Question, Term, Working } from '../term.js';
import { withoutIdleStart } from '../values/arithmetic.js';
import { elementsOf, type Numbers, shapeOf } from '../values/value.js';
import { closedFormWorking } from './closed-form.js';
import { inverseWorking } from './determinant.js';
import { decompositionWorking, raisedName } from './eigen.js';
import { powerWorking, productWorking } from './products.js';
import type { Sheet } from './sheet.js';
import { ifKnown, MOST_LISTED, MOST_ROWS, shortValues } from './written.js';

type Cells = Matrix<Expression | undefined>;

class Worker {
  constructor(
    private readonly sheet: Sheet,
    private readonly question: Question,
    private readonly context: Context,
  ) {}

  /** Leads up to the value of `e`. */
  lead(e: Expression): void {
    const { sheet, question } = this;
    const term = question.terms.get(e);
    if (term?.working) return term.working(this.workingOf(term));
    if (term)
      return term.isGiven
        ? undefined
        : sheet.say(prose`The steps behind ${e} are not written out.`);
    if (e.kind === 'indexed') {
      this.state(e.base);
      return sheet.say('The index picks from that.');
    }
    if (this.isMatrixFunction(e)) return this.matrixFunction(e);
    const parts = this.partsOf(e);
    for (const part of distinctBy(parts, toText)) this.state(part);
    if (parts.length > 0) this.putIn(e, parts);
  }

  private workingOf(term: Term): Working {
    const { sheet, question, context } = this;
    const freed = (): Worker => new Worker(sheet, question, context.withFreeTime());
    const working: Working = {
      ...context,
      sheet,
      field: term.isOverAllLetters ? context.field : context.study.model.field,
      value: () => term.evaluate(working),
      workOut: (part, isFree) => (isFree ? freed() : this).state(part),
      workOutParts: (part) => this.stateParts(part),
      withFreeTime: () => freed().workingOf(term),
    };
    return working;
  }

  /** Leads up to the value of `e`, and ends in it. */
  private state(e: Expression): void {
    const { sheet, question } = this;
    this.lead(e);
    const value = this.numbers(e);
    const cells = value && this.cells(value);
    if (!value || !cells || toText(e) === 'I') return;
    const isListed = value.rows !== undefined && cells[0].length === 1;
    const lines = isListed
      ? cells.map(([cell], i) => [
          entryName(
            { question: { ...question, tree: e } },
            this.context.study.model.states,
            value,
            i,
            0,
          ),
          cell,
        ])
      : [[e, this.whole(cells)]];
    const { last } = sheet;
    const stated =
      last?.kind === 'equations'
        ? last.equations.map(({ sides }) =>
            [sides[0], sides[sides.length - 1]].map((side) => toText(side)).join(),
          )
        : [];
    const fresh = lines.filter(
      (line) => line[1] && !stated.includes(line.map((side) => side && toText(side)).join()),
    );
    if (fresh.length === 0) return;
    sheet.conclude(question.terms.get(e)?.isGiven ? 'From the model,' : 'So', ...fresh);
  }

  private stateParts(e: Expression): void {
    const { terms } = this.question;
    for (const part of this.partsOf(e)) if (!terms.get(part)?.isGiven) this.state(part);
  }

  private numbers(e: Expression): Numbers | undefined {
    const value = this.context.evaluate(e);
    return value.kind === 'words' ? undefined : withoutIdleStart(this.context, value);
  }

  private cells(value: Numbers): Cells | undefined {
    const { rows, columns } = shapeOf(value);
    if (Math.max(rows, columns) > (Math.min(rows, columns) > 1 ? MOST_ROWS : MOST_LISTED))
      return undefined;
    return shortValues(this.context, value);
  }

  private whole(cells?: Cells): Expression | undefined {
    if (!cells) return undefined;
    const flat = cells.flat();
    return ifKnown(flat, (...all) =>
      all.length === 1
        ? all[0]
        : ex.matrix(matrix.map(cells, (_, i, j) => all[i * cells[0].length + j])),
    );
  }

  private isMatrixFunction(e: Expression): boolean {
    return (
      (e.kind === 'power' || e.kind === 'call') && shapeOf(this.context.evaluate(e)).columns > 1
    );
  }

  /** The largest parts of `e` that have working of their own. */
  private partsOf(e: Expression): Expression[] {
    const isPart = this.question.terms.has(e) || e.kind === 'indexed' || this.isMatrixFunction(e);
    return isPart ? [e] : children(e).flatMap((part) => this.partsOf(part));
  }

  private putIn(e: Expression, parts: readonly Expression[]): void {
    const { sheet, context, question } = this;
    const [result, ...values] = [e, ...parts].map((part) => this.numbers(part));
    if (!result || !values.every((value) => value !== undefined)) return;
    const [own, ...cells] = [result, ...values].map((value) => this.cells(value));
    const replaced = (known: readonly Expression[], part = e): Expression => {
      if (context.at && part.kind === 'symbol' && part.name === TIME_VARIABLE[context.time])
        return ex.number(context.at);
      return known[parts.indexOf(part)] ?? mapChildren(part, (inner) => replaced(known, inner));
    };
    const [a, b] = values.map((value) => elementsOf(context, value));
    const isProduct =
      e.kind === 'product' &&
      e.factors.length === 2 &&
      e.factors.every((factor) => parts.includes(factor));
    if (
      isProduct &&
      a &&
      b &&
      a[0].length > 1 &&
      a[0].length === b.length &&
      cells.every((known) => this.whole(known))
    )
      return productWorking(sheet, context, [e], a, b);
    // Columns that run over the same states combine entry by entry.
    const isByEntry =
      values.every((value) => shapeOf(value).columns === 1) && !holdsKind(e, 'matrix');
    const height = Math.max(...values.map((value) => shapeOf(value).rows));
    const frame = result.rows ? result : (values.find(({ rows }) => rows) ?? result);
    const lines = !isByEntry
      ? [
          [
            e,
            ifKnown(
              cells.map((known) => this.whole(known)),
              (...known) => replaced(known),
            ),
            this.whole(own),
          ],
        ]
      : Array.from({ length: height > MOST_LISTED ? 0 : height }, (_, i) => {
          const pick = (known?: Cells): Expression | undefined =>
            known?.[known.length > 1 ? i : 0][0];
          const name =
            height > 1
              ? entryName(
                  { question: { ...question, tree: e } },
                  context.study.model.states,
                  frame,
                  i,
                  0,
                )
              : e;
          return [
            name,
            pick(own) && ifKnown(cells.map(pick), (...known) => replaced(known)),
            pick(own),
          ];
        });
    const shown = lines.filter(([, put]) => put);
    sheet.say(shown.length > 0 ? 'With the values put in,' : prose`Put these values into ${e}.`);
    sheet.show(...shown);
  }

  private matrixFunction(e: Expression): void {
    const { sheet, context } = this;
    const { field, time } = context;
    const isExponential = e.kind === 'call' ? e.name === 'exp' : children(e)[0].kind === 'constant';
    const argument = children(e)[isExponential && e.kind === 'power' ? 1 : 0];
    this.stateParts(argument);
    const value = context.evaluate(e);
    const base = this.numbers(argument);
    const m = base && elementsOf(context, base);
    if (isExponential && value.kind === 'evolving') {
      const { system } = value.trajectory;
      const isOwn = toText(argument).replace(/\*?\bt\b\*?/, '') === toText(matrixSymbol(time));
      const name = isOwn ? matrixSymbol(time) : sheet.letter('M');
      if (!isOwn)
        sheet.say(prose`It is ${raisedName(context, name)}, where ${name} is the factor of $t$.`);
      closedFormWorking(sheet, context, name, system, { whole: raisedName(context, name) });
      return context.at && sheet.say(prose`Now put $t$ = ${ex.number(context.at)}.`);
    }
    if (!m) return sheet.say(prose`${e} is the sum of its power series.`);
    const exponent = e.kind === 'power' && !isExponential ? this.numbers(e.exponent) : undefined;
    if (exponent?.kind === 'evolving') {
      const whole = raisedName(context, argument);
      closedFormWorking(
        sheet,
        context,
        argument,
        { time, matrix: sparse.fromDense(field, m) },
        { whole },
      );
      return toText(whole) === toText(e)
        ? undefined
        : sheet.say(prose`Now put ${children(e)[1]} in place of $n$.`);
    }
    const k = exponent && field.toRational(elementsOf(context, exponent)?.[0][0]);
    if (!k?.isInteger()) {
      const found = decompositionWorking(sheet, context, argument, sparse.fromDense(field, m));
      return sheet.say(
        found
          ? prose`To find ${e}, apply the same function to ${found.d}, with its principal value at each eigenvalue, and multiply by ${found.v} and its inverse.`
          : prose`${e} has the same eigenvectors, and the principal value of the function at each eigenvalue. They cannot be written with square roots, so it is found in certified decimals.`,
      );
    }
    if (k.sign() >= 0)
      return k.compare(Rational.ONE) > 0
        ? powerWorking(sheet, context, argument, m, k.num)
        : sheet.say(
            k.isZero()
              ? 'The power 0 of a matrix is the identity.'
              : 'The power 1 is the matrix itself.',
          );
    inverseWorking(sheet, context, argument, m);
    if (m.length <= MOST_ROWS)
      powerWorking(
        sheet,
        context,
        ex.power(argument, -1),
        field.solve(sparse.fromDense(field, m), matrix.identity(field, m.length)),
        -k.num,
      );
  }
}

/**
 * The blocks that lead up to an outcome, without its answer. Give all questions on one model the
 * same sheet: what they share is then shown once.
 */
export function workingBlocks({ question, pieces, scope }: Outcome, sheet: Sheet): Block[] {
  for (const piece of pieces) {
    const { context } = piece;
    if (pieces.length > 1) sheet.say('For ', pieceRange(scope, piece), ':');
    sheet.guarded(context.study.model.states.length, () =>
      new Worker(sheet, question, context).lead(question.tree),
    );
  }
  if (sheet.last) return sheet.take();
  const isGiven = [...question.terms.values()].every((term) => term.isGiven);
  sheet.say(
    !isGiven
      ? 'It follows at once from what is known.'
      : question.terms.size > 0
        ? 'It is read from the model.'
        : 'It is plain arithmetic.',
  );
  return sheet.take();
}
