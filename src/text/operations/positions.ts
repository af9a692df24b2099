import { countUnits, unitsIn } from '../bulk/count.ts';
import { codePointOf } from '../codecs/codec.ts';
import { checkCount, checkOffset, type Source } from '../core/source.ts';
import { BoundaryError } from '../errors.ts';
import { probeOf } from '../segmentation/grapheme-probe.ts';
import { GraphemeScanner } from '../segmentation/graphemes.ts';
import { fitColumns } from '../segmentation/width.ts';
import { seek } from './indexing.ts';

/** One place in a text, counted from the start in every unit. A bad sequence counts as U+FFFD. */
export interface Position {
  /** In the view's own encoding. */
  readonly bytes: number;
  /** As if the text were in UTF-8. */
  readonly utf8Bytes: number;
  /** As in a JavaScript string. */
  readonly utf16Units: number;
  /** As in a Python string. */
  readonly codePoints: number;
  /** Inside a grapheme, the index of that grapheme. */
  readonly graphemes: number;
}

/** A count in exactly one unit, such as `{ utf16Units: 4 }`. */
export type Offset = { [Unit in keyof Position]: Pick<Position, Unit> }[keyof Position];

/** The most that `truncate` keeps, with `columns` for terminal width. Those of `stdlab/fs` bound files. */
export type Limits = Partial<Position & { readonly columns: number }>;

const units = ['bytes', 'utf8Bytes', 'utf16Units', 'codePoints', 'graphemes'] as const;

export function byteOffsetOf(source: Source, place: Offset): number {
  const [[unit, wanted], ...others] = countsIn(place, units);
  if (others.length > 0) throw new TypeError('Give an offset in one unit only.');
  if (unit === 'bytes') return source.checkBoundary(checkOffset(wanted, source.bytes.length));

  const { offset, count } = seek(source, unit, wanted);
  if (count === wanted) return offset;
  if (offset === source.bytes.length || unit === 'graphemes') {
    throw new RangeError(`${wanted} ${unit} is past the end of the text, which has ${count}.`);
  }
  const after = count + unitsIn(codePointOf(source.read(offset)), unit);
  const name = unit === 'utf8Bytes' ? 'UTF-8 byte' : 'UTF-16 unit';
  throw new BoundaryError(wanted, count, after, name);
}

export function positionAt(source: Source, place: Offset): Position {
  const offset = byteOffsetOf(source, place);
  const started = new GraphemeScanner(source).scan(0, offset);
  return {
    bytes: offset,
    utf8Bytes: countUnits(source, 'utf8Bytes', 0, offset),
    utf16Units: countUnits(source, 'utf16Units', 0, offset),
    codePoints: countUnits(source, 'codePoints', 0, offset),
    graphemes: probeOf(source).decide(offset).isBreak ? started : started - 1,
  };
}

/** The last grapheme boundary that is within all the limits. */
export function truncatedEnd(source: Source, limits: Limits): number {
  const ends = countsIn(limits, [...units, 'columns']).map(([unit, most]) => {
    if (unit === 'bytes') return most;
    return unit === 'columns' ? fitColumns(source, most).end : seek(source, unit, most).offset;
  });
  return probeOf(source).floor(Math.min(...ends));
}

/** The counts that an object gives. A misspelt unit is an error, as it would be no limit at all. */
function countsIn<Unit extends string>(
  counts: Partial<Record<Unit, number>>,
  known: readonly Unit[],
): [Unit, number][] {
  const given = Object.entries(counts ?? {}).filter(([, count]) => count !== undefined);
  if (given.length === 0 || given.some(([unit]) => !known.includes(unit as Unit))) {
    throw new TypeError(`Name the unit, as in { bytes: 10 }. The units are ${known.join(', ')}.`);
  }
  return given.map(([unit, count]) => [unit as Unit, checkCount(count as number, unit)]);
}
