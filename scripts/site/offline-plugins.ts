import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** `manifest.webmanifest`. The plugin would link its own as if every page were at the root. */
export const manifest = {
  name: 'stdlab',
  short_name: 'stdlab',
  description: 'Four labs: text, file system races, benchmarks and a playground.',
  lang: 'en',
  start_url: './',
  scope: './',
  display: 'standalone',
  theme_color: '#ffffff',
  background_color: '#ffffff',
  icons: [
    { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
    { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
    { src: 'icon-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
  ],
};

/** A service worker that keeps the whole site. `src/site/shared/offline/register.ts` starts it. */
export function offlinePlugins(): Plugin[] {
  return VitePWA({
    strategies: 'injectManifest',
    srcDir: 'src/site/shared/offline',
    filename: 'sw.ts',
    injectRegister: false,
    manifest: false,
    injectManifest: {
      globPatterns: ['**/*'],
      // Some hosts send 404.html with its status, which would fail the whole download.
      globIgnores: ['404.html'],
      // Workbox silently leaves out anything larger, and Monaco's TypeScript worker is 7 MB.
      maximumFileSizeToCacheInBytes: 32 * 1024 * 1024,
      rollupFormat: 'iife',
      buildPlugins: { vite: [{ name: 'stdlab:quiet', config: () => ({ logLevel: 'warn' }) }] },
    },
  });
}
