import { hex } from '../../../../text/helpers.ts';
import { utf8, type TextView } from '../../../../text/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import { defineFigure } from '../figure.ts';
import Rows from '../parts/Rows.svelte';
import { byteRow, codePointRow, graphemeRow, inLine, withLook, type Row } from '../parts/rows.ts';

const samples = ['e\u0301🇺🇸', 'hello', 'naïve', '20€', '👍🏽', '👩‍🔬'];

/** Both halves of a pair share the columns of their code point. */
function utf16Row(text: TextView): Row {
  const boxes = [...text.sequences()].flatMap(({ codePoint, length }) => {
    const units = String.fromCodePoint(codePoint).split('');
    return units.map((unit) => ({ span: length / units.length, text: hex(unit.charCodeAt(0), 4) }));
  });
  return { title: 'UTF-16 units', boxes: inLine(boxes) };
}

export const fourCounts = defineFigure({
  control: 'choice',
  label: 'Text',
  picture: Rows,
  states: () =>
    samples.map((sample) => {
      const text = utf8.from(sample);
      const graphemes = counted(text.countGraphemes(), 'grapheme');
      const bytes = counted(text.byteLength, 'byte');
      const rows: Row[] = [
        { ...graphemeRow(text), note: graphemes },
        { ...codePointRow(text), note: counted(text.countCodePoints(), 'code point') },
        { ...utf16Row(text), note: counted(text.countUtf16Units(), 'unit') },
        { ...byteRow(text), title: 'UTF-8 bytes', note: bytes },
      ];
      return {
        label: sample,
        summary: `A reader sees ${graphemes}, JavaScript’s \`length\` is ${sample.length}, and a file holds ${bytes}.`,
        props: { columns: text.byteLength, rows },
      };
    }),
});

const text = utf8.from('hi🇺🇸e\u0301');

/** A row that keeps its first `end` bytes, and shows what they read as. */
function keeping(row: Row, title: string, end: number): Row {
  const kept = utf8.lossy(text.bytes.subarray(0, end));
  const flaw = !kept.isWellFormed() ? 'invalid' : text.isGraphemeBoundary(end) ? '' : 'altered';
  return {
    ...withLook(row, 'absent', ({ start }) => start >= end),
    title,
    note: `“${kept}” ${flaw}`,
    noteTone: flaw ? 'danger' : 'plain',
  };
}

function summaryAt(limit: number): string {
  if (text.isGraphemeBoundary(limit)) return 'No grapheme is cut, so all three ways agree.';
  return text.isCodePointBoundary(limit)
    ? 'The limit falls inside a grapheme. Every result is valid, but two change a character.'
    : 'The limit falls inside a code point, so cutting by byte leaves invalid UTF-8.';
}

export const threeCuts = defineFigure({
  control: 'slider',
  label: 'Keep at most',
  start: 8,
  picture: Rows,
  states: () =>
    Array.from({ length: text.byteLength + 1 }, (_, limit) => ({
      label: counted(limit, 'byte'),
      summary: summaryAt(limit),
      props: {
        columns: text.byteLength,
        cut: limit,
        rows: [
          keeping(byteRow(text), 'By byte', limit),
          keeping(codePointRow(text), 'By code point', text.floorCodePointBoundary(limit)),
          keeping(graphemeRow(text), 'By grapheme', text.truncate({ bytes: limit }).byteLength),
        ],
      },
    })),
});
