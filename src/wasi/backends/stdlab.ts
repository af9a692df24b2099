import type { FileSystem } from '../../fs/index.ts';
import { check } from '../abi/errno.ts';
import { attributeCalls } from '../host/attributes.ts';
import { descriptorCalls } from '../host/descriptor-calls.ts';
import { Descriptors } from '../host/descriptors.ts';
import type { Backend, Surroundings } from '../host/host.ts';
import { nameCalls } from '../host/names.ts';
import { openCalls, openPreopen } from '../host/open.ts';
import { pollCalls } from '../host/poll.ts';
import { readdirCalls } from '../host/readdir.ts';
import { transferCalls } from '../host/transfer.ts';

const groups = [
  attributeCalls,
  descriptorCalls,
  nameCalls,
  openCalls,
  pollCalls,
  readdirCalls,
  transferCalls,
];

/** Our calls. They run in the caller's process, so that its tracers and interceptions apply. */
export function stdlabBackend(fs: FileSystem, surroundings: Surroundings): Backend {
  const { raw } = fs;
  const { memory, stdio, preopens } = surroundings;
  const descriptors = new Descriptors(raw, stdio);
  const host = { ...surroundings, raw, descriptors };
  let firstUmask: number | undefined;
  function proc_umask(mask: number, result: number): void {
    const old = check(raw.umask(mask));
    firstUmask ??= old;
    memory.setU32(result, old);
  }
  return {
    wasmerOptions: { preopens: {} },
    calls() {
      for (const [name, path] of Object.entries(preopens))
        descriptors.add(openPreopen(raw, name, path));
      return Object.assign({ proc_umask }, ...groups.map((group) => group(host)));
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
