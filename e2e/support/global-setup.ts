import { execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/build/paths.ts';
import { serveFolder } from './static-server.ts';

/** Every test runs on the production build, as `stdlab export` writes it, under a sub-path. */
export default async function globalSetup() {
  const folder = await mkdtemp(join(tmpdir(), 'stdlab-site-'));
  execFileSync(process.execPath, [fromRoot('dist/cli/main.js'), 'export', folder]);
  const server = await serveFolder(folder, '/some/sub-path/');
  // Playwright's workers read the configuration again, after this.
  process.env.STDLAB_TEST_URL = server.url;
  return async () => {
    server.close();
    await rm(folder, { recursive: true });
  };
}
