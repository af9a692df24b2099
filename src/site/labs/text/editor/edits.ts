import { concatBytes } from '../../../../text/helpers.ts';
import { utf8, wtf8 } from '../../../../text/index.ts';
import type { Span } from '../../../shared/ribbon/selection.ts';
import {
  bomLength,
  checkSize,
  defaultReading,
  encodingNamed,
} from '../../../../inspect/basics/index.ts';
import type { Content } from '../state.ts';
import type { Edit } from './shown-text.ts';

export function contentOfString(text: string): Content {
  const reading = text.isWellFormed() ? defaultReading : { ...defaultReading, encoding: wtf8.name };
  return { bytes: wtf8.from(text).bytes, reading };
}

export function splice(bytes: Uint8Array, { start, end }: Span, inserted: Uint8Array): Uint8Array {
  checkSize(bytes.length - (end - start) + inserted.length, 'The result');
  return concatBytes([bytes.subarray(0, start), inserted, bytes.subarray(end)]);
}

/**
 * The content after an edit, with every other byte as it was. Replacing all of the text starts a
 * new one in UTF-8, unless the visitor chose the encoding.
 *
 * @throws EncodingError if the encoding lacks a character.
 */
export function applyEdit({ bytes, reading }: Content, edit: Edit): Content {
  const encoding = encodingNamed(reading.encoding);
  const text = encoding.lossy(bytes);
  const replacesAll = edit.end === bytes.length && edit.start <= bomLength(text);
  if (replacesAll && edit.start < edit.end && reading.basis !== 'chosen') {
    const content = contentOfString(edit.inserted);
    checkSize(content.bytes.length);
    return content;
  }
  const needsWtf8 = encoding === utf8 && !edit.inserted.isWellFormed();
  return {
    bytes: splice(bytes, edit, (needsWtf8 ? wtf8 : encoding).from(edit.inserted).bytes),
    reading: needsWtf8 ? { ...reading, encoding: wtf8.name } : reading,
  };
}

/** The same edit, made on the text converted to UTF-8. */
export function applyEditInUtf8({ bytes, reading }: Content, edit: Edit): Content {
  const text = encodingNamed(reading.encoding).lossy(bytes);
  const [before, after] = [text.sliceBytes(0, edit.start), text.sliceBytes(edit.end)];
  return contentOfString(`${before}${edit.inserted}${after}`);
}
