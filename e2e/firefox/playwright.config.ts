import { defineConfig } from '@playwright/test';

// Playwright only runs these tests. `firefox.ts` starts the browser.
export default defineConfig({
  globalSetup: '../support/global-setup.ts',
  testMatch: '*.firefox.ts',
  outputDir: '../../test-results',
  workers: 1,
  reporter: 'list',
  timeout: 180_000,
  expect: { timeout: 60_000 },
});
