import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import jschardet from 'jschardet';
import { convert, detectEncoding, repairMojibake } from 'stdlab/inspect';
import { latin1, utf8 } from 'stdlab/text';
import { fromRoot } from '../../build/paths.ts';
import { declarations } from '../../letters/prose.ts';
import { cpuMilliseconds } from '../fs/cpu-time.ts';
import { median } from '../median.ts';
import { readMessages } from '../mojibake/trials.ts';
import { printTable } from '../table.ts';
import { format, geometricMean, ratioOf } from '../text/race.ts';
import { asMarkup } from '../text/sample.ts';

const ROUNDS = 7;

// prettier-ignore
const encodingsByCode: Record<string, string | undefined> = {
  eng: undefined, hin: undefined, fra: 'Windows-1252', deu_1996: 'Windows-1252', pol: 'ISO-8859-2',
  rus: 'Windows-1251', ell_monotonic: 'Windows-1253', arb: 'Windows-1256', jpn: 'Shift_JIS', cmn_hans: 'GBK',
};

const declaration = (wanted: string): string =>
  [...declarations.find(({ code }) => code === wanted)!.lines(), ''].join('\n');

function ofSize(text: string, bytes: number): string {
  const view = utf8.from(text.repeat(Math.ceil(bytes / utf8.from(text).byteLength)));
  return `${view.truncate({ bytes })}`;
}

const misread = (text: string): string => `${latin1.view(utf8.from(text).bytes)}`;

const timeFtfy = `import ftfy, sys, time
lines = sys.stdin.buffer.read().decode().split('\\n')
def once():
    start = time.process_time()
    for line in lines: ftfy.fix_encoding(line)
    return 1000 * (time.process_time() - start)
print(sorted(once() for _ in range(3))[1])`;

/** NaN if the `python3` on the path has no ftfy. */
function ftfyMilliseconds(input: string): number {
  return parseFloat(spawnSync('python3', ['-c', timeFtfy], { input, encoding: 'utf8' }).stdout);
}

function repairRow(name: string, given: string, wanted: string): string[] {
  const times = Array.from({ length: ROUNDS }, () =>
    cpuMilliseconds(() => {
      if (repairMojibake(given).text !== wanted) throw new Error(`${name} did not come back.`);
    }),
  );
  const [ours, peer] = [median(times), ftfyMilliseconds(given)];
  const figures = [times[0], ours, peer, peer / ours];
  return [name, ...figures.map((some) => (some ? format(some) : 'no ftfy'))];
}

/** The built command, in a process of its own. */
function commandRow(name: string, text: string): string[] {
  const folder = mkdtempSync(join(tmpdir(), 'stdlab-bench-'));
  writeFileSync(join(folder, 'text'), text);
  const report = "process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))";
  const command = [fromRoot('dist/cli/main.js'), 'inspect', join(folder, 'text')];
  const flags = ['--import', `data:text/javascript,${report}`];
  const { stderr } = spawnSync(process.execPath, [...flags, ...command]);
  rmSync(folder, { recursive: true });
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(`${stderr}`);
  return [name, format((userCPUTime + systemCPUTime) / 1e6), format(maxRSS / 1024)];
}

/** Our speed over jschardet's, on each kilobyte of a text in turn. */
function detectionRatio(text: string, encoding: string): number {
  const bytes = Buffer.from(convert(utf8.from(text), { encoding }).bytes);
  const parts = [0, 1, 2, 3].map((part) => bytes.subarray(1000 * part, 1000 * (part + 1)));
  for (let round = 0; round < 20; round++)
    for (const part of parts) [detectEncoding, jschardet.detect].forEach((warm) => warm(part));
  const ours = (part: Buffer): number => Math.sign(detectEncoding(part).length);
  return ratioOf({ ours, peer: (part) => Number(Boolean(jschardet.detect(part))) }, parts);
}

export default async function benchmarkInspect(): Promise<void> {
  const prose = Object.keys(encodingsByCode).map(declaration).join('');
  const texts = {
    Prose: prose,
    Markup: asMarkup(prose),
    // A word is judged once, so a text that repeats itself often flatters us. This comes twice.
    'Messages in 125 languages': readMessages()
      .flatMap(([, lines]) => lines)
      .filter((line) => !/[\x80-\x9f\ufffd]/.test(line))
      .join('\n'),
  };
  printTable(
    ['Repair of 2 MB', 'First run, ms', 'Median', 'ftfy', 'Ratio'],
    Object.entries(texts).flatMap(([name, text]) => {
      const good = ofSize(text, 2e6);
      const rows = [
        repairRow(name, good, good),
        repairRow(`${name}, as Latin-1`, misread(good), good),
      ];
      const half = good.split('\n').map((line, index) => (index % 2 ? misread(line) : line));
      if (text === prose) rows.push(repairRow('Prose, every other line', half.join('\n'), good));
      return rows;
    }),
  );
  printTable(
    ['stdlab inspect, 60 MB', 'Seconds', 'Peak MB'],
    Object.entries(texts)
      .slice(0, 2)
      .flatMap(([name, text]) => [
        commandRow(name, ofSize(text, 6e7)),
        commandRow(`${name}, as Latin-1`, ofSize(misread(text), 6e7)),
      ]),
  );
  printTable(
    ['detectEncoding, 1 kB', 'To jschardet', 'Lowest'],
    Object.entries({ Prose: String, Markup: asMarkup }).map(([name, dress]) => {
      const ratios = Object.entries(encodingsByCode).flatMap(([code, encoding]) =>
        encoding ? detectionRatio(dress(declaration(code)), encoding) : [],
      );
      return [name, format(geometricMean(ratios)), format(Math.min(...ratios))];
    }),
  );
}
