import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium, type LaunchOptions } from '@playwright/test';
import { fromRoot } from '../build/paths.ts';
import { findOnPath } from './find-on-path.ts';

const commandNames = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

// prettier-ignore
const disabledFeatures = [
  // Each window would load Chromium's own interface in processes of its own, which slows every test.
  'InitialWebUI', 'PreloadTopChromeWebUI', 'SpareRendererForSitePerProcess', 'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup', 'WebUIOmniboxPopup', 'WebUIReloadButton',
  // This list replaces Playwright's, so these are repeated from it.
  'AimEnabled', 'AvoidCorsURLLoaderRestartOnRedirect', 'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose', 'HttpsFirstBalancedModeAutoEnable', 'HttpsUpgrades', 'LensOverlay',
  'MediaRouter', 'NetworkTimeServiceQuerying', 'OptimizationHints', 'PaintHolding',
  'PreconnectToSearch', 'ThirdPartyStoragePartitioning',
];

/** Launch options for the Chromium in `STDLAB_CHROMIUM`, on PATH, or else freshly installed. */
export function chromiumOptions(): LaunchOptions {
  return {
    executablePath: findChromium() ?? installChromium(),
    args: ['--disable-quic', `--disable-features=${disabledFeatures.join(',')}`],
  };
}

function findChromium(): string | undefined {
  const named = process.env.STDLAB_CHROMIUM;
  if (named) {
    const path = existsSync(named) ? named : findOnPath([named]);
    if (!path) throw new Error(`STDLAB_CHROMIUM names "${named}", which does not exist.`);
    return path;
  }
  const downloaded = chromium.executablePath();
  return findOnPath(commandNames) ?? (existsSync(downloaded) ? downloaded : undefined);
}

function installChromium(): string {
  const run = (command: string, ...args: string[]): boolean =>
    spawnSync(command, args, {
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    }).status === 0;

  // Debian's package comes first because it brings the system libraries that the download lacks.
  if (process.getuid?.() === 0 && findOnPath(['apt-get']) && run('apt-get', 'update')) {
    run('apt-get', 'install', '--yes', 'chromium', 'fonts-noto-color-emoji');
  }
  if (!findChromium()) {
    const playwright = fromRoot('node_modules/playwright/cli.js');
    run(process.execPath, playwright, 'install', '--no-shell', 'chromium');
  }
  const path = findChromium();
  if (!path) throw new Error('Could not get Chromium. Install it, or name it in STDLAB_CHROMIUM.');
  return path;
}
