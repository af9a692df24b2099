// The WASI programs that come with the lab.
import { decodeBase64 } from '../../../text/helpers.ts';
import { copyGuest, listGuest, loadConfigGuest, removeGuest } from '../../../wasi/index.ts';
import { unlinkAllGuest, type Guest } from '../../../wasi/index.ts';
import { zigPrograms } from './generated/zig.ts';
import type { RunSpec } from './spec.ts';

export { guestLibrary, guests } from '../../../wasi/index.ts';

/** A program of `wasm/zig`. Its source is left to the page that shows it. */
function zig(name: keyof typeof zigPrograms): Guest {
  return { name, source: '', bytes: () => decodeBase64(zigPrograms[name]) };
}

export const guestsById = {
  list: listGuest,
  'list-recheck': listGuest,
  'load-config': loadConfigGuest,
  'unlink-all': unlinkAllGuest,
  remove: removeGuest,
  copy: copyGuest,
  'zig-next': zig('next'),
  'zig-next-wasi': zig('next-wasi'),
  'zig-delete-tree': zig('delete-tree'),
};

export type GuestId = keyof typeof guestsById;

export function guestArguments(id: GuestId, { directory, policy, buffer }: RunSpec): string[] {
  // Relative, since Wasmer puts a root of its own at `/`, through which no path leads.
  const path = `.${directory}`;
  const { name } = guestsById[id];
  if (name in zigPrograms) return [name, path];
  const args = [name, `--buffer=${buffer}`, path];
  if (id === 'list') args.push(`--policy=${policy}`);
  if (id === 'list-recheck') args.push('--policy=recheck');
  if (id === 'copy') args.push(`${path}-copy`);
  return args;
}
