/** The modules of a program, with its renamed copies resolved, and the variables that they declare. */
import { quoted } from '../../base/words.js';
import { declare, NO_RENAMING, renamed, type Renaming, unknownName } from './scope.js';
import type { Declaration, Module, Program, RenamedModule } from './syntax.js';
import { Fault, type Token } from './tokens.js';

/** A module's text, to be read under a renaming. */
export interface Instance extends Module {
  readonly renaming: Renaming;
}

/** In a renamed copy the line is that of the original, so the fault names the copy too. */
export function faultOfModule(error: unknown, module?: Instance): unknown {
  return module?.renaming.size ? Fault.narrowed(error, `module ${module.name.text}`) : error;
}

export function instancesOf({ modules, formulas }: Program): Instance[] {
  const byName = new Map<string, Module | RenamedModule>();
  for (const module of modules) declare(byName, module.name, module, 'module');
  const resolve = (module: Module | RenamedModule, copies: readonly unknown[]): Instance => {
    if (!('base' in module)) return { ...module, renaming: NO_RENAMING };
    const original = byName.get(module.base.text);
    if (!original) throw unknownName(module.base, 'module', byName.keys());
    if (copies.includes(module)) {
      const cause = `the module ${module.name.text} is a copy of itself. Copy another.`;
      throw new Fault('INVALID_MODEL', module.base, cause);
    }
    const base = resolve(original, [...copies, module]);
    const own = new Map<string, string>();
    for (const [old, { text }] of module.renames) {
      const refuse = (cause: string): Fault => new Fault('INVALID_MODEL', old, cause);
      if (own.has(old.text)) throw refuse(`${old.text} is renamed twice. Keep one.`);
      if (formulas.some(({ name }) => name.text === old.text))
        throw refuse(`the formula ${old.text} cannot be renamed. Rename the variables in it.`);
      own.set(old.text, text);
    }
    const kept = base.variables.find(({ name }) => !own.has(renamed(name, base.renaming).text));
    if (kept) {
      const { text } = renamed(kept.name, base.renaming);
      const cause = `the copy needs its own variable ${quoted(text)}. Rename it, as in ${text}=${text}2.`;
      throw new Fault('INVALID_MODEL', module.name, cause);
    }
    const chained = [...base.renaming].map(([old, via]) => [old, own.get(via) ?? via] as const);
    return { ...base, name: module.name, renaming: new Map([...own, ...chained]) };
  };
  return modules.map((module) => resolve(module, []));
}

export interface Declared {
  /** After renaming. */
  readonly name: Token;
  readonly declaration: Declaration;
  /** Absent for a global variable. */
  readonly module?: Instance;
}

/** In PRISM's order: the globals, and then module by module. */
export function variablesOf({ globals }: Program, modules: readonly Instance[]): Declared[] {
  return [
    ...globals.map((declaration) => ({ name: declaration.name, declaration })),
    ...modules.flatMap((module) =>
      module.variables.map((declaration) => {
        return { name: renamed(declaration.name, module.renaming), declaration, module };
      }),
    ),
  ];
}
