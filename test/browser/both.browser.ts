/** What must hold in both browsers. It uses only the calls that Playwright and Puppeteer share. */
import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { fragmentOf, PINNED_FRAGMENT, PINNED_PROGRAM } from '../support/links.js';
import { UNITS } from '../support/units.js';
import { openInFirefox } from './firefox.js';
import { expectResults, linkOf, resultsOf, settled } from './page.js';
import { openWorkbench } from './workbench.js';

const matrix = (text) => text.split(';').map((row) => row.trim().split(' '));

const WEATHER = { states: ['sun', 'rain'], transitions: matrix('0.9 0.1; 0.5 0.5') };

/** Each has an irreducible cubic: one with a complex pair, and one with long coefficients. */
const CUBICS = {
  'P^n': {
    transitions: matrix('.13 .57 .21 .09; .05 .15 .73 .07; .11 .02 .19 .68; .61 .17 .08 .14'),
  },
  'P(t)': { rates: matrix('0 0.003 0 0; 0.1 0 0.002 0; 0 0.1 0 0.001; 0 0 0.1 0') },
};

const textOf = (page, selector) => page.$eval(selector, ({ textContent }) => textContent);

const valuesOf = (page, selector) => page.$$eval(selector, (all) => all.map(({ value }) => value));

const boxOf = (page, selector) =>
  page.$eval(selector, (box) => box.getBoundingClientRect().toJSON());

async function click(page, selector) {
  await page.$eval(selector, (control) => control.click());
  await settled(page);
}

