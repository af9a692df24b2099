import * as v from 'valibot';
import { editionOf, MANIFEST_FILE, manifestSchema } from '../../languages/manifest.ts';
import type { Manifest } from '../../languages/manifest.ts';
import type { About, Kit } from '../../languages/types.ts';

/** A kit as it was downloaded: each part in gzipped pieces. */
export type PackedKit = Record<keyof Kit, Blob[]>;

type DownloadState =
  | { status: 'checking' | 'absent' }
  /** The site was made without the language's package. */
  | { status: 'not-offered' }
  | { status: 'downloading'; received: number; total: number }
  | { status: 'failed'; reason: string }
  /** If the browser would not keep it, it lasts only as long as the page. */
  | { status: 'ready'; isKept: boolean };

/** Separate from the cache of the offline site, which each new version replaces. */
const CACHE_NAME = 'stdlab-languages';

class NotOffered extends Error {}

const piecesOf = ({ module, data }: Manifest): Manifest['module'] => [...module, ...data];

/** Gets one language's kit from the site, and keeps it. It is a Svelte store of its state. */
export class Download {
  #state: DownloadState = { status: 'checking' };
  readonly #listeners = new Set<(state: DownloadState) => void>();
  #kit: PackedKit | undefined;
  #running: AbortController | undefined;
  /** Whole pieces, which a retry need not fetch again. */
  readonly #pieces = new Map<string, Blob>();
  readonly #checked: Promise<void>;

  constructor(
    readonly about: About,
    private readonly folder: URL,
  ) {
    this.#checked = this.#check();
  }

  subscribe(listener: (state: DownloadState) => void): () => void {
    this.#listeners.add(listener);
    listener(this.#state);
    return () => this.#listeners.delete(listener);
  }

  /** The kit, if it is here. It may have come through another tab or embed. */
  async find(): Promise<PackedKit | undefined> {
    await this.#checked;
    if (!this.#kit && !this.#running) await this.#loadKept();
    return this.#kit;
  }

  /** Never rejects: how it went is in the state. */
  async start(): Promise<void> {
    if ((await this.find()) || this.#running) return;
    const { signal } = (this.#running = new AbortController());
    this.#set({ status: 'downloading', received: 0, total: this.about.megabytes * 1e6 });
    try {
      const manifest = await this.#fetchManifest(signal);
      await this.#fetchPieces(manifest, signal);
      const isKept = await this.#keep(manifest).catch(() => false);
      signal.throwIfAborted();
      this.#take(manifest, isKept);
    } catch (error) {
      if (signal.aborted) return;
      const reason = (error as Error).message;
      this.#set(
        error instanceof NotOffered ? { status: 'not-offered' } : { status: 'failed', reason },
      );
    }
    this.#running = undefined;
  }

  cancel(): void {
    if (!this.#running) return;
    this.#running.abort();
    this.#running = undefined;
    this.#set({ status: 'absent' });
  }

  async remove(): Promise<void> {
    await this.#deleteKept().catch(() => undefined);
    this.#kit = undefined;
    this.#pieces.clear();
    this.#set({ status: 'absent' });
  }

  async #check(): Promise<void> {
    await this.#loadKept();
    if (this.#kit) return;
    this.#set({ status: 'absent' });
    // Any other failure can wait until the visitor asks for the download.
    this.#fetchManifest().catch((error) => {
      if (error instanceof NotOffered && !this.#running) this.#set({ status: 'not-offered' });
    });
  }

  async #fetchManifest(signal?: AbortSignal): Promise<Manifest> {
    const response = await this.#fetch(MANIFEST_FILE, signal);
    // Some hosts answer a missing file with 403, and some with their front page.
    const parsed = v.safeParse(manifestSchema, await response.json().catch(() => undefined));
    if (response.status >= 500) throw new Error(`The server answered ${response.status}.`);
    const isCutShort = response.ok && response.headers.get('Content-Type')?.includes('json');
    if (!parsed.success) throw isCutShort ? new Error('The connection broke.') : new NotOffered();
    if (parsed.output.edition === editionOf(this.about)) return parsed.output;
    throw new Error('The site has been updated since this page was loaded. Reload it.');
  }

  async #fetchPieces(manifest: Manifest, signal: AbortSignal): Promise<void> {
    const pieces = piecesOf(manifest);
    const total = pieces.reduce((sum, { size }) => sum + size, 0);
    let received = 0;
    const count = (bytes: number): void => {
      if (!signal.aborted)
        this.#set({ status: 'downloading', received: (received += bytes), total });
    };
    for (const { file, size } of pieces) {
      if (this.#pieces.has(file)) count(size);
      else this.#pieces.set(file, await this.#fetchPiece(file, size, signal, count));
    }
  }

  async #fetchPiece(
    file: string,
    size: number,
    signal: AbortSignal,
    onBytes: (count: number) => void,
  ): Promise<Blob> {
    const response = await this.#fetch(file, signal);
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    try {
      const reader = response.body!.getReader();
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        chunks.push(next.value);
        onBytes(next.value.length);
      }
    } catch {
      throw new Error('The connection broke.');
    }
    const piece = new Blob(chunks);
    if (piece.size !== size || !(await isWholeGzip(piece))) {
      throw new Error('A part of it arrived damaged.');
    }
    return piece;
  }

