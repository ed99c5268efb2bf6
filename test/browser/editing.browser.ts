import { expect, it } from 'vitest';
import { fragmentOf } from '../support/links.js';
import { workbook } from '../support/workbook.js';
import { expectResults, resultsOf, settled } from './page.js';
import {
  ask,
  chooseExample,
  openWorkbench,
  paste,
  pasteModel,
  press,
  showView,
} from './workbench.js';

const cell = (page, from, to) =>
  page.getByLabel(`Probability from state ${from} to state ${to}`, { exact: true });

it('takes a chain from the keyboard alone', async () => {
  const page = await openWorkbench();
  await page.getByRole('button', { name: 'New' }).press('Enter');
  await settled(page);
  await page.getByLabel('Name of state 1').focus();
  const steps = [
    ['', 'sun'],
    ['ArrowRight', '2/3'],
    ['ArrowRight', '1/3'],
    ['Enter', '3/4'],
    ['Shift+Tab', '1/4'],
  ];
  for (const [key, text] of steps) {
    if (key) await page.keyboard.press(key);
    await page.keyboard.type(text);
  }
  await page.getByRole('tab', { selected: true }).press('ArrowRight');
  await expectResults(page, '(5/12)^{n}');
  await page.getByRole('tab', { selected: true }).press('ArrowRight');
  await expectResults(page, 'sun 3/7');
  expect(await page.locator(':focus').textContent()).toBe('Structure');
});

it('turns a chain into a decision process, and takes it back', async () => {
  const page = await openWorkbench();
  await chooseExample(page, 'foreman-chain', 'machine');
  await press(page, 'Add an action to state 2');
  await page.keyboard.type('hire');
  await page.getByLabel('Rate from state 2, action 2 to state 1').fill('10');
  await page.getByLabel('Reward of state 2, action 2').fill('-6');
  // Working two thirds of the time earns 6 · 2/3 − 6 · 1/3.
  await showView(page, 'Policy iteration');
  await expectResults(page, 'broken hire', 'g = 2');
  await press(page, 'Remove action 1 of state 2');
  await expect.poll(() => page.getByRole('tab').nth(1).textContent()).toBe('Closed form');
  await press(page, 'Undo');
  await page.getByLabel('Discount rate α').fill('1');
  await expectResults(page, 'working 1 9/4');
});

it('shows a wrong row at its place, and no results until it is right', async () => {
  const page = await openWorkbench();
  await showView(page, 'Policy iteration');
  const entry = cell(page, '1, action 2', 2);
  const notice = page.locator(`#${await entry.getAttribute('aria-describedby')}`);
  await entry.fill('0.3');
  await expect.poll(() => notice.textContent()).toMatch(/sum to .*1\.1.*not 1/);
  expect(await page.locator('.sum[aria-invalid=true]').textContent()).toBe('1.1');
  expect(await resultsOf(page)).toMatch(/^The results wait/);

  await entry.fill('1/0');
  await expect.poll(() => entry.getAttribute('aria-invalid')).toBe('true');
  await press(page, 'Go to it');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('20%');
  await expectResults(page, 'g = 2');
  expect(await page.locator('[aria-invalid=true], .fault:visible').count()).toBe(0);
});

it('reads a pasted matrix, and offers to turn one that is the wrong way round', async () => {
  const page = await openWorkbench();
  await paste(page, '\\begin{pmatrix} 0.5 & 0.4 \\\\ 0.5 & 0.6 \\end{pmatrix}');
  await expect
    .poll(() => page.locator('#source-fault').textContent())
    .toContain('add the tick at “Columns are the starting states”');
  await page.getByLabel('Columns are the starting states').check();
  await press(page, 'Read the model');
  await page.locator('#source').waitFor({ state: 'hidden' });
  await showView(page, 'Closed form');
  await expectResults(page, '(1/10)^{n}');
  expect(await cell(page, 2, 1).inputValue()).toBe('0.4');
});

it('solves with letters, and then with their values', async () => {
  const page = await openWorkbench();
  await pasteModel(page, '[1-a, a; b, 1-b]');
  await showView(page, 'Closed form');
  await expectResults(page, '\\frac{1}{a + b}', 'Give values with the fields under the model');
  await page.getByLabel('a =').fill('1/2');
  await page.getByLabel('b =').fill('2/5');
  await expectResults(page, '(1/10)^{n}', 'State probabilities, starting from');
});

it('opens a PRISM program, once its constants have values', async () => {
  const page = await openWorkbench();
  const chooser = page.waitForEvent('filechooser');
  await press(page, 'Open a file');
  const buffer = Buffer.from(`ctmc const int K;
    module queue n : [0..K]; [] n < K -> 2 : (n'=n+1); [] n > 0 -> 7 : (n'=n-1); endmodule`);
  await (await chooser).setFiles({ name: 'queue.prism', mimeType: 'text/plain', buffer });
  await expectResults(page, 'the fields under the model');
  await page.getByLabel('K =').fill('1');
  await showView(page, 'Closed form');
  await expectResults(page, 'e^{-9t}');
});

