import { createElement } from 'react';
import { hydrateRoot } from 'react-dom/client';
import * as jsxRuntime from 'react/jsx-runtime';
import { App } from './react-app.ts';

/** Bundled into a page: takes over what the server rendered, from the pages' compiled MDX. */
export default function startApp(bodies, wrapsBlocks) {
  const pages = bodies.map((body) => new Function(body)(jsxRuntime).default);
  hydrateRoot(document.getElementById('root'), createElement(App, { pages, wrapsBlocks }));
}
