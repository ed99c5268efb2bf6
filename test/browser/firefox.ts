/** Playwright drives only its own build of Firefox, so the one that users have goes through Puppeteer. */
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import { afterAll, expect, inject, onTestFinished } from 'vitest';
import { browserPath, settled } from './page.js';

const PATIENCE = 110_000;
/** The values of Firefox's own setting. It has no way to give one page another scheme. */
const SCHEMES = { dark: 0, light: 1 };

const browsers = new Map();

afterAll(() => Promise.all([...browsers.values()].map((browser) => browser.close())));

function launch(colorScheme) {
  return puppeteer.launch({
    browser: 'firefox',
    executablePath: browserPath('FIREFOX', 'firefox-esr', 'firefox'),
    extraPrefsFirefox: { 'layout.css.prefers-color-scheme.content-override': SCHEMES[colorScheme] },
    timeout: PATIENCE,
  });
}

export async function openInFirefox(
  fragment,
  { viewport = { width: 1360, height: 900 }, colorScheme = 'light' } = {},
) {
  if (!browsers.has(colorScheme)) browsers.set(colorScheme, await launch(colorScheme));
  const page = await browsers.get(colorScheme).newPage();
  const errors = [];
  page.setDefaultTimeout(PATIENCE);
  page.on('pageerror', ({ message }) => errors.push(message));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.setViewport(viewport);
  await page.goto(`${pathToFileURL(inject('page')).href}#${fragment}`);
  await settled(page);
  return page;
}
