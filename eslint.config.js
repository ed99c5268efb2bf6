import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The folders of `src`, lowest layer first. A folder imports only from the layers below it. */
const LAYERS = [
  ['base'],
  ['algebra'],
  ['expression'],
  ['transforms', 'model'],
  ['solvers', 'formats'],
  ['report'],
  ['quantities'],
  ['verify'],
  ['questions'],
  ['library'],
  ['node'],
  ['cli'],
];

const NO_NODE = { regex: '^node:', message: 'Only src/cli and src/node touch the APIs of Node.' };

function layerRule(folder, layer) {
  const barred = LAYERS.slice(layer)
    .flat()
    .filter((other) => other !== folder);
  const upward = {
    regex: `^(\\.\\./)+((${[...barred, 'web'].join('|')})/|(index|algebra|nerdamer)\\.js$)`,
    message: `src/${folder} imports only from the layers below it: see docs/architecture.md.`,
  };
  const inNode = folder === 'cli' || folder === 'node';
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: inNode ? [upward] : [upward, NO_NODE] }],
      'no-restricted-globals': inNode ? 'off' : ['error', 'process', 'Buffer', 'console'],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', '.scratch', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['src/**', 'web/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  LAYERS.flatMap((folders, layer) => folders.map((folder) => layerRule(folder, layer))),
);