  /** Bypasses the HTTP cache, which would hold a second copy, and could repeat a bad one. */
  #fetch(file: string, signal: AbortSignal | undefined): Promise<Response> {
    return fetch(new URL(file, this.folder), { signal, cache: 'no-store' }).catch(() => {
      throw new Error('The server is out of reach.');
    });
  }

  /** The manifest goes last, so that a kit which has one is whole. Says whether there was room. */
  async #keep(manifest: Manifest): Promise<boolean> {
    await this.#deleteKept();
    const cache = await caches.open(CACHE_NAME);
    try {
      for (const { file } of piecesOf(manifest)) {
        await cache.put(new URL(file, this.folder), new Response(this.#pieces.get(file)));
      }
      await cache.put(new URL(MANIFEST_FILE, this.folder), new Response(JSON.stringify(manifest)));
      return true;
    } catch {
      await this.#deleteKept();
      return false;
    }
  }

  async #loadKept(): Promise<void> {
    const kept = async (file: string): Promise<Response> =>
      (await caches.match(new URL(file, this.folder), { cacheName: CACHE_NAME }))!;
    try {
      const manifest = v.parse(manifestSchema, await (await kept(MANIFEST_FILE)).json());
      if (manifest.edition !== editionOf(this.about)) return;
      for (const { file } of piecesOf(manifest)) {
        this.#pieces.set(file, await (await kept(file)).blob());
      }
      this.#take(manifest, true);
    } catch {
      // It is not there, or storage is blocked.
    }
  }

  /** Other languages, and other copies of the site on this origin, share the cache. */
  async #deleteKept(): Promise<void> {
    const cache = await caches.open(CACHE_NAME);
    for (const request of await cache.keys()) {
      if (request.url.startsWith(this.folder.href)) await cache.delete(request);
    }
  }

  #take({ module, data }: Manifest, isKept: boolean): void {
    const blobOf = ({ file }: { file: string }): Blob => this.#pieces.get(file)!;
    this.#kit = { module: module.map(blobOf), data: data.map(blobOf) };
    this.#set({ status: 'ready', isKept });
  }

  #set(state: DownloadState): void {
    this.#state = state;
    for (const listener of [...this.#listeners]) listener(state);
  }
}

/** Gzip ends with a checksum. Unlike `crypto.subtle`, this also works over plain HTTP. */
function isWholeGzip(piece: Blob): Promise<boolean> {
  const unpacked = piece.stream().pipeThrough(new DecompressionStream('gzip'));
  return unpacked.pipeTo(new WritableStream()).then(
    () => true,
    () => false,
  );
}
