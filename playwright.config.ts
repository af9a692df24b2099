import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './scripts/browser/chromium.ts';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/global-setup.ts',
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: 2,
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: process.env.STDLAB_TEST_URL,
    launchOptions: chromiumOptions(),
    viewport: { width: 1440, height: 900 },
    // Only the offline tests want every page to download the whole site.
    serviceWorkers: 'block',
  },
});
