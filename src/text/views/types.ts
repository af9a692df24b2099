import type { EncodeOptions } from '../core/writer.ts';
import type { TextView } from './text-view.ts';

/**
 * What is known of a view's bytes. `valid` ones were checked. `lossy` ones may hold bad sequences,
 * each read as U+FFFD. For `unchecked` ones the caller vouches, and nothing was checked.
 */
export type Validity = 'valid' | 'lossy' | 'unchecked';

/** Text as an argument: a JavaScript string, or a view in any encoding. */
export type TextLike = string | TextView;

/** A view whose bytes were checked. A function that takes one cannot be given lossy text. */
export type ValidText = TextView<'valid'>;

/** A Unicode normalisation form. */
export type NormalForm = 'NFC' | 'NFD' | 'NFKC' | 'NFKD';

/** How to replace. */
export interface ReplaceOptions extends EncodeOptions {
  /** The most matches to replace. By default, all. */
  readonly limit?: number;
}
