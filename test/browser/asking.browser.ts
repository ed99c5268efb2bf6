import { expect, it } from 'vitest';
import { fragmentOf } from '../support/links.js';
import { UNITS } from '../support/units.js';
import { expectResults, resultsOf, settled } from './page.js';
import { ask, downloaded, openWorkbench, pasteModel, press } from './workbench.js';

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
  expect((await downloaded(page, 'Worksheet')).text).toMatch(
    /```plot against=t log=xy range=1..10000\n1 - R\(t\)\n```/,
  );
});

it('leads with decimals of the chosen digits, and keeps them one click from an exact form', async () => {
  const page = await openWorkbench();
  await pasteModel(page, '[.5 .3 .2 0; .1 .6 .2 .1; .2 .2 .4 .2; 0 .3 .3 .4]');
  await ask(page, 'P^n');
  expect(await resultsOf(page)).not.toContain('0.4532');
  await page.getByText('The roots, and the form in decimals').click();
  await expectResults(page, '(0.4532088886)^{n}');
  await page.getByLabel('Decimals', { exact: true }).check();
  await page.getByLabel('Digits').fill('3');
  await expectResults(page, '0.453)^{n}');
  await settled(page);
  expect(await resultsOf(page)).not.toMatch(/\\sum|0\.0*[1-9]\d{3}/);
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

it('offers its suggestions to one who asks in words, and tells a fault only once', async () => {
  const page = await openWorkbench(fragmentOf({ model: WEATHER, questions: 'R(n)' }));
  await expectResults(page, 'label "up"', 'terminal values and labels');
  await page.locator('.card summary:visible').waitFor({ state: 'hidden' });
  await ask(page, 'will it rain');
  expect(await page.locator('#reading-of-question').textContent()).not.toContain('tab Ask');
  await press(page, 'Show questions that suit this model');
  await press(page, 'E[T_rain]');
  await expectResults(page, '= 10');
});
