/**
 * The built command is one script, with V8's compiled code for it saved alongside. That halves the
 * time of a small question, against loading some seventy modules. V8 ignores code that another
 * version compiled, and reads the script instead.
 */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import type * as Terminal from './terminal.js';

export const SCRIPT_FILE = 'command.cjs';
export const CODE_FILE = 'command.cache';

/** What the script has for `import.meta.url`. */
export const URL_VARIABLE = 'scriptUrl';

export function loadBundle(folder: URL): { script: Script; command: typeof Terminal } {
  const [url, code] = [SCRIPT_FILE, CODE_FILE].map((name) => new URL(name, folder));
  const script = new Script(
    `(module, require, ${URL_VARIABLE}) => {${readFileSync(url, 'utf8')}\n}`,
    {
      filename: url.href,
      cachedData: existsSync(code) ? readFileSync(code) : undefined,
    },
  );
  const module = { exports: {} as typeof Terminal };
  script.runInThisContext()(module, createRequire(url), url.href);
  return { script, command: module.exports };
}
