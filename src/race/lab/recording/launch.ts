import { copyGuest, listGuest, loadConfigGuest, removeGuest } from '../../../wasi/index.ts';
import { unlinkAllGuest, type Guest, type RepeatOptions } from '../../../wasi/index.ts';
import type { GuestId, ReaderSpec, RunSpec } from '../spec.ts';
import { startingTree } from './starting-tree.ts';

export type WasiReader = Exclude<ReaderSpec, { kind: 'portable' }>;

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

function guestArguments(id: GuestId, { directory, policy, buffer }: RunSpec): string[] {
  // Relative, since Wasmer puts a root of its own at `/`, through which no path leads.
  const path = `.${directory}`;
  const args = [guestOf(id).name, `--buffer=${buffer}`, path];
  if (id === 'list') args.push(`--policy=${policy}`);
  if (id === 'list-recheck') args.push('--policy=recheck');
  if (id === 'copy') args.push(`${path}-copy`);
  return args;
}

/** The same for a recording and a sweep, so that a point of one replays exactly in the other. */
export function launchOf(
  reader: WasiReader,
  spec: RunSpec,
): { program: Uint8Array; options: RepeatOptions } {
  const isGuest = reader.kind === 'guest';
  const isWasmer = spec.platform === 'wasmer';
  return {
    program: isGuest ? guestOf(reader.id).bytes() : reader.bytes,
    options: {
      fs: startingTree(spec),
      args: isGuest ? guestArguments(reader.id, spec) : reader.args,
      preopens: isWasmer ? { '.': '/' } : { '/': '/', '.': '/' },
      runtime: isWasmer ? 'wasmer' : 'stdlab',
      // So that C prints each line at the step that made it, and not all at the end.
      terminal: true,
    },
  };
}
