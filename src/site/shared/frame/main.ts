import { offerUpdate } from '../offline/update-banner.ts';
import { toggleTheme } from './theme.ts';

/** Long enough for the page to fetch what it needs before the whole site is downloaded. */
const firstDownloadDelay = 1500;

document.querySelector('#theme-toggle')!.addEventListener('click', toggleTheme);

// A host keeps only its latest version's files, and a page loads some of its own late.
addEventListener('vite:preloadError', () =>
  offerUpdate(
    'A part of stdlab could not be loaded. Check the connection, then reload the page.',
    undefined,
    'Reload',
  ),
);

// A page in someone's frame is an embed of a kind, and must not start the download.
if (import.meta.env.PROD && window === parent && 'serviceWorker' in navigator) {
  setTimeout(
    () =>
      import('../offline/register.ts')
        .then(({ keepForOffline }) => keepForOffline())
        .catch((error) => console.warn('stdlab will not work offline here:', error)),
    navigator.serviceWorker.controller ? 0 : firstDownloadDelay,
  );
}
