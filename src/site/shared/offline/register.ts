import { messageSW, Workbox } from 'workbox-window';
import { siteUrl } from '../frame/site-url.ts';
import { offerUpdate } from './update-banner.ts';

/** Has the service worker keep the whole site, says when it has, and offers each new version. */
export async function keepForOffline(): Promise<void> {
  const status = document.querySelector('#offline-status')!;
  const workbox = new Workbox(siteUrl('sw.js'));
  let isAccepted = false;

  workbox.addEventListener('waiting', () =>
    offerUpdate('A new version of stdlab is ready.', () => {
      isAccepted = true;
      workbox.messageSkipWaiting();
    }),
  );
  let wasControlled = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener('controllerchange', () => {
    if (isAccepted) location.reload();
    else if (wasControlled) offerUpdate('stdlab was updated in another tab.');
    wasControlled = true;
  });

  const registration = await workbox.register();
  if (!registration) return;
  // A worker becomes active only after it has stored every file.
  if (!registration.active) status.textContent = 'Downloading…';
  workbox.addEventListener('redundant', () => {
    if (!registration.active) status.textContent = 'The offline copy failed';
  });
  while (!registration.active) {
    await new Promise((resolve) =>
      navigator.serviceWorker.addEventListener('controllerchange', resolve, { once: true }),
    );
  }
  const isComplete = await messageSW(registration.active, { type: 'COMPLETE_COPY' });
  status.textContent = isComplete ? 'Ready for offline use' : 'The offline copy is incomplete';
}
