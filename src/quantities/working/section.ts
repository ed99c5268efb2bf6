/** Working inside the sections of an analysis, which share one sheet. */
import { cached } from '../../base/cache.js';
import type { Block } from '../../report/document.js';
import type { Page } from '../../report/results/analysis.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import { Sheet } from './sheet.js';

const sheets = new WeakMap<object, Sheet>();

/** What `work` writes, if the page shows steps. */
export function worked<T>(
  page: Page<T>,
  work: (sheet: Sheet, analysis: Analysis<unknown>) => unknown,
): Block[] {
  if (!page.options.steps) return [];
  const sheet = cached(sheets, page, () => new Sheet(page.analysis.field.parameters));
  sheet.guarded(page.analysis.size, () => work(sheet, page.analysis));
  return sheet.take();
}
