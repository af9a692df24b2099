import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, posix } from 'node:path';
import sirv from 'sirv';
import { UsageError } from './usage-error.ts';

const host = '127.0.0.1';

/** What a visitor saves belongs to the port, so the default stays the same whenever it can. */
const defaultPorts = Array.from({ length: 20 }, (_, offset) => 4173 + offset);

type Middleware = (...args: [...Parameters<RequestListener>, next: () => void]) => void;

/** Serves a folder on the loopback address. `first` may answer for files that are not in it. */
export async function serve(
  folder: string,
  port?: number,
  first: Middleware = (_request, _response, next) => next(),
): Promise<{ url: string; server: Server }> {
  const server = createServer(handlerFor(folder, first));
  for (const candidate of port === undefined ? defaultPorts : [port]) {
    try {
      await once(server.listen(candidate, host), 'listening');
      return { url: `http://${host}:${(server.address() as AddressInfo).port}/`, server };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    }
  }
  throw new UsageError(`Port ${port ?? defaultPorts[0]} is in use. Choose another with --port.`);
}

function handlerFor(folder: string, first: Middleware): RequestListener {
  // `dev` reads the folder for each request, so that a new build shows without a restart.
  const sendFile = sirv(folder, {
    dev: true,
    etag: true,
    onNoMatch: async (_request, response) => {
      // The page is missing while the site is being built again.
      const page = await readFile(join(folder, '404.html')).catch(() => 'There is no such page.');
      response.writeHead(404, { 'Content-Type': 'text/html; charset=utf-8' }).end(page);
    },
  });
  return (request, response) => {
    const [rawPath, query] = (request.url ?? '/').split(/(?=\?)/);
    const path = posix.join('/', rawPath.replaceAll('\\', '/'));
    // Pages use relative URLs, which need the closing slash.
    if (!path.endsWith('/') && existsSync(join(folder, path, 'index.html'))) {
      response.writeHead(301, { Location: `${path}/${query ?? ''}` }).end();
    } else {
      first(request, response, () => sendFile(request, response));
    }
  };
}
