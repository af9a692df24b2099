import type { Interval } from '../../../../bench/index.ts';

/** A chart with its sentence and its table, as data: the page and the exports both show these. */
export interface Figure {
  readonly title: string;
  /** What the chart shows, said in words. */
  readonly sentences: readonly string[];
  /** Whether the first of those is the answer to "which is faster?". */
  readonly isVerdict?: boolean;
  /** What that answer was measured on, as a sentence. */
  readonly basis?: string;
  /** Lesser findings. */
  readonly details?: readonly string[];
  /** Absent when no case has a figure to draw. */
  readonly chart: ChartSpec | undefined;
  /** How to read the chart. */
  readonly legend: string;
  readonly table: Table;
}

/** The first cell of each row names it. */
export interface Table {
  readonly columns: readonly { readonly title: string; readonly isText?: boolean }[];
  readonly rows: readonly (readonly string[])[];
}

export type ChartSpec = RowsSpec | LinesSpec;

/** One row per case on an axis of time: a bar, or a dot for each sample. */
export interface RowsSpec {
  readonly type: 'bars' | 'strips';
  readonly rows: readonly {
    readonly label: string;
    readonly ns: number;
    readonly range: Interval;
    readonly samples?: readonly number[];
  }[];
}

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly range?: Interval;
}

export interface LinesSpec {
  readonly type: 'lines';
  readonly xTitle: string;
  readonly yUnit: 'time' | 'speed-up';
  /** Where an axis of speed-up ends. Longer whiskers run off it. */
  readonly yMax?: number;
  readonly series: readonly {
    readonly label: string;
    readonly points: readonly Point[];
    /** A dashed curve for the points to be judged by. Without it they are joined. */
    readonly curve?: readonly Point[];
  }[];
}

export interface Column<Row> {
  readonly title: string;
  readonly isText?: boolean;
  readonly cell: (row: Row) => string | undefined;
}

/** A table with those of the columns that have something to say for at least one row. */
export function tabulate<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Table {
  const used = columns.filter(({ cell }) => rows.some((row) => cell(row) !== undefined));
  return {
    columns: used.map(({ title, isText }) => ({ title, isText })),
    rows: rows.map((row) => used.map(({ cell }) => cell(row) ?? '–')),
  };
}

/** A case's name as it stands in a sentence, where it could be taken for our own words. */
export const quoted = (name: string): string => `“${name}”`;

/** All that a figure says. */
export function wordsOf({ sentences, basis, details = [] }: Figure): string {
  return plainText([...sentences, basis ?? [], ...details].flat().join(' '));
}

/** Our messages mark code with backticks, but those in a quoted name are the visitor's. Code is at the odd places. */
export function splitAtCode(text: string): string[] {
  const parts = [''];
  for (const [piece, code] of text.matchAll(/“[^”]*”|`([^`]+)`|[^]/g)) {
    if (code) parts.push(code, '');
    else parts[parts.length - 1] += piece;
  }
  return parts;
}

export const plainText = (text: string): string => splitAtCode(text).join('');

/** Whether an interval's ends differ so much that the estimate says little. */
export const isWide = ([low, high]: Interval): boolean => high > low * 2;

/** A number that need not be whole, and may be missing. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return '–';
  const digits =
    Math.abs(value) < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 };
  return value.toLocaleString('en', digits);
}
