import { expect } from './test.ts';

export const terminal = (scope) => scope.getByTestId('terminal').locator('.xterm-rows');
export const terminalInput = (scope) => scope.getByRole('textbox', { name: /^Terminal input/ });
export const treeItem = (scope, name) =>
  scope.getByRole('treeitem').getByText(name, { exact: true });

/** Enters each line. The shell keeps those that arrive while it is busy. */
export async function enter(page, ...lines) {
  await expect(terminal(page)).toContainText('$');
  await terminalInput(page).focus();
  for (const line of lines) {
    await page.keyboard.insertText(line);
    await page.keyboard.press('Enter');
  }
}
