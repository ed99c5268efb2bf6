import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { stronglyConnectedComponents } from '../src/algebra/graph.js';

const files = ['src', 'web'].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(folder, name)),
);
const imports = files.map((file) =>
  [...readFileSync(file, 'utf8').matchAll(/(?:\bfrom |\bimport[ (])'([\w@.][\w@:./-]*)'/g)].map(
    ([, name]) => name,
  ),
);

it('has no import cycle, even among types', () => {
  const graph = imports.map((names, k) =>
    names
      .map((name) => files.indexOf(join(dirname(files[k]), name).replace(/\.js$/, '.ts')))
      .filter((index) => index >= 0),
  );
  expect(graph.flat().length).toBeGreaterThan(files.length);
  const cycles = stronglyConnectedComponents(graph).filter(({ length }) => length > 1);
  expect(cycles.map((cycle) => cycle.map((index) => files[index]))).toEqual([]);
});

const packagesOf = (folder) => {
  const packages = imports
    .filter((_, k) => files[k].startsWith(folder))
    .flat()
    .filter((name) => !/^(\.|node:)/.test(name))
    .map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
  return [...new Set(packages)].sort();
};

it('depends on just the packages that it imports', () => {
  expect(packagesOf('src')).toEqual(Object.keys(manifest.dependencies).sort());
});

it('declares the packages that are bundled into the workbench', () => {
  const declared = { ...manifest.dependencies, ...manifest.devDependencies };
  expect(packagesOf('web').filter((name) => !(name in declared))).toEqual([]);
});
