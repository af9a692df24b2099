import { output, runButton, runStatus } from './play.ts';
import { expect } from './test.ts';

export const languageBar = (scope) => scope.getByTestId('language-bar');
export const barButton = (scope, name) => languageBar(scope).getByRole('button', { name });

export async function openIn(page, lang, code, path = 'play/') {
  await page.goto('about:blank');
  await page.goto(`${path}#lang=${lang}${code ? `&code=${encodeURIComponent(code)}` : ''}`);
}

/** Presses Run, and waits as long as a download and a cold compiler may take on a busy machine. */
export async function runToEnd(scope, status = 'Finished') {
  await runButton(scope).click();
  await expect(runStatus(scope)).toHaveText(/Finished|Failed|Stopped/, { timeout: 120_000 });
  await expect(runStatus(scope), await output(scope).innerText()).toHaveText(status);
}
