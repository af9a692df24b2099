import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { rootFrom } from './html.ts';

/** The manifest, and a service worker that keeps the whole site. `src/site/shared/offline/register.ts` starts it. */
export function offlinePlugins(): Plugin[] {
  const pwa = VitePWA({
    strategies: 'injectManifest',
    srcDir: 'src/site/shared/offline',
    filename: 'sw.ts',
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: 'stdlab',
      short_name: 'stdlab',
      description: 'A playground for strings, directories, errors and benchmarks.',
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
    },
    injectManifest: {
      globPatterns: ['**/*'],
      // Some hosts send 404.html with its status, which would fail the whole download.
      globIgnores: ['manifest.webmanifest', '404.html'],
      // Workbox silently leaves out anything larger, and Monaco's TypeScript worker is 7 MB.
      maximumFileSizeToCacheInBytes: 32 * 1024 * 1024,
      rollupFormat: 'iife',
      buildPlugins: { vite: [{ name: 'stdlab:quiet', config: () => ({ logLevel: 'warn' }) }] },
    },
  });
  return [...pwa, manifestLinkFromEachPage];
}

/** vite-plugin-pwa links the manifest as if every page were at the root, and embeds too. */
const manifestLinkFromEachPage: Plugin = {
  name: 'stdlab:manifest-link',
  enforce: 'post',
  transformIndexHtml: {
    order: 'post',
    handler: (html, { path }) =>
      html.replace(/<link rel="manifest"[^>]*>/, () =>
        path.startsWith('/embed/')
          ? ''
          : `<link rel="manifest" href="${rootFrom(path.slice(1))}manifest.webmanifest">`,
      ),
  },
};
