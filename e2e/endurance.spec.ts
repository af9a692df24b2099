import { openSnippet, output } from './support/play.ts';
import { expect, test } from './support/test.ts';

/** Presses Run `count` times, and Stop on every tenth run, waiting for each to end. */
function runRepeatedly(page, count) {
  return page.evaluate(async (runs) => {
    const button = (name) =>
      [...document.querySelectorAll('button')].find((each) => each.textContent.trim() === name);
    const until = async (status) => {
      const shown = () => document.querySelector('[data-testid=run-status]').textContent.trim();
      while (shown() !== status) await new Promise((resolve) => setTimeout(resolve, 2));
    };
    for (let run = 1; run <= runs; run++) {
      button('Run').click();
      await until('Running');
      if (run % 10 === 5) button('Stop').click();
      await until(run % 10 === 5 ? 'Stopped' : 'Finished');
    }
  }, count);
}

test('200 runs in a row grow no memory and leave no worker behind', async ({ page, browser }) => {
  test.setTimeout(900_000);
  await openSnippet(
    page,
    `import { utf8 } from 'stdlab/text';
    await new Promise((resolve) => setTimeout(resolve, 20));
    console.log(utf8.from('é'.repeat(100_000)).countGraphemes());`,
  );
  await page.locator('.monaco-editor .view-lines').waitFor();
  const pageSession = await page.context().newCDPSession(page);
  const browserSession = await browser.newBrowserCDPSession();

  async function heapBytes() {
    await pageSession.send('HeapProfiler.collectGarbage');
    return (await pageSession.send('Runtime.getHeapUsage')).usedSize;
  }
  async function sandboxWorkers() {
    const { targetInfos } = await browserSession.send('Target.getTargets');
    return targetInfos.filter(({ type, url }) => type === 'worker' && url.startsWith('blob:null'))
      .length;
  }

  await runRepeatedly(page, 20);
  const before = await heapBytes();
  await runRepeatedly(page, 200);
  await expect(output(page)).toContainText('100000');

  // One copy of the runtime is about a megabyte, so this is far less than one leak per run.
  expect((await heapBytes()) - before).toBeLessThan(1_500_000);
  await expect(page.locator('iframe')).toHaveCount(1);
  // The one that waits for the next run.
  await expect.poll(sandboxWorkers).toBe(1);
});
