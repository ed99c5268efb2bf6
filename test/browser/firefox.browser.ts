/** Playwright drives only its own build of Firefox, so the one that users have goes through Puppeteer. */
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import { afterAll, beforeAll, expect, inject, it, onTestFinished } from 'vitest';
import { readFragment } from '../../web/link.js';
import { fragmentOf, PINNED_FRAGMENT } from '../support/links.js';
import { UNITS } from '../support/units.js';
import { browserPath, isSettled, resultsText } from './page.js';

const PATIENCE = 110_000;

let browser;

beforeAll(async () => {
  const executablePath = browserPath('FIREFOX', 'firefox-esr', 'firefox');
  browser = await puppeteer.launch({ browser: 'firefox', executablePath, timeout: PATIENCE });
});
afterAll(() => browser?.close());

async function open(fragment, width = 1360) {
  const page = await browser.newPage();
  const errors = [];
  page.setDefaultTimeout(PATIENCE);
  page.on('pageerror', ({ message }) => errors.push(message));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.setViewport({ width, height: 800 });
  await page.goto(`${pathToFileURL(inject('page')).href}#${fragment}`);
  await settled(page);
  return page;
}

const settled = (page) => page.waitForFunction(isSettled, { polling: 100 });

const expectResults = (page, pattern) =>
  expect.poll(() => page.evaluate(resultsText)).toMatch(pattern);

it('opens a released link, with every view and its pictures', async () => {
  const page = await open(PINNED_FRAGMENT);
  await expectResults(page, /pi\[up\] = 4\/9 exact/);
  for (const view of ['policy', 'closed-form', 'structure', 'rewards', 'discount']) {
    await page.click(`#tab-${view}`);
    await settled(page);
    expect(await page.$$('#parts figure > svg')).not.toHaveLength(0);
    expect(await page.$$('#parts .fault')).toHaveLength(0);
  }
});

it('answers and draws, follows a slider and the text, and keeps it all over a reload', async () => {
  const set = { N: '3', lambda: '1', mu: '1' };
  const page = await open(fragmentOf({ text: UNITS, set, questions: 'R(t)' }));
  await page.focus('.chart');
  await page.keyboard.press('Home');
  await expectResults(page, /t = 0 R\(t\): 1/);
  await page.type('#question', 'MTTF\n');
  await page.focus('#slider-mu');
  await page.keyboard.press('End');
  await expectResults(page, /35\/2/);
  await page.focus('.cm-content');
  await page.keyboard.type('oops ');
  await expectResults(page, /^The results wait.*Line 1/);
  for (let k = 0; k < 5; k++) await page.keyboard.press('Backspace');
  await expectResults(page, /35\/2/);
  await expect
    .poll(async () => readFragment(await page.evaluate(() => location.hash.slice(1))))
    .toMatchObject({ text: UNITS, questions: 'R(t)\nMTTF' });
  await page.reload();
  await expectResults(page, /35\/2/);
});

it('fits a phone', async () => {
  const model = {
    transitions: [
      ['0.9', '0.1'],
      ['0.5', '0.5'],
    ],
  };
  const page = await open(fragmentOf({ model, questions: 'P^n\npi = 5/6, 1/6' }), 360);
  await expectResults(page, /exact/);
  const [whole, seen] = await page.$eval('html', (root) => [root.scrollWidth, root.clientWidth]);
  expect(whole).toBe(seen);
});
