import { decodeBase64 } from '../../text/helpers.ts';
import * as built from './generated/guests.ts';

/** A small program in AssemblyScript that comes with the library. */
export interface Guest {
  /** Its name, for use as the first argument. */
  readonly name: string;
  /** The text of its main file. The files that it imports are in {@link guestLibrary}. */
  readonly source: string;
  /** Decodes the module. Pass the result to `runWasi` or `sweep`. */
  bytes(): Uint8Array<ArrayBuffer>;
}

function define({ name, source, base64 }: typeof built.list): Guest {
  return { name, source, bytes: () => decodeBase64(base64) };
}

/**
 * `list [--policy=crash|quiet|report|recheck] [--buffer=BYTES] DIR` prints a directory's entries.
 * If a read gives ENOENT it traps, ends quietly, reports `DirNotFound` (the default), or ends
 * quietly and then checks that the path still exists.
 */
export const listGuest: Guest = /* @__PURE__ */ define(built.list);

/** `unlink-all [--buffer=BYTES] DIR` unlinks each file as it is listed, then removes `DIR`. */
export const unlinkAllGuest: Guest = /* @__PURE__ */ define(built.unlinkAll);

/** `load-config [--buffer=BYTES] DIR` prints each `*.conf` file, and overlooks those that vanish. */
export const loadConfigGuest: Guest = /* @__PURE__ */ define(built.loadConfig);

/** `remove [--buffer=BYTES] PATH` removes a tree. It copes with entries that come and go, but works by path, so a swapped link misleads it. */
export const removeGuest: Guest = /* @__PURE__ */ define(built.remove);

/** `copy [--buffer=BYTES] FROM TO` copies a tree, and takes a removed directory for a finished one. */
export const copyGuest: Guest = /* @__PURE__ */ define(built.copy);

/** Every bundled guest. */
export const guests: readonly Guest[] = [
  listGuest,
  unlinkAllGuest,
  loadConfigGuest,
  removeGuest,
  copyGuest,
];

/** The source of the files that the guests share, by path, such as `lib/dir-reader.ts`. */
export const guestLibrary: Readonly<Record<string, string>> = built.library;
