import { expect } from './test.ts';

export const sentence = (page) => page.getByTestId('sentence');
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const tab = (page, name) => page.getByRole('tab', { name });
export const layer = (page, name) => page.getByTestId(`layer-${name}`).locator('span');
export const entries = (page) => page.getByRole('listbox', { name: 'Entries' }).getByRole('option');

export async function openRace(page, fragment = '', path = 'race/') {
  await page.goto('about:blank');
  await page.goto(`${path}#${fragment}`);
}

export async function searchEnded(page) {
  await expect(page.getByTestId('threat-kill')).not.toContainText('not yet', { timeout: 90_000 });
  await expect(page.getByTestId('exploration')).toHaveAttribute('aria-busy', 'false', {
    timeout: 90_000,
  });
}

export async function expectMarks(page, marks) {
  await expect(entries(page).locator('.badge')).toHaveText(marks);
}

export async function sharedLink(page) {
  await button(page, 'Share').click();
  const field = page.getByRole('dialog').getByRole('textbox').first();
  await expect(field).toHaveValue(/#state=/);
  return field.inputValue();
}
