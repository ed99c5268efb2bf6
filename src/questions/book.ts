import type { Rational } from '../algebra/rational.js';
import { RATIONALS } from '../expression/scalar-field.js';
import { EXAMPLES } from '../model/examples.js';
import { examplesDocument, verificationDocument } from '../verify/documents/book.js';
import { verifyBook } from '../verify/book/verify.js';
import { holds, type Verdict } from '../verify/verdict.js';
import type { Answer } from './answer.js';
import { type ClaimResult, resultOf } from './check.js';
import { DEFAULT_DIGITS } from './options.js';

export interface BookOptions {
  /** Recompute the figures that the book prints. */
  readonly verify?: boolean;
}

interface PrintedFigure<T> extends ClaimResult<T> {
  /** The table or the passage. */
  readonly where: string;
  readonly example: string;
}

interface BookData<T> {
  readonly examples: readonly { readonly name: string; readonly summary: string }[];
  /** With `verify`: each figure that is checked. */
  readonly figures?: readonly PrintedFigure<T>[];
  /** With `verify`: those of them that do not agree. */
  readonly misprints?: readonly PrintedFigure<T>[];
  /** With `verify`: the discounts at which the taxicab's policy changes, as printed and as decimals. */
  readonly switchingPoints?: readonly {
    readonly printed: string;
    readonly verdict: Verdict;
    readonly expected: string;
  }[];
}

/** A misprint is a finding and no failure. */
export function askBook({ verify }: BookOptions = {}): Answer<BookData<Rational>> {
  const examples = EXAMPLES;
  if (!verify)
    return { field: RATIONALS, data: { examples }, document: () => examplesDocument(examples) };
  const { sources, switches } = verifyBook();
  const figures = sources.flatMap(({ source: { where, example }, model, findings }) =>
    findings.map((finding) => ({ where, example, ...resultOf(model, finding) })),
  );
  const switchingPoints = switches.map(({ printed, verdict, exact }) => ({
    printed,
    verdict,
    expected: exact.toSignificant(DEFAULT_DIGITS),
  }));
  return {
    field: RATIONALS,
    data: {
      examples,
      figures,
      misprints: figures.filter((figure) => !holds(figure)),
      switchingPoints,
    },
    document: () => verificationDocument(sources, switches),
  };
}
