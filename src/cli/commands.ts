import type { Command } from './command.js';
import { transient } from './commands/transient.js';

/** In the order of --help. */
export const COMMANDS: readonly Command[] = [transient];
