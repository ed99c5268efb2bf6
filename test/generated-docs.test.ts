import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { currentText, GENERATED_PAGES } from '../scripts/manual/pages.js';

it.each(GENERATED_PAGES)('%s follows the source', async (page) => {
  const advice = `${page} is out of date. \`npm run docs\` writes it`;
  expect(readFileSync(page, 'utf8'), advice).toBe(await currentText(page));
});
