/** The standard quantities of a chain, for a reader: one section for each. */
import type { Matrix } from '../../algebra/matrix.js';
import { advice, option, say } from '../../base/hints.js';
import { counted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { isNumeric, isSemiMarkov } from '../../model/model.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import type { Quantities, QuantityName } from '../../solvers/analysis/quantities.js';
import {
  type Block,
  type Document,
  flattened,
  heading,
  list,
  paragraph,
  prose,
} from '../document.js';
import { convergenceBlocks } from './analysis/convergence.js';
import { Page, type PageOptions } from './analysis/page.js';
import * as structure from './analysis/structure.js';
import * as times from './analysis/times.js';

function introduction<T>({ chain, size }: Analysis<T>): Block {
  const kind = isSemiMarkov(chain) ? 'semi-Markov chain' : `chain in ${chain.time} time`;
  return paragraph(
    `${chain.name ? `${chain.name}: a` : 'A'} ${kind} with ${counted(size, 'state')}.`,
  );
}

function deviationBlocks<T>(page: Page<T>, deviation: Matrix<T>): Block[] {
  const total = page.isDiscrete
    ? prose`the sum of $H(n) − S$ over all $n$`
    : prose`the integral of $H(t) − S$ over all $t$`;
  return [
    heading(3, 'Deviation matrix'),
    paragraph(
      ...prose`$D$ is ${total}${structure.isPeriodic(page) ? ', averaged since it oscillates' : ''}.`,
    ),
    ...page.working('It solves', page.system('D', ex.difference(ex.symbol('I'), ex.symbol('S'))), {
      sides: [ex.product(['S', 'D'].map(ex.symbol)), ex.ZERO],
    }),
    ...structure.matrixBlocks(page, 'D', deviation),
  ];
}

function fundamentalBlocks<T>(page: Page<T>, fundamental: Matrix<T>): Block[] {
  return [
    heading(3, 'Fundamental matrix'),
    paragraph(
      ...prose`$Z$ is the inverse of $${page.isDiscrete ? 'I − P + S' : 'S − A'}$, and equals $D + S$.`,
    ),
    ...structure.matrixBlocks(page, 'Z', fundamental),
  ];
}

function reversibilityBlocks<T>({ analysis }: Page<T>, reversible: boolean): Block[] {
  const failure =
    analysis.transient.length > 0
      ? 'The chain is not reversible: it has transient states.'
      : `The chain is not reversible${isNumeric(analysis.chain) ? '' : ' for general values of its parameters'}: in the long run, the flow from some state to another differs from the flow back.`;
  const success =
    'The chain is reversible: in the long run, the flow from any state to another equals the flow back.';
  return [heading(3, 'Reversibility'), paragraph(reversible ? success : failure)];
}

type Sections<T> = {
  [Name in QuantityName]: (page: Page<T>, value: Quantities<T>[Name]) => Block[];
};

function sectionsFor<T>(found: Partial<Quantities<T>>): Sections<T> {
  return {
    classes: structure.classBlocks,
    // The table of classes, or that of visits, names these states already.
    transient: (page, names) =>
      found.classes || found.visits ? [] : structure.stateBlocks(page, 'transient', names),
    absorbing: (page, names) =>
      found.classes ? [] : structure.stateBlocks(page, 'absorbing', names),
    limiting: structure.limitingBlocks,
    distribution: structure.distributionBlocks,
    longRun: structure.labelBlocks,
    absorption: times.absorptionBlocks,
    absorptionTime: times.absorptionTimeBlocks,
    visits: times.visitBlocks,
    hitting: times.hittingBlocks,
    passage: times.passageBlocks,
    returnTime: times.returnBlocks,
    deviation: deviationBlocks,
    fundamental: fundamentalBlocks,
    kemeny: times.kemenyBlocks,
    reversible: reversibilityBlocks,
    convergence: convergenceBlocks,
  };
}

function closingWords<T>({
  isShortened,
  options: { digits, omissions, others },
}: Page<T>): Block[] {
  const rounded =
    digits !== undefined && ` Decimals are rounded to ${counted(digits, 'significant digit')}.`;
  const inFull = advice`; ${option('show')} gives each exactly and in full`;
  const more = others && advice` For more, use ${option('show', [...others, 'all'])}.`;
  return [
    ...(omissions.length > 0 ? [heading(3, 'Left out'), list(omissions.map(flattened))] : []),
    paragraph(
      rounded || '',
      isShortened ? say` Long results are shortened here${inFull}.` : '',
      more ?? '',
    ),
  ];
}

export function analysisDocument<T>(
  analysis: Analysis<T>,
  found: Partial<Quantities<T>>,
  options: PageOptions,
): Document {
  const page = new Page(analysis, options);
  const sections = sectionsFor(found);
  const section = <Name extends QuantityName>(name: Name): Block[] => {
    const value: Quantities<T>[Name] | undefined = found[name];
    return value === undefined ? [] : sections[name](page, value);
  };
  const blocks = (Object.keys(sections) as QuantityName[]).flatMap(section);
  return [introduction(analysis), ...blocks, ...closingWords(page)];
}
