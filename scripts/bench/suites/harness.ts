import { prove, type Proof } from '../harness/proof.ts';
import { bundleScript } from '../../build/bundle-script.ts';
import { withSite } from '../on-site.ts';
import { formatTime } from 'stdlab/bench';
import { printTable } from '../table.ts';

/** Checks stdlab/bench itself against the real clock. */
export default async function harness(): Promise<void> {
  report('Node', await prove());
  report('The sandbox', await proveInSandbox());
}

/** Runs the proof as a visitor's snippet would run: in the built site's sandbox, on its clock. */
async function proveInSandbox(): Promise<Proof> {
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

function report(host: string, proof: Proof): void {
  const { clockTickNs, verdicts, rareCosts, figures } = proof;
  const fooled = rareCosts.filter((verdict) => verdict === 'faster').length;
  const falseAlarms = verdicts.filter(({ same }) => same !== 'unclear');
  const misses = verdicts.filter(({ more }) => more !== 'slower');
  const worst = Math.max(...figures.map(({ ratio }) => Math.abs(ratio - 1)));
  const count = (runs: number, wrong: Proof['verdicts']): string =>
    `${runs} of ${verdicts.length}${wrong.map(({ aimNs }) => `, wrong at ${formatTime(aimNs)}`).join('')}`;

  console.log(`${host}, whose clock ticks every ${formatTime(clockTickNs)}\n`);
  const claims: [string, string, string, boolean][] = [
    [
      'Identical cases get a verdict',
      'none',
      count(falseAlarms.length, falseAlarms),
      !falseAlarms[0],
    ],
    ['25% more work is found', 'all', count(verdicts.length - misses.length, misses), !misses[0]],
    ['A rare cost is called faster', 'never', `${fooled} of ${rareCosts.length}`, fooled === 0],
    ['Largest difference from mitata', '15%', `${(worst * 100).toFixed(1)}%`, worst <= 0.15],
  ];
  printTable(
    ['Claim', 'Target', 'Measured', ''],
    claims.map(([claim, target, measured, isMet]) => [
      claim,
      target,
      measured,
      isMet ? 'met' : 'MISSED',
    ]),
  );
  printTable(
    ['stdlab', 'mitata', 'Ratio'],
    figures.map(({ oursNs, mitataNs, ratio }) => [
      ...[oursNs, mitataNs].map(formatTime),
      ratio.toFixed(2),
    ]),
  );
}
