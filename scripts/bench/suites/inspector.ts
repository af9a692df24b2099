import type { Page } from '@playwright/test';
import { armKeyTimer, timeDrop, timeScroll } from '../inspector/in-page.ts';
import { withSite } from '../on-site.ts';
import { printTable } from '../table.ts';

const prose = 'The naïve façade of the café, привет и Ελλάδα, costs 5 € a day 🔥\n';
const runs = 5;
const keys = 40;

function row(name: string, times: readonly number[]): string[] {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): string => sorted[Math.floor(sorted.length * share)].toFixed(1);
  return [name, at(0), at(0.5), at(0.9)];
}

async function drop(page: Page, line: string, bytes: number): Promise<[number, number]> {
  await page.goto('about:blank');
  await page.goto('text/#text=a');
  await page.getByTestId('ribbon').waitFor();
  return page.evaluate(timeDrop, { line, bytes });
}

async function timeKeys(page: Page, at: 'Home' | 'End'): Promise<number[]> {
  await page.getByRole('textbox').first().press(`ControlOrMeta+${at}`);
  const times: number[] = [];
  for (let key = 0; key < keys; key++) {
    const timer = await page.evaluateHandle(armKeyTimer);
    await page.keyboard.press('x');
    times.push(await timer.evaluate(({ time }) => time));
  }
  return times;
}

async function timeOpening(page: Page): Promise<string[][]> {
  const rows: string[][] = [];
  for (const [line, bytes, ...names] of [
    [prose.repeat(100), 64 * 2 ** 20 + 1, 'Over 64 MB: refusal'],
    ['\u0301'.repeat(1000), 2e6, 'One grapheme of a million marks: first screen'],
    [prose, 1e7, '10 MB: first screen', '10 MB: totals'],
  ] as const) {
    const times: number[][] = [];
    for (let run = 0; run < runs; run++) times.push(await drop(page, line, bytes));
    const timesOf = (stage: number): number[] => times.map((run) => run[stage]);
    rows.push(...names.map((name, stage) => row(name, timesOf(stage))));
  }
  await page.getByText('Nothing odd').waitFor({ timeout: 120_000 });
  return [...rows, row('10 MB: a frame of scrolling', await page.evaluate(timeScroll))];
}

async function timeTyping(page: Page): Promise<string[][]> {
  await drop(page, prose, 1e5);
  const rows = [
    row('100 kB: a key at the end', await timeKeys(page, 'End')),
    row('100 kB: a key at the start', await timeKeys(page, 'Home')),
  ];
  const value = await page.getByRole('textbox').first().inputValue();
  await page.goto('about:blank');
  await page.setContent('<textarea spellcheck="false" cols="100" style="font: 16px monospace">');
  await page
    .getByRole('textbox')
    .evaluate((area: HTMLTextAreaElement, text) => (area.value = text), value);
  return [...rows, row('The same in a bare text area', await timeKeys(page, 'Home'))];
}

export default (): Promise<void> =>
  withSite(async (page) => {
    const rows = [...(await timeOpening(page)), ...(await timeTyping(page))];
    printTable(['Milliseconds', 'Best', 'Median', '90th percentile'], rows);
  });
