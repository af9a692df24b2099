import { pathOfUrl, urlOfPath } from '../../modules/paths.ts';
import { coded, unsupported } from '../errors.ts';
import { posix as path } from './path.ts';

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
    const resolved = path.resolve(given);
    return new URL(urlOfPath(given.endsWith('/') ? path.join(resolved, '/') : resolved));
  },
  ...unsupported('url', ['format', 'parse', 'resolve']),
};
