import { compile, evaluate } from '@mdx-js/mdx';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import * as jsxRuntime from 'react/jsx-runtime';
import { bundleScript } from '../../scripts/build/bundle-script.ts';
import { App } from './react-app.ts';

let client;

/** A docs site in small: MDX pages, rendered by React on the server. Call `hydrate()` in the page. */
export async function reactSite(pages, { wrapsBlocks = false } = {}) {
  const components = await Promise.all(
    pages.map(async (mdx) => (await evaluate(mdx, jsxRuntime)).default),
  );
  const bodies = await Promise.all(
    pages.map(async (mdx) => String(await compile(mdx, { outputFormat: 'function-body' }))),
  );
  client ??= await bundleScript('e2e/support/react-client.ts', { globalName: 'startApp' });
  const html = renderToString(createElement(App, { pages: components, wrapsBlocks }));
  return {
    body: `<div id="root">${html}</div>
      <script>process = { env: { NODE_ENV: 'development' } }</script><script src="/client.js"></script>`,
    files: {
      '/client.js': `${client};hydrate = () => startApp(${JSON.stringify(bodies)}, ${wrapsBlocks})`,
    },
  };
}