async function pressKeys(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function tabTo(page, selector) {
  for (let k = 0; k < 60; k++) {
    if (await page.$(`${selector}:focus`)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`The key Tab does not reach ${selector}.`);
}

/** The faults that axe-core finds, and the width by which the page overflows. */
async function audit(page) {
  return page.evaluate(async () => {
    // Axe takes a heading that is all MathML for an empty one, though a screen reader reads it.
    window.axe.configure({
      rules: [{ id: 'empty-table-header', matches: (cell) => !cell.querySelector('math') }],
    });
    const { violations } = await window.axe.run({ resultTypes: ['violations'] });
    const { scrollWidth, clientWidth } = document.documentElement;
    const faults = violations.map(({ id, nodes }) => [id, nodes[0].html, nodes[0].failureSummary]);
    return { faults, overflow: scrollWidth - clientWidth };
  });
}

describe.each([
  ['Chromium', openWorkbench],
  ['Firefox', openInFirefox],
])('in %s, the page', (_, open) => {
  it('opens a released link, with every view and its pictures', async () => {
    const page = await open(PINNED_FRAGMENT);
    await expectResults(page, /pi\[up\] = 4\/9 exact/);
    for (const view of ['policy', 'closed-form', 'structure', 'rewards', 'discount']) {
      await click(page, `#tab-${view}`);
      expect(await page.$$('#parts figure > svg')).not.toHaveLength(0);
      expect(await page.$$('#parts .fault')).toHaveLength(0);
    }
  });

  it('opens a released link to a program, follows a slider and the text, and survives a reload', async () => {
    const page = await open(PINNED_PROGRAM);
    // With λ = 1/2 and one unit left, MTTF is (2λ + 1)/(2λ²). The long-run shares are as 1 : 2 : 2.
    await expectResults(page, /R\(t\).*exact.*g = 3/);
    expect(await valuesOf(page, '#value-lambda, #reward, #from, #digits')).toEqual([
      'k=1',
      '4',
      '["cost"]',
      '1/2',
    ]);
    await page.focus('#slider-lambda');
    await page.keyboard.press('Home');
    await expectResults(page, /wrong.*5100/);
    await page.focus('.cm-content');
    await page.keyboard.type('oops ');
    await expectResults(page, /^The results wait.*Line 1/);
    await pressKeys(page, ...Array(5).fill('Backspace'));
    await expect
      .poll(() => linkOf(page))
      .toMatchObject({ text: expect.stringMatching(/^ctmc/), set: { lambda: '0.01' } });
    await page.reload();
    await expectResults(page, /wrong.*5100/);
  });

  it('asks, checks, works out, draws and edits from the keyboard alone', async () => {
    const page = await open(fragmentOf({ model: WEATHER, view: 'ask' }));
    const enter = async (text) => {
      await page.keyboard.type(text);
      await page.keyboard.press('Enter');
      await settled(page);
    };
    await tabTo(page, '#question');
    await enter('E_sun[T_ran]');
    await expect
      .poll(() => textOf(page, '#reading-of-question'))
      .toMatch(/no state.*"ran".*"rain"/);
    expect(await page.$$('.card')).toHaveLength(0);
    await pressKeys(page, 'Backspace', 'Backspace', 'i', 'n', ']');
    await page.waitForSelector('#reading-of-question .katex');
    await enter('');
    await expectResults(page, '= 10');
    await enter('pi[sun] = 4/5');
    await expectResults(page, /wrong.*5\/6/);
    await enter('P_sun(X_n = rain)');

    const brief = await resultsOf(page);
    await tabTo(page, '.working > summary');
    await enter('');
    expect((await resultsOf(page)).length).toBeGreaterThan(brief.length + 50);
    await tabTo(page, '.card:nth-child(2) .question');
    await enter('pi[sun] = 5/6');
    await expectResults(page, 'exact');
    await tabTo(page, '.chart');
    await pressKeys(page, 'Home', 'ArrowRight', 'ArrowRight');
    expect(await textOf(page, '.readout')).toMatch(/^n = 2 .*: 0\.140* /);

    await tabTo(page, '#move-0-0-0');
    await page.keyboard.type('0.8');
    await page.keyboard.press('ArrowRight');
    await page.keyboard.type('0.2');
    await expectResults(page, /= 5.*wrong.*5\/7/);
    await tabTo(page, '.cm-content');
    await enter('name: Typed');
    await expect.poll(() => valuesOf(page, '#name, #move-0-0-1')).toEqual(['Typed', '0.2']);
    await tabTo(page, 'footer summary');
  });

  it.each([
    [1366, 768, 'P^n'],
    [1366, 768, 'P(t)'],
    [1440, 900, 'P^n'],
  ])('at %i × %i fits %s of 4 states, the grid and the text', async (width, height, questions) => {
    const [model, viewport] = [CUBICS[questions], { width, height }];
    const page = await open(fragmentOf({ model, questions }), { viewport });
    const expectInSight = async (selector) => {
      const unseen = (all) =>
        all.filter(
          (box) =>
            !box.closest('details') &&
            (box.getBoundingClientRect().bottom > innerHeight || box.scrollWidth > box.clientWidth),
        ).length;
      expect(await page.$$(selector)).not.toHaveLength(0);
      await expect.poll(() => page.$$eval(selector, unseen)).toBe(0);
    };
    await expectResults(page, '\\sum');
    await expectInSight('.card .equations, .grid, .cm-editor');
    const [grid, text] = [await boxOf(page, '.grid'), await boxOf(page, '.cm-editor')];
    expect([text.left >= grid.right, text.top]).toEqual([true, grid.top]);
    await click(page, '#decimals');
    await expectInSight('.card .equations');
    await click(page, '#fractions');
    await page.$eval('#tab-closed-form', (tab) => tab.click());
    await page.waitForSelector('.part .equations');
    await expectInSight('.part:first-child .equations');
  });

  it.each([
    ['light', { width: 1360, height: 900 }],
    ['dark', { width: 360, height: 740 }],
  ])('passes the audit of accessibility, in %s at %j', async (colorScheme, viewport) => {
    const sound = { faults: [], overflow: 0 };
    const set = { N: '3', lambda: '0.001', mu: '0.1' };
    const questions = 'R(t)\nMTTF = 1\npi[9]\nA(t)';
    const page = await open(fragmentOf({ text: UNITS, set, questions }), { colorScheme, viewport });
    const isDark = () => matchMedia('(prefers-color-scheme: dark)').matches;
    expect(await page.evaluate(isDark)).toBe(colorScheme === 'dark');
    await page.evaluate(axe.source);
    for (const fold of [
      '#suggestions',
      '.working',
      '[data-extra]',
      'details:has(> .numbers)',
      '#source-more',
    ])
      await click(page, `${fold} > summary`);
    await click(page, '#paste');
    expect(await audit(page)).toEqual(sound);

    await page.$eval('#examples', (menu) => {
      menu.value = 'toymaker';
      menu.dispatchEvent(new Event('change'));
    });
    await page.waitForSelector('#tab-discount');
    await click(page, '#editor summary');
    for (const view of ['policy', 'closed-form', 'check']) {
      await click(page, `#tab-${view}`);
      expect(await audit(page)).toEqual(sound);
    }
    await page.type('#move-0-0-0', 'x');
    await page.waitForSelector('.cm-lintRange-error');
    await settled(page);
    expect(await audit(page)).toEqual(sound);
  });
});
