import { cleanupOutdatedCaches, precacheAndRoute, type PrecacheEntry } from 'workbox-precaching';

// The project's types are the DOM's, which cannot be mixed with a service worker's.
declare const self: Pick<Window, 'addEventListener'> & {
  /** The build puts the list of the site's files here. */
  __WB_MANIFEST: PrecacheEntry[];
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
};

precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });
cleanupOutdatedCaches();

// So that the first visit, too, goes on working when the network goes.
self.addEventListener('activate', () => void self.clients.claim());

// A new version waits until the visitor has agreed to it.
self.addEventListener('message', ({ data }) => {
  if (data?.type === 'SKIP_WAITING') void self.skipWaiting();
});
