import { decodeBase64 } from '../../text/index.ts';
import { copyGuest, guests, listGuest, loadConfigGuest } from '../../wasi/engine.ts';
import { removeGuest, unlinkAllGuest, type Guest } from '../../wasi/engine.ts';
import { zigPrograms } from './generated/zig.ts';
import type { GuestId, RunSpec } from './spec.ts';

export { guests };

/** A Zig program's source is left to the page that shows it. */
type LabGuest = Omit<Guest, 'source'> & Partial<Guest>;

function zig(name: keyof typeof zigPrograms): LabGuest {
  return { name, bytes: () => decodeBase64(zigPrograms[name]) };
}

export function guestOf(id: GuestId): LabGuest {
  return {
    list: listGuest,
    'list-recheck': listGuest,
    'load-config': loadConfigGuest,
    'unlink-all': unlinkAllGuest,
    remove: removeGuest,
    copy: copyGuest,
    'zig-next': zig('next'),
    'zig-next-wasi': zig('next-wasi'),
    'zig-delete-tree': zig('delete-tree'),
  }[id];
}

export function guestArguments(id: GuestId, { directory, policy, buffer }: RunSpec): string[] {
  // Relative, since Wasmer puts a root of its own at `/`, through which no path leads.
  const path = `.${directory}`;
  const { name } = guestOf(id);
  if (name in zigPrograms) return [name, path];
  const args = [name, `--buffer=${buffer}`, path];
  if (id === 'list') args.push(`--policy=${policy}`);
  if (id === 'list-recheck') args.push('--policy=recheck');
  if (id === 'copy') args.push(`${path}-copy`);
  return args;
}
