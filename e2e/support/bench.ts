import { runButton, runStatus } from './play.ts';
import { expect } from './test.ts';

/** A snippet whose `suite` has a clock that only `work(microseconds)` moves, so figures are exact. */
export const simulated = (cases) => `import * as bench from 'stdlab/bench';
let time = 0;
const work = (microseconds: number) => (time += microseconds / 1000);
const suite = new bench.Suite({ clock: () => (time += 0.0001), maxTimeMs: 100 });
${cases}`;

/** Work whose time follows its count, as no step can be skipped. */
export const mix = `function mix(steps: number) {
  let hash = 1;
  for (let step = 0; step < steps; step++) hash = Math.imul(hash ^ step, 16777619) >> 1;
  return hash;
}`;

export async function openBench(page, code, path = 'bench/') {
  await page.goto('about:blank');
  await page.goto(`${path}#code=${encodeURIComponent(code)}`);
}

export async function openBoxes(page, params) {
  const pairs = Object.entries(params).map(([name, text]) => `${name}=${encodeURIComponent(text)}`);
  await page.goto(`bench/#${pairs.join('&')}`);
}

/** Replaces the text of the set-up and then of each case, as pasting would. */
export async function typeBoxes(page, ...texts) {
  for (const [index, text] of texts.entries()) {
    await boxes(page).nth(index).locator('.editor').click();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(text);
  }
}

export async function run(page, status = 'Finished') {
  await runButton(page).click();
  await expect(runStatus(page)).toHaveText(status);
}

export async function measure(page, ...texts) {
  await typeBoxes(page, ...texts);
  await run(page);
}

export async function runBench(page, code, status = 'Finished') {
  await openBench(page, code);
  await run(page, status);
}

export const boxes = (scope) => scope.getByRole('group', { name: /box/i });
export const verdict = (scope) => scope.getByTestId('verdict');
export const notes = (page) => page.getByRole('list', { name: 'Notes' }).getByRole('listitem');
/** The notes, but for the one that a busy machine brings. */
export const warnings = (page) => notes(page).filter({ hasNotText: 'Wide intervals' });
export const chart = (page, name) => page.getByRole('img', { name });
export const tab = (page, name) => page.getByRole('tab', { name });
export const row = (page, name) =>
  page.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });
