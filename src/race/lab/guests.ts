import { copyGuest, guests, listGuest, loadConfigGuest } from '../../wasi/engine.ts';
import { removeGuest, unlinkAllGuest, type Guest } from '../../wasi/engine.ts';
import type { GuestId, RunSpec } from './spec.ts';

export { guests };

export function guestOf(id: GuestId): Guest {
  return {
    list: listGuest,
    'list-recheck': listGuest,
    'load-config': loadConfigGuest,
    'unlink-all': unlinkAllGuest,
    remove: removeGuest,
    copy: copyGuest,
  }[id];
}

export function guestArguments(id: GuestId, { directory, policy, buffer }: RunSpec): string[] {
  // Relative, since Wasmer puts a root of its own at `/`, through which no path leads.
  const path = `.${directory}`;
  const args = [guestOf(id).name, `--buffer=${buffer}`, path];
  if (id === 'list') args.push(`--policy=${policy}`);
  if (id === 'list-recheck') args.push('--policy=recheck');
  if (id === 'copy') args.push(`${path}-copy`);
  return args;
}
