import * as unified from 'path-unified';
import { pathOfUrl, urlOfPath } from '../../modules/paths.ts';
import { coded, unsupported } from '../errors.ts';

/** The package puts an error's code in its name, where Node throws a `TypeError` with a `code`. */
function withNodeErrors<Flavour extends object>(flavour: Flavour): Flavour {
  const members = Object.entries(flavour).map(([name, member]) => {
    if (typeof member !== 'function') return [name, member];
    function call(...args: unknown[]): unknown {
      try {
        return member(...args);
      } catch (error) {
        const isBadArgument = error instanceof Error && error.name === 'ERR_INVALID_ARG_TYPE';
        throw isBadArgument ? coded(error.name, new TypeError(error.message)) : error;
      }
    }
    return [name, call];
  });
  return Object.fromEntries(members);
}

/** `node:path`. */
export const posix = withNodeErrors(unified.posix);
export const win32 = withNodeErrors(unified.win32);
for (const flavour of [posix, win32]) Object.assign(flavour, { posix, win32 });

/** `node:url`, without its legacy parser. */
export const url = {
  URL,
  URLSearchParams,
  fileURLToPath(given: string | URL): string {
    const parsed = new URL(given);
    if (parsed.protocol === 'file:') return pathOfUrl(parsed);
    throw coded('ERR_INVALID_URL_SCHEME', new TypeError('The URL must be of scheme file'));
  },
  pathToFileURL(given: string): URL {
    const resolved = posix.resolve(given);
    return new URL(urlOfPath(given.endsWith('/') ? posix.join(resolved, '/') : resolved));
  },
  ...unsupported('url', ['format', 'parse', 'resolve']),
};
