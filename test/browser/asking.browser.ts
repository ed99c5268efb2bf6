import axe from 'axe-core';
import { expect, it } from 'vitest';
import { fragmentOf } from '../support/links.js';
import { UNITS } from '../support/units.js';
import {
  ask,
  downloaded,
  expectResults,
  openWorkbench,
  pasteModel,
  press,
  resultsOf,
  settled,
  showView,
} from './workbench.js';

const WEATHER = {
  name: 'Weather',
  states: ['sun', 'rain'],
  transitions: [
    ['0.9', '0.1'],
    ['0.5', '0.5'],
  ],
};

const units = (questions) =>
  fragmentOf({ text: UNITS, set: { N: '3', lambda: '0.001', mu: '0.1' }, questions });

const questionsOn = (page) =>
  page.getByLabel('Question in the list').evaluateAll((all) => all.map(({ value }) => value));

it('reads, answers, works out and checks a question, from the keyboard alone', async () => {
  const page = await openWorkbench(fragmentOf({ model: WEATHER, view: 'ask' }));
  const tabTo = async (selector) => {
    for (let k = 0; k < 30 && (await page.locator(`${selector}:focus`).count()) === 0; k++)
      await page.keyboard.press('Tab');
  };
  const reading = () => page.locator('#reading-of-question').textContent();
  await tabTo('#question');
  await page.keyboard.type('E_sun[T_ran]');
  await page.keyboard.press('Enter');
  await expect.poll(reading).toMatch(/no state.*"ran".*"rain"/);
  expect(await questionsOn(page)).toEqual([]);
  for (const key of ['Backspace', 'Backspace', 'i', 'n', ']']) await page.keyboard.press(key);
  await expect.poll(() => page.locator('#reading-of-question .katex').count()).toBeGreaterThan(0);
  await page.keyboard.press('Enter');
  await expectResults(page, '= 10');
  await page.keyboard.type('pi[sun] = 4/5');
  await page.keyboard.press('Enter');
  await expectResults(page, /wrong.*5\/6/);
  await settled(page);

  const brief = await resultsOf(page);
  await tabTo('.working > summary');
  await page.keyboard.press('Enter');
  await settled(page);
  expect((await resultsOf(page)).length).toBeGreaterThan(brief.length + 50);
  await tabTo('.card:nth-child(2) .question');
  await page.keyboard.type('pi[sun] = 5/6');
  await page.keyboard.press('Enter');
  await expectResults(page, 'exact');
});

it('keeps a list that follows the model, and downloads it as sheets', async () => {
  const page = await openWorkbench(fragmentOf({ model: WEATHER, view: 'ask' }));
  await press(page, 'E[T_rain]');
  await ask(page, 'pi[rain] = 1/6', 'P^4');
  await page.getByLabel('Probability from state 1 to state 1').fill('3/4');
  await page.getByLabel('Probability from state 1 to state 2').fill('1/4');
  await expectResults(page, /= 4.*wrong.*1\/3/);
  await page.getByLabel('Remove this question').first().click();
  expect(await questionsOn(page)).toEqual(['pi[rain] = 1/6', 'P^4']);
  await ask(page, 'm');
  await press(page, 'Undo');
  await settled(page);

  expect(await downloaded(page, 'Worksheet')).toEqual({
    name: 'weather-worksheet.md',
    text: expect.stringMatching(/3\/4, 1\/4.*```ask\nE\[T_rain\]\npi\[rain\]\nP\^4\nm\n```/s),
  });
  const third = '\\frac{1}{3}';
  expect((await downloaded(page, 'Solutions as LaTeX')).text).toContain(third);
  const { text } = await downloaded(page, 'Problems as HTML');
  expect([text.includes('(c)'), text.includes(third)]).toEqual([true, false]);
});

