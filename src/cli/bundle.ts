/**
 * The built command is one script, with V8's compiled code for it saved alongside. That halves the
 * time of a small question, against loading its modules. V8 ignores code that another version
 * compiled, and reads the script instead.
 */
import type * as Terminal from './terminal.js';

// An import would load all that these modules offer, streams and promises too.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { Script } = process.getBuiltinModule('node:vm');

export const SCRIPT_FILE = 'command.cjs';
export const CODE_FILE = 'command.cache';

/** What the script has for `import.meta.url`. */
export const URL_VARIABLE = 'scriptUrl';

/** The script is ASCII, and is this function. Its brackets spare V8 a first, skimming parse. */
export const WRAPPER = { start: `(function (module, require, ${URL_VARIABLE}) {`, end: '})' };

export function loadBundle(folder: URL): {
  script: InstanceType<typeof Script>;
  command: typeof Terminal;
} {
  const [url, code] = [SCRIPT_FILE, CODE_FILE].map((name) => new URL(name, folder));
  const script = new Script(readFileSync(url, 'latin1'), {
    filename: url.href,
    cachedData: existsSync(code) ? readFileSync(code) : undefined,
  });
  const require = (name: string): unknown =>
    process.getBuiltinModule(name) ??
    process.getBuiltinModule('node:module').createRequire(url)(name);
  const module = { exports: {} as typeof Terminal };
  script.runInThisContext()(module, require, url.href);
  return { script, command: module.exports };
}
