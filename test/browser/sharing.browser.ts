import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, inject, it, onTestFinished } from 'vitest';
import { fragmentOf, PINNED_FRAGMENT } from '../support/links.js';
import { UNITS } from '../support/units.js';
import { expectResults, linkOf, resultsOf, settled } from './page.js';
import { ask, copied, openWorkbench, paste, pasteModel, press, showView } from './workbench.js';

/** A server on this machine that notes whatever reaches it. */
async function listener() {
  const heard = [];
  const server = createServer((request, response) => {
    heard.push(request.url);
    response.end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return { url: `http://127.0.0.1:${server.address().port}`, heard };
}

it('carries an edited model to another browser, and over a reload', async () => {
  const page = await openWorkbench();
  await page.getByLabel('Discount factor β').fill('0.9');
  await showView(page, 'Rewards');
  await expectResults(page, '2020/91');
  await settled(page);
  const link = await copied(page, page.getByRole('button', { name: 'Copy link' }));
  const other = await openWorkbench(link.split('#')[1]);
  expect(await resultsOf(other)).toBe(await resultsOf(page));

  await page.getByLabel('Reward from state 1, action 1 to state 1').fill('9 +');
  await expect.poll(() => page.evaluate(() => location.href)).not.toBe(link);
  await page.reload();
  await settled(page);
  expect(await page.locator('input[aria-invalid=true]').inputValue()).toBe('9 +');
});

it('opens a link of version 1 with all that it holds', async () => {
  const page = await openWorkbench(PINNED_FRAGMENT);
  expect(await resultsOf(page)).toMatch(/pi\[up\] = 4\/9 exact/);
  const labels = [
    'p =',
    'Discount factor β',
    'Initial probability of state 2',
    'Terminal value of state 2',
    'Name of label 1',
    'up',
  ];
  const values = await Promise.all(
    labels.map((label) => page.getByLabel(label, { exact: true }).inputValue()),
  );
  expect(values).toEqual(['1/2', '0.9', '1', '-2', 'good', 'run']);
  expect(await page.getByLabel('Decimals', { exact: true }).isChecked()).toBe(true);
});

it('opens a link that names no view on its results', async () => {
  const page = await openWorkbench(
    fragmentOf({
      model: {
        rates: [
          [0, 2],
          [5, 0],
        ],
      },
    }),
  );
  await expectResults(page, 'e^{-7t}');
});

it('carries a program, its values, its reward and its questions in the link', async () => {
  const page = await openWorkbench();
  await pasteModel(page, UNITS);
  for (const [name, value] of [
    ['N', '3'],
    ['lambda', '1'],
    ['mu', '1'],
  ])
    await page.getByLabel(`${name} =`).fill(value);
  await page.getByLabel('Reward', { exact: true }).selectOption({ label: 'cost' });
  await settled(page);
  await ask(page, 'g', 'R{"one"}=? [ F k=1 ] = 1');
  // The long-run shares are as 1 : 3 : 6 : 6.
  await expectResults(page, '75/16', 'exact');
  const link = await copied(page, page.getByRole('button', { name: 'Copy link' }));
  const other = await openWorkbench(link.split('#')[1]);
  expect(await resultsOf(other)).toBe(await resultsOf(page));
  expect(await other.getByLabel('The model as text').innerText()).toContain('// k of them work');
  await other.getByLabel('Slider for N').press('ArrowRight');
  await expect.poll(() => other.locator('#size').textContent()).toMatch(/^5 states/);
});

it('carries the axes of its charts in the link, and through an edit and an undo', async () => {
  const set = { N: '3', lambda: '0.001', mu: '0.1' };
  const page = await openWorkbench(fragmentOf({ text: UNITS, set, questions: 'R(t)\nMTTF' }));
  const [time, rate] = await page.locator('.card').all();
  await time.getByLabel('to', { exact: true }).fill('500');
  await time.getByLabel('log y').check();
  await rate.getByText('Chart against a parameter').click();
  await rate.getByLabel('Against').first().selectOption('mu');
  await settled(page);
  await rate.getByLabel('From', { exact: true }).fill('0.5');
  await rate.getByLabel('Question in the list').fill('MTTF/24');
  await time.getByLabel('Remove this question').click();
  await press(page, 'Undo');
  await expect
    .poll(async () => (await linkOf(page)).charts)
    .toEqual([
      { question: 'R(t)', against: 't', horizon: '500', log: 'y' },
      { question: 'MTTF/24', against: 'mu', range: ['0.5', '10'] },
    ]);
  await expectResults(page, /t = 500 .* = 10 /);
  await settled(page);
  const other = await openWorkbench(page.url().split('#')[1]);
  expect(await resultsOf(other)).toBe(await resultsOf(page));
  expect(await other.getByLabel('log y').first().isChecked()).toBe(true);
});

it.each([
  ['units.sm', UNITS, ['MTTF', '--set', 'N=3,lambda=0.001,mu=0.1'], '17500'],
  ['counts.csv', '1,2\n1,3', ['pi[0]', '--from-zero', '--transpose', '--normalize'], '4/9'],
])('opens on the %s that the command was given', async (name, text, args, answer) => {
  const folder = dirname(inject('page'));
  const [model, file] = [join(folder, name), join(folder, `${name}.html`)];
  writeFileSync(model, text);
  execFileSync(
    process.execPath,
    [join(folder, 'howard.js'), 'workbench', model, ...args, '-o', file],
    { stdio: 'pipe' },
  );
  await expectResults(await openWorkbench('', { file }), answer);
  const [, packed] = /id="opening"[^>]*>([^<]+)/.exec(readFileSync(file, 'utf8'));
  expect(`${gunzipSync(Buffer.from(packed, 'base64'))}`).not.toContain(folder);
});

it('opens the link to another copy of the page when it is pasted', async () => {
  const page = await openWorkbench();
  await paste(page, `file:///elsewhere/page.html#${PINNED_FRAGMENT}`);
  await expectResults(page, /4\/9 exact/);
});

it.each([
  ['later', 'v2.abc', /version 2/],
  ['damaged', PINNED_FRAGMENT.slice(0, -20), /damaged/],
  ['misshapen', fragmentOf({ model: { transitions: 7 } }), /expected a list of rows/],
])('refuses a %s link, and leaves it in the address', async (_, fragment, message) => {
  const page = await openWorkbench(fragment);
  expect(await page.locator('#messages').textContent()).toMatch(message);
  expect(await page.locator('#messages').textContent()).toContain('not that of the link');
  expect(page.url()).toContain(fragment);
});

it('keeps names that look like markup as text', async () => {
  const { url, heard } = await listener();
  const states = [`<img src="${url}/a" onerror="document.title=1">`, '</svg><b>$\\href{x}{y}'];
  const actions = states.flatMap((state) =>
    ['<script>x</script>', '__proto__'].map((name, k) => ({
      state,
      name,
      transitions: ['1/4', '3/4'],
      rewards: k,
    })),
  );
  const model = {
    name: '</title><i>',
    states,
    actions,
    labels: { '<u>': [states[0]] },
    initial: states[1],
  };
  const page = await openWorkbench(
    fragmentOf({ model, claims: `pi[2] = 3/4 # <b>`, questions: 'pi(n)\n<b>' }),
  );
  for (const tab of await page.getByRole('tab').all()) {
    await tab.click();
    await settled(page);
    expect(await page.locator('main :is(img, script, b, i, u, a), #parts .fault').count()).toBe(0);
  }
  await showView(page, 'Policy iteration');
  await expectResults(
    page,
    `${states[0]} __proto__`,
    `${states[1]} __proto__`,
    '<script>x</script>',
  );
  expect(await page.title()).toBe('</title><i> · Howard workbench');
  expect(heard).toEqual([]);
});

// Every other test fails if the page so much as tries a request. This one shows that it could not.
it('lets no request leave the page or its worker', async () => {
  const { url, heard } = await listener();
  const page = await openWorkbench('', { allowErrors: true });
  const tryFetch = (address) =>
    fetch(address, { mode: 'no-cors' }).then(
      () => 'sent',
      () => 'refused',
    );
  expect(await page.evaluate(tryFetch, `${url}/page`)).toBe('refused');
  expect(await page.workers()[0].evaluate(tryFetch, `${url}/worker`)).toBe('refused');
  await page.evaluate(
    (src) =>
      Object.assign(new Image(), { src })
        .decode()
        .catch(() => undefined),
    `${url}/image`,
  );
  await (await page.context().newPage()).goto(`${url}/control`);
  expect(heard.filter((path) => path !== '/favicon.ico')).toEqual(['/control']);
});
