import type { Command } from './command.js';
import { analyze } from './commands/analyze.js';
import { ask } from './commands/ask.js';
import { book } from './commands/book.js';
import { certify } from './commands/certify.js';
import { check } from './commands/check.js';
import { convert } from './commands/convert.js';
import { exercise } from './commands/exercise.js';
import { fit } from './commands/fit.js';
import { invert } from './commands/invert.js';
import { plot } from './commands/plot.js';
import { report } from './commands/report.js';
import { resolvent } from './commands/resolvent.js';
import { rewards } from './commands/rewards.js';
import { sensitivity } from './commands/sensitivity.js';
import { sheet } from './commands/sheet.js';
import { simulate } from './commands/simulate.js';
import { solve } from './commands/solve.js';
import { transform } from './commands/transform.js';
import { transient } from './commands/transient.js';
import { workbench } from './commands/workbench.js';

/** In the order of --help. */
export const COMMANDS: readonly Command[] = [
  ask,
  transient,
  resolvent,
  rewards,
  analyze,
  solve,
  sensitivity,
  check,
  certify,
  report,
  sheet,
  exercise,
  invert,
  transform,
  convert,
  fit,
  simulate,
  plot,
  workbench,
  book,
];
