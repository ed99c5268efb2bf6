import { expect, it } from 'vitest';
import { workbook } from '../support/workbook.js';
import {
  chooseExample,
  expectResults,
  openWorkbench,
  paste,
  press,
  resultsOf,
} from './workbench.js';

const cell = (page, from, to) =>
  page.getByLabel(`Probability from state ${from} to state ${to}`, { exact: true });

it('takes a chain from the keyboard alone', async () => {
  const page = await openWorkbench();
  await page.getByRole('button', { name: 'New' }).press('Enter');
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
  await expectResults(page, 'broken hire', 'g = 2');
  await press(page, 'Remove action 1 of state 2');
  await expect.poll(() => page.getByRole('tab').first().textContent()).toBe('Closed form');
  await press(page, 'Undo');
  await page.getByLabel('Discount rate α').fill('1');
  await expectResults(page, 'working 1 9/4');
});

it('shows a wrong row at its place, and no results until it is right', async () => {
  const page = await openWorkbench();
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
  await expectResults(page, '(1/10)^{n}');
  expect(await cell(page, 2, 1).inputValue()).toBe('0.4');
});

it('solves with letters, and then with their values', async () => {
  const page = await openWorkbench();
  await paste(page, '[1-a, a; b, 1-b]');
  await expectResults(page, '\\frac{1}{a + b}', 'Give values with the list under Parameters');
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
  await expect.poll(() => page.locator('#source-fault').textContent()).toContain('“Constants”');
  await page.getByLabel('Constants').fill('K=1');
  await press(page, 'Read the model');
  await expectResults(page, 'e^{-9t}');
});

it('opens a dropped file and a picked workbook', async () => {
  const page = await openWorkbench();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['name: Pump\nrates: [[0, 2], [5, 0]]\n'], 'pump.yaml'));
    return transfer;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expectResults(page, 'e^{-7t}');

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
  await expectResults(page, '(1/4)^{n}');
});