it('draws a function of time, with its range, its axes, its values and its files', async () => {
  const page = await openWorkbench(units('1 - R(t)'));
  const readout = () => page.locator('.readout').textContent();
  await page.getByLabel('From', { exact: true }).fill('1');
  await page.getByLabel('to', { exact: true }).fill('10000');
  await page.getByLabel('log x').check();
  await page.getByLabel('log y').check();
  await settled(page);
  await page.locator('.chart').scrollIntoViewIfNeeded();
  const { x, y, width } = await page.locator('.plot-area').boundingBox();
  await page.mouse.move(x + width / 2, y + 20);
  // From the 2 × 2 rates among the states that are up, R(100) is 0.994841.
  expect(await readout()).toMatch(/^t = 100(\.0*)? .*: 0\.00515/);
  await page.locator('.chart').press('Home');
  expect(await readout()).toMatch(/^t = 1(\.0*)? /);

  await page.getByText('Table', { exact: true }).click();
  const { text } = await downloaded(page, 'CSV');
  expect(text.trim().split('\n')).toHaveLength(await page.locator('.numbers tr:visible').count());
  expect(text).toMatch(/^100(\.0*)?,0\.00515/m);
  expect((await downloaded(page, 'SVG')).text).toMatch(/^<svg.*10⁻/s);
});

it('leads with decimals of the chosen digits, and fits a closed form of 4 states on a laptop', async () => {
  const page = await openWorkbench('', { viewport: { width: 1280, height: 720 } });
  await pasteModel(page, '[.5 .3 .2 0; .1 .6 .2 .1; .2 .2 .4 .2; 0 .3 .3 .4]');
  await ask(page, 'P^n');
  const overflowing = () =>
    page
      .locator('.equations:visible, .table:visible')
      .evaluateAll((all) => all.filter((box) => box.scrollWidth > box.clientWidth).length);
  for (const view of ['Closed form', 'Ask']) {
    await showView(page, view);
    await settled(page);
    await expect.poll(overflowing).toBe(0);
  }
  await page.getByLabel('Decimals', { exact: true }).check();
  await page.getByLabel('Digits').fill('3');
  await expectResults(page, '0.453)^{n}');
  await settled(page);
  expect(await resultsOf(page)).not.toMatch(/\\sum|0\.0*[1-9]\d{3}/);
  expect((await page.locator('.card > .slot').boundingBox()).height).toBeLessThan(500);
});

it('goes on with the list when a long answer is cancelled', async () => {
  const text = `dtmc module m x : [0..400]; [] true -> 1/3 : (x'=mod(x*x+1, 401)) + 1/7 : (x'=mod(x+1, 401))
    + 11/21 : (x'=mod(3*x, 401)); endmodule`;
  const page = await openWorkbench(fragmentOf({ text, view: 'ask' }));
  for (const question of ['(I - zP)^-1', 'P=? [ X x=1 ]']) {
    await page.getByLabel('Your question').fill(question);
    await page.keyboard.press('Enter');
    await expect.poll(() => questionsOn(page)).toContain(question);
  }
  await expect.poll(() => page.locator('#asking').textContent()).toMatch(/zP.*: .*\d/);
  await press(page, 'Cancel');
  await expectResults(page, 'Cancelled.', '10/21');
});

it.each([
  ['light', { width: 1360, height: 900 }],
  ['dark', { width: 360, height: 740 }],
])('passes the audit of accessibility, in %s at %j', async (colorScheme, viewport) => {
  const page = await openWorkbench(units('R(t)\nMTTF = 1\npi[9]'), { colorScheme, viewport });
  await page.evaluate(axe.source);
  const audit = async () => {
    await settled(page);
    const { violations } = await page.evaluate(() => {
      // Axe takes a heading that is all MathML for an empty one, though a screen reader reads it.
      window.axe.configure({
        rules: [{ id: 'empty-table-header', matches: (cell) => !cell.querySelector('math') }],
      });
      return window.axe.run();
    });
    const found = violations.map(({ id, nodes }) => [id, nodes[0].html, nodes[0].failureSummary]);
    expect(found).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
  };
  for (const name of ['Questions that suit this model', 'Working', 'Table'])
    await page.getByText(name, { exact: true }).first().click();
  await press(page, 'Paste');
  await page.getByText('More on how to read it').click();
  await audit();
  await page.getByLabel('Example').selectOption('toymaker');
  await page.getByText('Start, terminal values and labels').click();
  for (const view of ['Policy iteration', 'Closed form', 'Check']) {
    await showView(page, view);
    await audit();
  }
});
