import type { FileSystem } from '../../fs/index.ts';
import type { PlainPath } from '../../process/index.ts';
import { check } from '../abi/errno.ts';
import { attributeCalls } from '../host/attributes.ts';
import { descriptorCalls } from '../host/descriptor-calls.ts';
import { Descriptors } from '../host/descriptors.ts';
import { lockCalls } from '../host/locks.ts';
import { nameCalls } from '../host/names.ts';
import { openCalls, openPreopen } from '../host/open.ts';
import { pollCalls } from '../host/poll.ts';
import { readdirCalls } from '../host/readdir.ts';
import { transferCalls } from '../host/transfer.ts';
import type { Backend, Surroundings } from './backend.ts';

/** Our calls. They run in the caller's process, so that its tracers and interceptions apply. */
export function stdlabBackend(
  fs: FileSystem,
  preopens: Readonly<Record<string, PlainPath>>,
  { memory, stdio, clock, modes }: Surroundings,
): Backend {
  const { raw } = fs;
  const descriptors = new Descriptors(raw, stdio);
  const host = { raw, memory, descriptors, modes };
  let firstUmask: number | undefined;
  function proc_umask(mask: number, result: number): void {
    const old = check(raw.umask(mask));
    firstUmask ??= old;
    memory.setU32(result, old);
  }
  return {
    wasmerOptions: { preopens: {} },
    calls() {
      for (const [name, path] of Object.entries(preopens)) {
        descriptors.add(openPreopen(raw, name, path));
      }
      return [
        attributeCalls(host),
        descriptorCalls(host),
        lockCalls(host),
        nameCalls(host),
        openCalls(host),
        pollCalls(host, clock),
        readdirCalls(host),
        transferCalls(host),
        { proc_umask },
      ];
    },
    isStream: (fd) => descriptors.isStream(fd),
    traceRaw: (listener) => fs.trace(listener),
    tree: () => fs,
    close() {
      descriptors.closeAll();
      if (firstUmask !== undefined) raw.umask(firstUmask);
    },
  };
}
