import * as v from 'valibot';
import { encodingNames } from './encodings.ts';

const encodingName = v.picklist(encodingNames);

/** Which encoding some bytes are read in, on what grounds, and what else they could be. */
export const readingSchema = v.object({
  encoding: encodingName,
  basis: v.picklist(['default', 'bom', 'guess', 'binary', 'chosen']),
  candidates: v.optional(v.pipe(v.array(encodingName), v.maxLength(8))),
});

export type Reading = v.InferOutput<typeof readingSchema>;

export const defaultReading: Reading = { encoding: 'UTF-8', basis: 'default' };
