import puppeteer from 'puppeteer-core';
import { findOnPath } from '../../scripts/browser/find-on-path.ts';

/** Stock Firefox over WebDriver BiDi, which Playwright cannot yet drive. */
export function launchFirefox() {
  const executablePath = process.env.STDLAB_FIREFOX ?? findOnPath(['firefox-esr', 'firefox']);
  if (!executablePath) throw new Error('Install firefox-esr, or name a Firefox in STDLAB_FIREFOX.');
  return puppeteer.launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 1440, height: 900 },
    // Headless Firefox finds no mouse, and the site would then take it for a phone.
    extraPrefsFirefox: { 'ui.primaryPointerCapabilities': 6, 'ui.allPointerCapabilities': 6 },
  });
}

/** The text of the first match in a page or frame, with its white space folded. */
export function textOf(scope, selector) {
  return scope.evaluate(
    (css) => document.querySelector(css)?.textContent.replace(/\s+/g, ' ').trim() ?? '',
    selector,
  );
}

export async function press(scope, name) {
  await scope.locator(`button::-p-text(${name})`).click();
}
