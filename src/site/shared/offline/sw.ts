import { PrecacheController, type PrecacheEntry } from 'workbox-precaching';

// The project's types are the DOM's, which cannot be mixed with a service worker's.
interface WorkerEvent extends MessageEvent {
  request: Request;
  respondWith(response: Response | Promise<Response>): void;
  waitUntil(work: Promise<unknown>): void;
}
declare const self: {
  /** The build puts the list of the site's files here. */
  __WB_MANIFEST: PrecacheEntry[];
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
  clients: { claim(): Promise<void>; matchAll(): Promise<{ frameType: string }[]> };
  registration: ServiceWorkerRegistration;
  skipWaiting(): Promise<void>;
};

// An origin's caches are shared. A Workbox worker further up the path deletes every one that has
// "-precache-" in its name, so ours has not.
const cacheName = `stdlab-site-${self.registration.scope}`;
const formerCacheName = `workbox-precache-v2-${self.registration.scope}`;

const site = new PrecacheController({ cacheName });
site.addToCacheList(self.__WB_MANIFEST);

self.addEventListener('install', (event) => void site.install(event));

self.addEventListener('activate', (event) => {
  // Claiming lets the first visit, too, go on working when the network goes.
  event.waitUntil(Promise.all([self.clients.claim(), caches.delete(formerCacheName)]));
});

// Whatever is not in the list, such as a language's download, goes to the network untouched.
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET') return;
  const url = new URL(request.url);
  const file = url.origin + url.pathname.replace(/\/$/, '/index.html');
  if (site.getCacheKeyForURL(file)) {
    event.respondWith(site.matchPrecache(file).then((stored) => stored ?? fetch(request)));
  } else if (site.getCacheKeyForURL(`${file}/index.html`)) {
    // Pages use relative URLs, which need the closing slash.
    url.pathname += '/';
    event.respondWith(Response.redirect(url));
  } else if (file.startsWith(`${self.registration.scope}assets/`)) {
    // A tab that is still on an earlier version asks for that version's files.
    event.respondWith(caches.match(file, { cacheName }).then((stored) => stored ?? fetch(request)));
  }
});

self.addEventListener('message', (event) => {
  // A new version waits until the visitor has agreed to it.
  if (event.data?.type === 'SKIP_WAITING') void self.skipWaiting();
  if (event.data?.type === 'COMPLETE_COPY') {
    const isComplete = fetchMissingFiles().then(
      () => true,
      () => false,
    );
    event.waitUntil(isComplete.then((answer) => event.ports[0].postMessage(answer)));
    event.waitUntil(dropEarlierVersions(event));
  }
});

/** Only when the page that has just loaded is the only one, and no later version is in the cache. */
async function dropEarlierVersions(event: WorkerEvent): Promise<void> {
  const tabs = (await self.clients.matchAll()).filter(({ frameType }) => frameType !== 'nested');
  const { installing, waiting } = self.registration;
  if (tabs.length === 1 && !installing && !waiting) await site.activate(event);
}

/** Another script of this origin may have emptied the cache since it was filled. */
async function fetchMissingFiles(): Promise<void> {
  const cache = await caches.open(cacheName);
  const stored = new Set((await cache.keys()).map(({ url }) => url));
  const missing = [...site.getURLsToCacheKeys()].filter(([, key]) => !stored.has(key));
  if (missing.length === 0) return;

  const { installing, waiting } = await self.registration.update().then(() => self.registration);
  if (installing || waiting) throw new Error("The server now has another version's files.");
  for (const [url, key] of missing) {
    const response = await fetch(url, { cache: 'reload' });
    if (!response.ok) throw new Error(`${url} gave ${response.status}.`);
    // A copy, because a browser refuses a page that came through a redirect.
    await cache.put(key, new Response(response.body, response));
  }
}
