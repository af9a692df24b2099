import type { MeasuredCase, MeasuredScaling } from '../../../../sandbox/index.ts';
import type { Run } from '../runs/run.ts';

type Cell = string | number | undefined;
type Row = Record<string, Cell>;

/** What a spreadsheet would take for a formula, or turn into a number, a date or a truth value. */
const notLeftAlone = [
  /^\s*[=+\-@＝＋－＠]|^[\t\r\n']/,
  /^[\s.$€£(]*\d[\s\d.,:/%)e+-]*([ap]m)?$/i,
  /^[\s\d./-]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}[\s\d,./-]*$(?<=\d.*)/i,
  /^\s*(true|false)\s*$/i,
];

/** One row per case, or per number of workers, with times in nanoseconds. */
export function toCsv(run: Run): string {
  const rows: Row[] = run.measurements
    .flatMap((each) => (each.kind === 'suite' ? each.cases.map(caseRow) : scalingRows(each)))
    .map((row) => ({ ...row, tab_hidden: run.wasHidden ? 'yes' : 'no' }));
  const titles = new Set(
    rows.flatMap((row) => Object.keys(row).filter((title) => row[title] !== undefined)),
  );
  const lines = [[...titles], ...rows.map((row) => [...titles].map((title) => row[title]))];
  // Without the byte order mark, Excel does not read UTF-8.
  return `\ufeff${lines.map((cells) => `${cells.map(field).join(',')}\r\n`).join('')}`;
}

function caseRow(measured: MeasuredCase): Row {
  const { name, nsPerOp, interval, percentiles, outliers, counters, warnings, budget } = measured;
  return {
    name,
    size: measured.sweep?.size,
    median_ns: nsPerOp,
    low_ns: interval[0],
    high_ns: interval[1],
    mean_ns: measured.mean,
    deviation_ns: measured.deviation,
    ...Object.fromEntries(Object.entries(percentiles).map(([rank, ns]) => [`${rank}_ns`, ns])),
    samples: measured.sampleCount,
    outliers: outliers.low + outliers.high,
    calls_per_second: 1e9 / nsPerOp,
    bytes_per_second: measured.bytesPerSecond,
    items_per_second: measured.itemsPerSecond,
    ...Object.fromEntries(counters.map((counter) => [`per_call_${counter.name}`, counter.perCall])),
    input: measured.input,
    inputs: measured.inputCount,
    stopped_by: measured.stoppedBy,
    budget: budget && (budget.passed ? 'passed' : 'failed'),
    warnings: warnings.map(({ code }) => code).join(' '),
    error: measured.error,
  };
}

function scalingRows({ name, points, error }: MeasuredScaling): Row[] {
  if (points.length === 0) return [{ name, error }];
  return points.map(({ workers, opsPerSecond, interval, speedup }) => ({
    name,
    workers,
    calls_per_second: opsPerSecond,
    low_calls_per_second: interval[0],
    high_calls_per_second: interval[1],
    speedup,
  }));
}

function field(cell: Cell): string {
  if (typeof cell !== 'string')
    return Number.isFinite(cell) ? String(Number(cell?.toPrecision(7))) : '';
  const text = notLeftAlone.some((pattern) => pattern.test(cell)) ? `'${cell}` : cell;
  return /^\w*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}
