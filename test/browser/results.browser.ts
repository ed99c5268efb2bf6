import { statSync } from 'node:fs';
import { expect, inject, it } from 'vitest';
import { fragmentOf } from '../support/links.js';
import { expectResults, resultsOf, settled } from './page.js';
import {
  ask,
  chooseExample,
  copied,
  downloaded,
  openWorkbench,
  press,
  showView,
} from './workbench.js';

it('opens on the toymaker, solved, and has every view and picture', async () => {
  const page = await openWorkbench();
  const views = [
    [
      'Policy iteration',
      /successful advertising 10.*g = 2.*Iteration 2/,
      [/^State diagram/, /gain/],
    ],
    ['Closed form', /7 & 2.*1\/10.*Derivation.*I - z ?P/, [/probability/]],
    ['Structure', /successful 7\/9/, [/^State diagram/]],
    ['Rewards', /2 ?n \+ 20\/9/, [/v\(n\)/]],
    ['Discount regions', /20\/29/, [/β/]],
  ];
  for (const [name, text, pictures] of views) {
    await showView(page, name);
    await settled(page);
    expect(await resultsOf(page)).toMatch(text);
    const drawn = await page
      .locator('figure > svg')
      .evaluateAll((all) => all.map((svg) => svg.ariaLabel));
    expect(drawn).toEqual(pictures.map((label) => expect.stringMatching(label)));
  }
  expect(statSync(inject('page')).size).toBeLessThan(4_000_000);
  expect(await page.locator('footer pre').textContent()).toMatch(/katex.*Graphviz/s);
});

it('follows a chosen policy, in fractions or decimals, and copies the LaTeX', async () => {
  const page = await openWorkbench();
  await showView(page, 'Structure');
  await expectResults(page, '7/9');
  await page.getByLabel('Policy', { exact: true }).selectOption('chosen');
  await page.getByLabel('successful', { exact: true }).selectOption('no advertising');
  await page.getByLabel('unsuccessful', { exact: true }).selectOption('no research');
  await expectResults(page, 'successful 4/9');
  const copy = page.getByRole('button', { name: 'Copy LaTeX: Structure' });
  expect(await copied(page, copy)).toMatch(/\\begin\{bmatrix\}\s*4 & 5/);
  await page.getByLabel('Decimals', { exact: true }).check();
  await expectResults(page, 'successful 0.444444');
  expect(await copied(page, copy)).toMatch(/\\begin\{bmatrix\}\s*0\.444444 & 0\.555556/);
});

it('checks answers', async () => {
  const page = await openWorkbench();
  await chooseExample(page, 'toymaker-chain', 'Toymaker');
  await settled(page);
  await showView(page, 'Check');
  const box = page.getByLabel('Your answers');
  await box.fill('H[1,2](n) = 5/9 (1 - 0.1^n)\npi[1] = 0.44\npi[2] = 1/2');
  await press(page, 'Check my answers');
  await expectResults(page, /exact.*rounded.*wrong 5\/9/);
  await box.fill('pi[7] = 1');
  await box.press('Control+Enter');
  await expectResults(page, /no state "7"/);
});

it('downloads the report in each form', async () => {
  const page = await openWorkbench();
  const forms = [
    ['HTML', 'toymaker.html', /^<!doctype html>.*aria-label="State diagram/s],
    ['LaTeX', 'toymaker.tex', /\\documentclass.*tikzpicture.*\\end\{document\}/s],
    ['Markdown', 'toymaker.md', /^# .*advertising/s],
  ];
  for (const [name, file, content] of forms) {
    expect(await downloaded(page, name)).toEqual({
      name: file,
      text: expect.stringMatching(content),
    });
  }
});

/** Policy iteration is quick on it, and its discount regions take long enough to be cancelled. */
function hardModel(size = 131) {
  const actions = Array.from({ length: 3 * size }, (_, k) => {
    const targets = [0, 1, 2].map((j) => ((k * k * 7 + k + j * 31) % size) + 1);
    const share = 10n ** 28n + BigInt((k % 300) + 2) ** 11n;
    const shares = [share, share + 7n, 10n ** 29n - 2n * share - 7n].map(
      (p) => `${p}/${10n ** 29n}`,
    );
    const transitions = Object.fromEntries(targets.map((state, j) => [state, shares[j]]));
    return { state: (k % size) + 1, transitions, rewards: `${(k * k * 13) % 997}` };
  });
  return { name: 'Hard', actions };
}

it('shows progress, answers meanwhile, and cancels', async () => {
  const page = await openWorkbench(fragmentOf({ model: hardModel(), view: 'check' }));
  const before = page.workers();
  await showView(page, 'Discount regions');
  await expect.poll(() => page.locator('#solving').textContent()).toMatch(/Working: .*\d/);
  const busy = page.workers().at(-1);
  await press(page, 'Paste');
  await page.keyboard.type('still here');
  expect(await page.locator('#source-text').inputValue()).toBe('still here');
  await page.keyboard.press('Escape');
  expect(await page.locator('#source-text').isHidden()).toBe(true);

  await press(page, 'Cancel');
  await expectResults(page, 'Cancelled.');
  await expect.poll(() => page.workers()).not.toContain(busy);
  expect(page.workers()).toHaveLength(before.length);
  expect(await page.locator('#solving').isHidden()).toBe(true);
  await chooseExample(page, 'taxicab', 'Taxicab');
  await showView(page, 'Policy iteration');
  await expectResults(page, '1588/119');
});

it('fits a phone in every view, and draws light on dark', async () => {
  const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: 'dark' };
  const page = await openWorkbench('', phone);
  await chooseExample(page, 'taxicab', 'Taxicab');
  await ask(page, 'P^n');
  for (const tab of await page.getByRole('tab').all()) {
    await tab.tap();
    await settled(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  await showView(page, 'Structure');
  await settled(page);
  const isLight = (selector, property) =>
    page
      .locator(selector)
      .first()
      .evaluate((found, name) => Number(/\d+/.exec(getComputedStyle(found)[name])) > 128, property);
  expect(await isLight('body', 'backgroundColor')).toBe(false);
  expect(await isLight('figure text', 'fill')).toBe(true);
});
