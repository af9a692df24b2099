import { chromium } from '@playwright/test';
import { chromiumOptions } from '../browser/chromium.ts';
import { bundleScript } from '../build/bundle-script.ts';

/**
 * Bundles `entry`, given from the project's root, and calls its default export in a blank Chromium
 * page. The input and the result must be plain data.
 */
export async function runInChromium<Result>(entry: string, input: unknown): Promise<Result> {
  const code = await bundleScript(entry, { globalName: 'measure' });
  const browser = await chromium.launch(chromiumOptions());
  try {
    console.log(`Chromium ${browser.version()}\n`);
    const page = await browser.newPage();
    await page.addScriptTag({ content: code });
    return await page.evaluate<Result>(`measure(${JSON.stringify(input)})`);
  } finally {
    await browser.close();
  }
}
