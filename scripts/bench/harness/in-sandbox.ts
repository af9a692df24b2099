import { bundleScript } from '../../build/bundle-script.ts';
import { withSite } from '../on-site.ts';
import type { Proof } from './proof.ts';

/** Runs the proof as a visitor's snippet would run: in the built site's sandbox, on its clock. */
export async function proveInSandbox(): Promise<Proof> {
  const bundle = await bundleScript('scripts/bench/harness/proof.ts', { globalName: 'harness' });
  // Passed as a string, because minified JavaScript is not always valid TypeScript.
  const code = `const { prove } = new Function(${JSON.stringify(`${bundle}; return harness;`)})();
    console.log(JSON.stringify(await prove()));`;
  return withSite(async (page) => {
    // The embedded form leaves out Monaco, which would compete for the processor.
    await page.goto(`embed/play/#code=${encodeURIComponent(code)}`);
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    const status = page.getByTestId('run-status').getByText(/Finished|Failed/);
    await status.waitFor({ timeout: 300_000 });
    const output = page.getByTestId('output').locator('.xterm-rows');
    if ((await status.textContent()) === 'Failed') throw new Error(await output.innerText());
    await output.filter({ hasText: /\}\]\}/ }).waitFor();
    return JSON.parse((await output.innerText()).replace(/\s/g, ''));
  });
}
