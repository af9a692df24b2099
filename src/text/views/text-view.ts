import { checkCount } from '../core/arguments.ts';
import type { EncodeOptions } from '../core/writer.ts';
import type { Encoding } from '../encodings/encoding.ts';
import { asciiLowerCase, asciiUpperCase, caseFolding, mapCase } from '../operations/case.ts';
import { mapStrings, replace, reverse } from '../operations/rewrite.ts';
import { sourceOf, validSourceIn, type TextLike, type Validity } from './base-view.ts';
import { SearchView } from './search-view.ts';

/** A view whose bytes were checked. A function that takes one cannot be given lossy text. */
export type ValidText = TextView<'valid'>;

/** A Unicode normalisation form. */
export type NormalForm = 'NFC' | 'NFD' | 'NFKC' | 'NFKD';

/** How to replace. */
export interface ReplaceOptions extends EncodeOptions {
  /** The most matches to replace. By default, all. */
  readonly limit?: number;
}

/**
 * Bytes, read as text in some encoding. Get one from an encoding's `view`, `lossy`, `unchecked` or
 * `from`. Slices share its bytes, and methods that make new text keep its encoding.
 *
 * @example
 * ```ts
 * import { utf8 } from 'stdlab/text';
 *
 * const text = utf8.from('e\u0301🇺🇸');
 * console.log(text.byteLength, text.countCodePoints(), text.countGraphemes()); // 11 4 2
 * console.log(text.graphemeBreaks()); // [0, 3, 11]
 * ```
 */
export class TextView<Kind extends Validity = Validity> extends SearchView<Kind> {
  /**
   * The same text in another encoding. Each bad sequence becomes U+FFFD. Valid text that is in that
   * encoding already is not copied.
   *
   * @throws EncodingError if the target lacks a character and no replacement is asked for.
   */
  to(encoding: Encoding, options?: EncodeOptions): ValidText {
    if (typeof encoding?.from !== 'function') {
      throw new TypeError(
        'Expected an encoding, such as utf8. To look one up, use findEncoding().',
      );
    }
    return encoding.from(this, options);
  }

  /** New text with `substitute` in place of every match. */
  replace(needle: TextLike, substitute: TextLike, options?: ReplaceOptions): this {
    const limit = checkCount(options?.limit ?? Infinity, 'limit');
    const encoded = validSourceIn(this.source, substitute, options);
    return this.withBytes(replace(this.source, sourceOf(needle), encoded, limit));
  }

  /** New text with the graphemes in reverse order. */
  reverse(): this {
    return this.withBytes(reverse(this.source));
  }

  /** New text in a normal form, by the host's `normalize`. */
  normalize(form: NormalForm = 'NFC', options?: EncodeOptions): this {
    // The host checks the form's name only when it is called, which empty text might not do.
    ''.normalize(form);
    return this.mapped((text) => text.normalize(form), options);
  }

  /** True if normalising would change nothing. */
  isNormalized(form: NormalForm = 'NFC'): boolean {
    const text = this.toString();
    return text.normalize(form) === text;
  }

  /** True if both are the same once normalised, as `é` and `e` with U+0301 are. */
  canonicallyEquals(other: TextLike): boolean {
    return this.equals(other) || `${this}`.normalize('NFD') === `${other}`.normalize('NFD');
  }

  /** Negative, 0 or positive by a language's sorting order, from the host's `Intl.Collator`. */
  collate(other: TextLike, locale?: string, options?: Intl.CollatorOptions): number {
    return this.toString().localeCompare(`${other}`, locale, options);
  }

  /** New text in lower case, by the host. Without a locale, no language's own rules apply. */
  toLowerCase(locale?: string, options?: EncodeOptions): this {
    return this.mapped(
      (text) => (locale ? text.toLocaleLowerCase(locale) : text.toLowerCase()),
      options,
    );
  }

  /** New text in upper case, by the host. Without a locale, no language's own rules apply. */
  toUpperCase(locale?: string, options?: EncodeOptions): this {
    return this.mapped(
      (text) => (locale ? text.toLocaleUpperCase(locale) : text.toUpperCase()),
      options,
    );
  }

  /** New text under Unicode's full case folding, for caseless matching: `Straße` gives `strasse`. */
  caseFold(options?: EncodeOptions): this {
    return this.withBytes(mapCase(this.source, caseFolding, options));
  }

  /** New text with A to Z in lower case, and nothing else changed. */
  toAsciiLowerCase(): this {
    return this.withBytes(mapCase(this.source, asciiLowerCase));
  }

  /** New text with a to z in upper case, and nothing else changed. */
  toAsciiUpperCase(): this {
    return this.withBytes(mapCase(this.source, asciiUpperCase));
  }

  private mapped(map: (text: string) => string, options?: EncodeOptions): this {
    return this.withBytes(mapStrings(this.source, map, options));
  }
}
