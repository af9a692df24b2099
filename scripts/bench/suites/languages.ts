import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { median } from '../median.ts';
import { withSite } from '../on-site.ts';
import { printTable } from '../table.ts';

const visits = 5;
/** TypeScript is the peer. A space at the end is an edit to each. */
const snippets = {
  typescript: 'console.log(6 * 7);',
  c: '#include <stdio.h>\nint main(void) { printf("%d\\n", 6 * 7); }',
  python: 'print(6 * 7)',
};

/** From a click on Run to the end of the run: on a fresh page, once more, and after an edit. */
export default async function measureLanguages(): Promise<void> {
  const rows = [];
  for (const [lang, code] of Object.entries(snippets)) {
    // A browser for each, so that its peak of memory is its own.
    const { times, megabytes } = await withSite(async (page) => {
      const times = [];
      for (let visit = 0; visit <= visits; visit++) times.push(await timeVisit(page, lang, code));
      // The first visit includes the download.
      return { times: times.slice(1), megabytes: await peakMegabytes(page) };
    });
    const [first, second, edited] = [0, 1, 2].map((run) => median(times.map((one) => one[run])));
    const memory = megabytes === undefined ? 'not measured' : `${megabytes.toFixed(0)} MB`;
    const shown = [first, second, edited].map((time) => `${time.toFixed(0)} ms`);
    rows.push([lang, ...shown, (second / first).toFixed(2), memory]);
  }
  printTable(
    ['Language', 'First run', 'Second', 'After an edit', 'Second ÷ first', 'Peak memory'],
    rows,
  );
}

async function timeVisit(page: Page, lang: string, code: string): Promise<number[]> {
  await page.goto('about:blank');
  await page.goto(`play/#lang=${lang}&code=${encodeURIComponent(code)}`);
  const editor = page.locator('.monaco-editor .view-lines');
  await editor.waitFor();
  await page.waitForTimeout(3000);
  async function timeRun(): Promise<number> {
    const time = await page.evaluate<number>(`(${timeOneRun})()`);
    // About as soon as a person would press Run again.
    await page.waitForTimeout(1000);
    return time;
  }
  const times = [await timeRun(), await timeRun()];
  await editor.click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText(' ');
  return [...times, await timeRun()];
}

/** The high-water marks of the processes that hold pages, added up. Only Linux tells them. */
async function peakMegabytes(page: Page): Promise<number | undefined> {
  if (process.platform !== 'linux') return undefined;
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const kibibytes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))![1]));
  return (kibibytes.reduce((sum, one) => sum + one) * 1024) / 1e6;
}

// This runs in the page. It is text because the compiler adds helpers to a function's source.
const timeOneRun = `async () => {
  const status = document.querySelector('[data-testid=run-status]');
  const start = performance.now();
  document.querySelector('button[aria-keyshortcuts^="Control+Enter"]').click();
  do await new Promise(requestAnimationFrame);
  while (status.textContent.includes('Running'));
  if (!status.textContent.includes('Finished')) throw new Error('The run did not finish.');
  return performance.now() - start;
}`;
