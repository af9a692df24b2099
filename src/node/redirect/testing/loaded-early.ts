import fs from 'node:fs';

/** What a library keeps if it loads before the redirection does. */
export const early = { ...fs };
