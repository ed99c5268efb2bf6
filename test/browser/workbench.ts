/** Opens the page from disk in Chromium. Any request or script error fails the test. */
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { browserPath, settled } from './page.js';

let browser;

beforeAll(async () => {
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking'];
  browser = await chromium.launch({
    executablePath: browserPath('CHROMIUM', 'chromium', 'chromium-browser', 'google-chrome'),
    args,
  });
});
afterAll(() => browser?.close());

export async function openWorkbench(
  fragment = '',
  { allowErrors = false, file = inject('page'), ...options } = {},
) {
  const address = pathToFileURL(file).href;
  const context = await browser.newContext({
    viewport: { width: 1360, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  context.setDefaultTimeout(90_000);
  const [requests, errors] = [[], []];
  context.on('request', (request) => {
    const url = request.url().split('#')[0];
    if (url !== address && !/^(blob|data):/.test(url)) requests.push(url);
  });
  context.on('weberror', (failure) => errors.push(failure.error().message));
  context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    if (!allowErrors) expect({ requests, errors }).toEqual({ requests: [], errors: [] });
  });
  const page = await context.newPage();
  await page.goto(fragment ? `${address}#${fragment}` : address);
  await settled(page);
  return page;
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export const showView = (page, name) => page.getByRole('tab', { name }).click();

export async function chooseExample(page, name, title) {
  await page.getByLabel('Example').selectOption(name);
  await expect.poll(() => page.title()).toContain(title);
}

export async function paste(page, text) {
  await press(page, 'Paste');
  await page.locator('#source-text').fill(text);
  await press(page, 'Read the model');
}

/** Pastes a model, and waits until the page has taken it. */
export async function pasteModel(page, text) {
  await paste(page, text);
  await page.locator('#source').waitFor({ state: 'hidden' });
  await settled(page);
}

export async function ask(page, ...questions) {
  for (const question of questions) {
    await page.getByLabel('Your question').fill(question);
    await page.keyboard.press('Enter');
    await settled(page);
  }
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

export async function copied(page, button) {
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await button.click();
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(read).not.toBe('');
  return read();
}