it('opens a dropped file and a picked workbook', async () => {
  const page = await openWorkbench();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['name: Pump\nrates: [[0, 2], [5, 0]]\n'], 'pump.yaml'));
    return transfer;
  });
  await ask(page, 'eigenvalues');
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expectResults(page, '-7');

  const chooser = page.waitForEvent('filechooser');
  await press(page, 'Open a file');
  const buffer = Buffer.from(
    workbook({
      Sheet1: [
        [0.75, 0.25],
        [0.5, 0.5],
      ],
    }),
  );
  await (await chooser).setFiles({ name: 'book.xlsx', mimeType: 'application/zip', buffer });
  await expectResults(page, '0.25');
});

it('offers to make a letter in a cell a parameter, which then has a slider', async () => {
  const page = await openWorkbench();
  await pasteModel(page, '[-1 1; 1 -1]');
  await ask(page, 'E_1[T_2]');
  await page.getByLabel('Rate from state 1 to state 1').fill('');
  await page.getByLabel('Rate from state 1 to state 2').fill('3λ');
  await press(page, 'Make λ a parameter');
  await expectResults(page, /\\frac\{1\}\{3 ?\\lambda ?\}/);
  await page.getByLabel('Slider for λ').press('End');
  await expectResults(page, '1/300');
  expect(await page.getByLabel('λ =').inputValue()).toBe('100');
});

it('makes one offer for the letters of all cells', async () => {
  const rates = [
    ['0', '2λ'],
    ['μ + λ', '0'],
  ];
  const page = await openWorkbench(fragmentOf({ model: { rates }, questions: 'E_2[T_1]' }));
  expect(await page.locator('#editor .fault:visible').count()).toBe(1);
  await press(page, 'Make λ and μ parameters');
  await expectResults(page, '\\frac{1}{\\lambda + \\mu}');
});

it('renumbers a pasted matrix from 0', async () => {
  const page = await openWorkbench();
  await pasteModel(page, '[1/2 1/2; 2/5 3/5]');
  await ask(page, 'pi[1]');
  await expectResults(page, '4/9');
  await press(page, 'Number from 0');
  await expectResults(page, '5/9');
});

it('names the menu that settles a table with two readings', async () => {
  const page = await openWorkbench();
  await paste(page, 'from;to;rate\na;b;1.200\nb;a;2.400');
  await expect
    .poll(() => page.locator('#source-fault').textContent())
    .toContain('“Decimal mark: comma”');
  await page.getByLabel('Decimal mark').selectOption('comma');
  await press(page, 'Read the model');
  await expect
    .poll(() => page.getByLabel('Rate from state 1 to state 2').inputValue())
    .toBe('1200');
});

it('keeps the text and the grid in step, with a fault at its line and in its row', async () => {
  const page = await openWorkbench();
  await pasteModel(page, '[0.5 0.5; 0.4 0.6]');
  await ask(page, 'pi[1]');
  const text = page.getByLabel('The model as text');
  const marked = () => page.locator('.cm-lintRange-error').allTextContents();
  expect(await text.innerText()).toContain('transitions:\n  - [0.5, 0.5]');
  await text.fill('# mine\nstates: [1, 2]\ntransitions:\n  - [0.9, 0.2]\n  - [0.4, 0.6]');
  await expect.poll(() => page.locator('#text-fault').textContent()).toMatch(/^Line 4.*sum to/);
  expect(await marked()).toEqual(['  - [0.9, 0.2]']);
  expect(await page.locator('.sum[aria-invalid=true]').textContent()).toBe('1.1');
  await page.getByLabel('Grid', { exact: true }).check();
  await press(page, 'Go to it');
  await page.keyboard.press('Backspace');
  await page.locator('#editor[inert]').waitFor({ state: 'attached' });
  for (const key of ['Backspace', '1', ']']) await page.keyboard.press(key);
  await expectResults(page, '= 0.8');
  expect(await cell(page, 1, 2).inputValue()).toBe('0.1');
  expect(await page.locator('#grid-note').textContent()).toContain('its comments');

  await cell(page, 1, 1).fill('0.8');
  await expect.poll(marked).toEqual(['  - [0.8, 0.1]']);
  await cell(page, 1, 2).fill('0.2');
  await expectResults(page, '2/3');
  expect([await text.innerText(), await marked()]).toEqual([
    expect.stringContaining('[0.8, 0.2]'),
    [],
  ]);
  await press(page, 'Undo');
  await expectResults(page, '= 0.8');
  expect(await text.innerText()).toContain('# mine');
});

it('shows the size and the answers of a large model, and no grid', async () => {
  const page = await openWorkbench();
  await pasteModel(
    page,
    `dtmc module walk x : [0..5000] init 1;
     [] x > 0 & x < 5000 -> 0.5 : (x'=x+1) + 0.5 : (x'=x-1); [] x = 0 | x = 5000 -> true; endmodule`,
  );
  expect(await page.locator('#size').textContent()).toMatch(/^5,?001 states, 10,?000 transitions/);
  await ask(page, 'P=? [ F x=5000 ]');
  await expectResults(page, '1/5000');
  expect(await page.locator('#grid-note').textContent()).toMatch(/^The grid holds up to 60 states/);
  expect(await page.locator('.grid').count()).toBe(0);
});
