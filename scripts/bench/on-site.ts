import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium, type Page } from '@playwright/test';
import { chromiumOptions } from '../browser/chromium.ts';
import { fromRoot } from '../build/paths.ts';

/** Serves the built site and hands `measure` a Chromium page whose URLs are relative to it. */
export async function withSite<Result>(measure: (page: Page) => Promise<Result>): Promise<Result> {
  const server = spawn(process.execPath, [fromRoot('dist/cli/main.js'), '--port', '0']);
  const [url] = /http\S+/.exec(String(await once(server.stdout, 'data')))!;
  const browser = await chromium.launch(chromiumOptions());
  try {
    console.log(`Chromium ${browser.version()}\n`);
    const viewport = { width: 1440, height: 900 };
    return await measure(
      await browser.newPage({ baseURL: url, viewport, serviceWorkers: 'block' }),
    );
  } finally {
    await browser.close();
    server.kill();
  }
}
