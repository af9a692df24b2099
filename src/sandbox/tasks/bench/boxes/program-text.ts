// Code that is put together from the boxes, and remembers where each piece came from.
import { positionAt, type Position } from '../../../worker/snippet/position.ts';
import { offsetAt } from '../typescript.ts';
import type { BoxPosition } from './boxes.ts';

/** Text of ours, or a stretch of a box. */
export type Piece = string | Excerpt;

export interface Excerpt {
  readonly box: number;
  /** The whole of the box. */
  readonly source: string;
  readonly start: number;
  readonly end: number;
}

export const textOf = (piece: Piece): string =>
  typeof piece === 'string' ? piece : piece.source.slice(piece.start, piece.end);

/** Drops the white space at both ends. */
export function trimmed(pieces: readonly Piece[]): Piece[] {
  const isText = (piece: Piece): boolean => textOf(piece).trim() !== '';
  const kept = pieces.slice(pieces.findIndex(isText), pieces.findLastIndex(isText) + 1);
  return kept.map((piece, at) => {
    if (typeof piece === 'string') return piece;
    const text = textOf(piece);
    const start = at === 0 ? piece.end - text.trimStart().length : piece.start;
    const end = at === kept.length - 1 ? piece.start + text.trimEnd().length : piece.end;
    return { ...piece, start, end };
  });
}

/** One level deeper, unless that could change a string that spans lines. */
export function indented(pieces: readonly Piece[]): Piece[] {
  const mayHaveOne = /`|\\\r?\n/.test(pieces.map(textOf).join(''));
  return mayHaveOne ? [...pieces] : ['  ', ...pieces.flatMap(indentLines)];
}

function indentLines(piece: Piece): Piece[] {
  const lineStart = /\n(?![\r\n])/g;
  if (typeof piece === 'string') return [piece.replace(lineStart, '\n  ')];
  const cuts = [...textOf(piece).matchAll(lineStart)].map(({ index }) => piece.start + index + 1);
  return [piece.start, ...cuts].flatMap((start, at) => {
    const line = { ...piece, start, end: cuts[at] ?? piece.end };
    return at === 0 ? [line] : ['  ', line];
  });
}

export interface ProgramText {
  readonly code: string;
  /** Where a position in `code` lies in the boxes, if it is in one. */
  locate(position: Position): BoxPosition | undefined;
}

export function join(pieces: readonly Piece[]): ProgramText {
  const code = pieces.map(textOf).join('');
  return {
    code,
    locate(position) {
      let offset = offsetAt(code, position);
      for (const piece of pieces) {
        const { length } = textOf(piece);
        if (offset < length && typeof piece !== 'string') {
          return { box: piece.box, ...positionAt(piece.source, piece.start + Math.max(0, offset)) };
        }
        // A place in a `return` of ours belongs to the expression after it.
        if (offset < length && piece !== 'return ') return undefined;
        offset -= length;
      }
      return undefined;
    },
  };
}
