import { wtf8, type TextView } from '../../../../text/index.ts';
import { endlessMarks } from '../../../../inspect/basics/index.ts';

export interface Form {
  readonly name: string;
  readonly text: string;
  readonly codePoints: number;
}

export const MAX_BYTES_IN_FORMS = 2 ** 17;

/** The normal forms and cases of a text. An empty `locale` applies no language's own rules. */
export function formsOf(view: TextView, locale: string): Form[] {
  // In WTF-8, as the text's own encoding may lack a letter's other case or its parts.
  const text = view.to(wtf8);
  const normalForms = endlessMarks.test(`${text}`) ? [] : (['NFC', 'NFD', 'NFKC', 'NFKD'] as const);
  return [
    ...normalForms.map((form) => [form, text.normalize(form)] as const),
    ['Lower case', text.toLowerCase(locale)] as const,
    ['Upper case', text.toUpperCase(locale)] as const,
    ['Case fold', text.caseFold()] as const,
  ].map(([name, form]) => ({ name, text: form.toString(), codePoints: form.countCodePoints() }));
}
