import { codePointOf } from '../codecs/codec.ts';
import type { Source } from '../core/source.ts';
import { GraphemeClass, WidthClass } from '../unicode/classes.ts';
import { graphemeClasses, widthClasses } from '../unicode/tables.ts';
import { graphemesFrom } from './graphemes.ts';

const emojiSelector = 0xfe0f;

/** Takes whole graphemes from the start for as long as they fit in `maxColumns`. */
export function fitColumns(source: Source, maxColumns: number): { end: number; columns: number } {
  const nextGrapheme = graphemesFrom(source, 0);
  let end = 0;
  let columns = 0;
  for (let next = nextGrapheme(); next; next = nextGrapheme()) {
    const total = columns + graphemeWidth(source, end, next.end);
    if (total > maxColumns) break;
    end = next.end;
    columns = total;
  }
  return { end, columns };
}

/** An emoji sequence is one picture of two columns. Anything else is the sum of its code points. */
function graphemeWidth(source: Source, start: number, end: number): number {
  const widths = widthClasses();
  let columns = 0;
  let isAfterEmoji = false;
  for (let offset = start; offset < end; offset = source.after(offset)) {
    const codePoint = codePointOf(source.read(offset));
    const width = widths[codePoint];
    // What is wide or pictographic after an emoji is a skin tone, or is joined to it by ZWJ.
    const isPictographic = graphemeClasses()[codePoint] === GraphemeClass.Pictographic;
    const extendsEmoji = codePoint === emojiSelector || isPictographic || width === WidthClass.Wide;
    if (isAfterEmoji && extendsEmoji) return 2;
    isAfterEmoji ||= isPictographic || width === WidthClass.TextEmoji;
    if (width !== WidthClass.Zero) columns += width === WidthClass.Wide ? 2 : 1;
  }
  return columns;
}
