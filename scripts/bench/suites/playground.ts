import type { Page } from '@playwright/test';
import { median } from '../median.ts';
import { withSite } from '../on-site.ts';
import { printTable } from '../table.ts';

const runs = 21;
const snippets = {
  'One line': `console.log('at', Date.now());`,
  'With stdlab/text': `import { utf8 } from 'stdlab/text';
    console.log('at', Date.now(), utf8.from('é🇺🇸').countGraphemes());`,
  'With node:fs': `import { readdirSync } from 'node:fs';
    console.log('at', Date.now(), readdirSync('data').length);`,
};

/** From a click on Run to the first output on the screen, beside the start of an empty worker. */
export default async function measurePlayground(): Promise<void> {
  const rows = await withSite(async (page) => {
    const measured = [];
    for (const [name, code] of Object.entries(snippets)) {
      await page.goto('about:blank');
      await page.goto(`play/#code=${encodeURIComponent(code)}`);
      await page.locator('.monaco-editor .view-lines').waitFor();
      await page.waitForTimeout(4000);
      const { run, worker } = await timeRuns(page);
      const figures = [median(run), Math.max(...run), median(worker)];
      const ratio = `${(median(run) / median(worker)).toFixed(1)}×`;
      measured.push([name, ...figures.map((time) => `${time.toFixed(0)} ms`), ratio]);
    }
    return measured;
  });
  printTable(['Snippet', 'Run to output', 'Slowest', 'An empty worker starts', 'Ratio'], rows);
}

async function timeRuns(page: Page): Promise<{ run: number[]; worker: number[] }> {
  const times = { run: [] as number[], worker: [] as number[] };
  for (let run = 0; run <= runs; run++) {
    times.run.push(await page.evaluate<number>(`(${timeOneRun})()`));
    // About as soon as a person would press Run again.
    await page.waitForTimeout(500);
    times.worker.push(await page.evaluate<number>(`(${timeEmptyWorker})()`));
  }
  // The first run is the cold one.
  return { run: times.run.slice(1), worker: times.worker.slice(1) };
}

// These two run in the page. They are text because the compiler adds helpers to a function's source.
const timeOneRun = `async () => {
  const output = document.querySelector('[data-testid=output]');
  const [clickedAt, start] = [Date.now(), performance.now()];
  const showsThisRun = () =>
    [...output.textContent.matchAll(/at (\\d{13})/g)].some(([, time]) => time >= clickedAt);
  document.querySelector('button[aria-keyshortcuts^="Control+Enter"]').click();
  while (!showsThisRun()) await new Promise(requestAnimationFrame);
  return performance.now() - start;
}`;

const timeEmptyWorker = `async () => {
  const start = performance.now();
  const worker = new Worker(URL.createObjectURL(new Blob(['postMessage(0)'])));
  await new Promise((resolve) => (worker.onmessage = resolve));
  worker.terminate();
  return performance.now() - start;
}`;
