import { diffArrays } from 'diff';
import { concatBytes } from '../../../../text/helpers.ts';
import { utf8, type Encoding } from '../../../../text/index.ts';

/** A stretch of the new text: either kept from the old text, or typed in at a place in it. */
type Piece = { from: number; length: number } | { from: number; typed: string };

/** Finding the fewest changes takes time by the square of their number, so past this it gives up. */
const MAX_CHANGES = 2000;
const [LF, CR, BOM] = [0x0a, 0x0d, 0xfeff];
const lineEndNames = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };

/**
 * A file's bytes as an editor's text. An editor knows only one kind of line end and no bad bytes,
 * so saving does not encode its text: it makes the same edits to the bytes.
 */
export class TextFile {
  /** With no BOM, `\n` for each line end, and U+FFFD for what the encoding cannot read. */
  readonly text: string;
  /** Such as `BOM` and `CRLF`. */
  readonly traits: string[];

  constructor(
    readonly bytes: Uint8Array,
    readonly encoding: Encoding,
  ) {
    const decoded = encoding.lossy(bytes).toString();
    const hasBom = decoded.charCodeAt(0) === BOM;
    this.text = decoded.slice(hasBom ? 1 : 0).replace(/\r\n?/g, '\n');
    const lineEnds = new Set(decoded.match(/\r\n?|\n/g));
    this.traits = [
      ...(hasBom ? ['BOM'] : []),
      ...(encoding.isValid(bytes) ? [] : ['bad bytes']),
      ...Object.entries(lineEndNames).flatMap(([end, name]) => (lineEnds.has(end) ? name : [])),
    ];
  }

  /** The same characters and line ends, in an encoding that can hold whatever is typed. */
  inUtf8(): TextFile {
    return new TextFile(
      this.encoding.lossy(this.bytes).to(utf8, { replacement: true }).bytes,
      utf8,
    );
  }

  /** The file once edited to `text`. Throws `EncodingError` for a character that it cannot hold. */
  edited(text: string): TextFile {
    const { bytes, encoding } = this;
    const offsets = this.#byteOffsets();
    const kept = (from: number, to: number): Uint8Array =>
      bytes.subarray(offsets[from], offsets[to]);
    const [cr, lf] = ['\r', '\n'].map((end) => encoding.from(end).bytes);
    const parts = [bytes.subarray(0, offsets[0])];

    function add(part: Uint8Array): void {
      // A lone CR and an LF that come to stand together would turn into one line end.
      const last = encoding.unchecked(parts.at(-1)!);
      if (last.endsWith('\r') && encoding.unchecked(part).startsWith('\n')) parts.push(cr);
      if (part.length > 0) parts.push(part);
    }

    for (const piece of piecesOf(this.text, text)) {
      if ('length' in piece) {
        add(kept(piece.from, piece.from + piece.length));
        continue;
      }
      piece.typed.split('\n').forEach((line, index) => {
        if (index > 0) {
          const model = nearestLineEnd(this.text, piece.from);
          add(model < 0 ? lf : kept(model, model + 1));
        }
        add(encoding.from(line).bytes);
      });
    }
    return new TextFile(concatBytes(parts), encoding);
  }

  /** Where each UTF-16 unit of `text` begins in the bytes, and then where they end. */
  #byteOffsets(): Uint32Array {
    const offsets = new Uint32Array(this.text.length + 1).fill(this.bytes.length);
    let index = 0;
    let previous = 0;
    for (const { offset, codePoint } of this.encoding.lossy(this.bytes).sequences()) {
      const isHidden = (codePoint === BOM && offset === 0) || (codePoint === LF && previous === CR);
      previous = codePoint;
      if (isHidden) continue;
      offsets[index++] = offset;
      if (codePoint > 0xffff) offsets[index++] = offset;
    }
    return offsets;
  }
}

/** The end of the line that leads up to `index`, or of the one before if it has none, or else -1. */
function nearestLineEnd(text: string, index: number): number {
  const next = text.indexOf('\n', index - 1);
  return next >= 0 ? next : text.lastIndexOf('\n');
}

/** Compares by lines, and then by characters within the lines that differ. */
function piecesOf(before: string, after: string): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;

  function keep({ length }: string): void {
    pieces.push({ from, length });
    from += length;
  }

  function replace(old: string, typed: string): void {
    pieces.push({ from, typed });
    from += old.length;
  }

  const inLines = (text: string): string[] => text.split(/(?<=\n)/);
  const byCharacters = (old: string, typed: string): void =>
    compare([...old], [...typed], keep, replace);

  compare(inLines(before), inLines(after), keep, (old, typed) => {
    const oldLines = inLines(old);
    const newLines = inLines(typed);
    const isLong = old.length + typed.length > MAX_CHANGES;
    // A change to every line, such as indenting, is too many changes to take at once.
    if (!isLong || oldLines.length !== newLines.length) return byCharacters(old, typed);
    oldLines.forEach((line, index) => byCharacters(line, newLines[index]));
  });
  return pieces;
}

/** Reports, in order, each stretch that two lists share and each where they differ. */
function compare(
  before: string[],
  after: string[],
  onSame: (text: string) => void,
  onDifferent: (old: string, typed: string) => void,
): void {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  const [oldMiddle, newMiddle] = [before, after].map((all) => all.slice(start, all.length - end));
  const changes = diffArrays(oldMiddle, newMiddle, { maxEditLength: MAX_CHANGES }) ?? [
    { value: oldMiddle, removed: true, added: false },
    { value: newMiddle, removed: false, added: true },
  ];

  onSame(before.slice(0, start).join(''));
  let [old, typed] = ['', ''];
  for (const { value, removed, added } of changes) {
    if (removed) old += value.join('');
    else if (added) typed += value.join('');
    else {
      onDifferent(old, typed);
      [old, typed] = ['', ''];
      onSame(value.join(''));
    }
  }
  onDifferent(old, typed);
  onSame(before.slice(before.length - end).join(''));
}
