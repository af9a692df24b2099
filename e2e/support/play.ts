import { expect } from './test.ts';

export const runButton = (scope) => scope.getByRole('button', { name: 'Run', exact: true });
export const output = (scope) => scope.getByTestId('output');
export const runStatus = (scope) => scope.getByTestId('run-status');

export async function openSnippet(page, code) {
  await page.goto('about:blank');
  await page.goto(`play/#code=${encodeURIComponent(code)}`);
}

/** Opens a snippet by link, runs it, and waits for the run to end as `status` says. */
export async function runSnippet(page, code, status = 'Finished') {
  await openSnippet(page, code);
  await runButton(page).click();
  await expect(runStatus(page)).toHaveText(status);
}

/** Replaces the text in Monaco, as pasting would. */
export async function typeSnippet(page, code) {
  await page.locator('.monaco-editor .view-lines').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(code);
}

export const editorText = (scope) => scope.locator('.monaco-editor .view-lines');
