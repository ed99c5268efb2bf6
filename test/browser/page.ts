/** What the tests of both browsers share. `isSettled` and `resultsText` run inside the page. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'vitest';
import { readFragment } from '../../web/link.js';

export function browserPath(variable, ...names) {
  const places = (process.env.PATH ?? '').split(delimiter);
  const candidates = names.flatMap((name) => places.map((place) => join(place, name)));
  const found = process.env[variable] ?? candidates.find(existsSync);
  if (!found) throw new Error(`Install ${names[0]}, or set ${variable} to the path of a browser.`);
  return found;
}

function isSettled() {
  const busy = document.querySelectorAll('#panel[aria-busy=true], #panel [aria-busy=true]');
  return [...busy].every((part) => part.closest('[hidden]'));
}

/** The results as one line, with each formula as its LaTeX and each fraction as 4/9. */
function resultsText() {
  const copy = document.querySelector('#panel').cloneNode(true);
  const others = '.outdated, [hidden], form, .view-bar, #suggestions, details:not([open]) > *';
  for (const part of copy.querySelectorAll(others)) part.remove();
  for (const formula of copy.querySelectorAll('.katex'))
    formula.replaceWith(
      formula.querySelector('annotation').textContent.replace('\\displaystyle', ''),
    );
  for (const cell of copy.querySelectorAll('td, th, text')) cell.append(' ');
  return copy.textContent
    .replace(/\\frac\{(\d+)\}\{(\d+)\}/g, '$1/$2')
    .replace(/\{\}|\\left|\\right/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

export const settled = (page) => page.waitForFunction(isSettled);

export const resultsOf = (page) => page.evaluate(resultsText);

/** Each part is a pattern, or a text in which spaces do not count. */
export async function expectResults(page, ...parts) {
  for (const part of parts) {
    const tidy = (text) =>
      typeof text === 'string' && typeof part === 'string' ? text.replace(/ /g, '') : text;
    await expect.poll(async () => tidy(await resultsOf(page))).toMatch(tidy(part));
  }
}

export const linkOf = async (page) =>
  readFragment(await page.evaluate(() => location.hash.slice(1)));
