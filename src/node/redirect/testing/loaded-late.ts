import { readdirSync } from 'node:fs';

/** Read as the module loads, which a test makes it do in the middle of a run. */
export const names = readdirSync('/data');
