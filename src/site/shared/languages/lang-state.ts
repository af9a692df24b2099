import * as v from 'valibot';
import { languageNamed, languages } from '../../../languages/catalogue.ts';
import type { LinkParams } from '../links/link-params.ts';

/** A stored snippet's language. It is left out for TypeScript. */
export const langSchema = v.optional(v.picklist(languages.map(({ id }) => id)));

/** The language that a link or an embed names. */
export function langIn(params: LinkParams): string | undefined {
  return languageNamed(params.text('lang'))?.id;
}
