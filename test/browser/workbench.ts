/** Opens the page from disk in Chromium. Any request or script error fails the test. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';

function chromiumPath() {
  const places = (process.env.PATH ?? '').split(delimiter);
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    places.map((place) => join(place, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error('Install chromium, or set CHROMIUM to the path of a browser.');
  return found;
}

let browser;

beforeAll(async () => {
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking'];
  browser = await chromium.launch({ executablePath: chromiumPath(), args });
});
afterAll(() => browser?.close());

export async function openWorkbench(fragment = '', { allowErrors = false, ...options } = {}) {
  const address = pathToFileURL(inject('page')).href;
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

export const settled = (page) =>
  page.waitForSelector('#parts[aria-busy=false]', { state: 'attached' });

/** The results as one line, with each formula as its LaTeX and each fraction as 4/9. */
export function resultsOf(page) {
  return page.evaluate(() => {
    const copy = document.querySelector('#parts:not(.outdated)')?.cloneNode(true);
    for (const formula of copy?.querySelectorAll('.katex') ?? [])
      formula.replaceWith(
        formula.querySelector('annotation').textContent.replace('\\displaystyle', ''),
      );
    for (const cell of copy?.querySelectorAll('td, th, text') ?? []) cell.append(' ');
    return (copy?.textContent ?? '')
      .replace(/\\frac\{(\d+)\}\{(\d+)\}/g, '$1/$2')
      .replace(/\{\}|\\left|\\right/g, '')
      .replace(/\s+/g, ' ');
  });
}

/** Each part is a pattern, or a text in which spaces do not count. */
export async function expectResults(page, ...parts) {
  for (const part of parts) {
    const tidy = (text) =>
      typeof text === 'string' && typeof part === 'string' ? text.replace(/ /g, '') : text;
    await expect.poll(async () => tidy(await resultsOf(page))).toMatch(tidy(part));
  }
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

export async function copied(page, button) {
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await button.click();
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(read).not.toBe('');
  return read();
}
