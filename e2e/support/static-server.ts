import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const types = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.json': 'application/json',
};

/** The plainest of hosts: files from a folder under `prefix`, on a free port, with no special header. */
export async function serveFolder(folder, prefix = '/') {
  return serve(async (path) => {
    if (!path.startsWith(prefix)) return undefined;
    const file = join(folder, path.slice(prefix.length), path.endsWith('/') ? 'index.html' : '');
    const body = await readFile(file).catch(() => undefined);
    if (body) return { body, type: types[extname(file)] ?? 'application/octet-stream' };
    const lost = await readFile(join(folder, '404.html')).catch(() => undefined);
    return lost && { body: lost, type: types['.html'], status: 404 };
  }, prefix);
}

/** Serves whatever `respond` gives for a path, and notes each path that is asked for. */
export async function serve(respond, prefix = '/') {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    requests.push(pathname);
    const found = await respond(pathname);
    if (found)
      response.writeHead(found.status ?? 200, { 'Content-Type': found.type }).end(found.body);
    else response.writeHead(404).end();
  });
  server.on('upgrade', (request, socket) => {
    requests.push(request.url);
    socket.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${prefix}`,
    requests,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
