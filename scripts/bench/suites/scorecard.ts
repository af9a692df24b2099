import { median } from '../median.ts';
import { withSite } from '../on-site.ts';

const script = (edit: number): string => `import fs from 'node:fs';
fs.mkdirSync('out', { recursive: true });
const file = 'data/a.txt';
const text = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
const draft = file + '.' + process.pid;
fs.writeFileSync(draft, text + 'edit ${edit}');
fs.renameSync(draft, file);
const names = fs.readdirSync('data');
fs.appendFileSync('out/log', names.length + '\\n');
console.log('saved');`;

/** Runs in the page: the time from the start of the next search to its scorecard. */
const timeNextSearch = `new Promise((resolve) => {
  const status = document.querySelector('[data-testid=exploration]');
  let start;
  new MutationObserver((_, observer) => {
    if (status.ariaBusy === 'true') return void (start = performance.now());
    observer.disconnect();
    resolve(performance.now() - start);
  }).observe(status, { attributeFilter: ['aria-busy'] });
})`;

export default async function scorecard(): Promise<void> {
  await withSite(async (page) => {
    await page.goto('race/#code=0');
    await page.locator('.monaco-editor .view-lines').click();
    const session = await page.context().browser()!.newBrowserCDPSession();
    const processorTime = async (): Promise<number> =>
      (await session.send('SystemInfo.getProcessInfo')).processInfo
        .filter(({ type }) => type === 'renderer')
        .reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0);
    const [times, costs]: number[][] = [[], []];
    for (let edit = 0; edit < 7; edit++) {
      await page.keyboard.press('ControlOrMeta+a');
      const before = await processorTime();
      const timing = page.evaluate<number>(timeNextSearch);
      await page.keyboard.insertText(script(edit));
      times.push(Math.round(await timing));
      costs.push(Math.round((await processorTime()) - before));
    }
    console.log(await page.getByTestId('exploration').innerText());
    const warm = times.slice(2);
    console.log(`A 10-line Node script, once warm: ${median(warm)} ms (${warm.join(', ')})`);
    console.log(`Processor time of page, editor and sandbox: ${median(costs.slice(2))} ms`);
  });
}
