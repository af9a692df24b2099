import type { FileSystem } from '../../../fs/index.ts';
import { formatWasiCall, type WasiCall } from '../../../wasi/engine.ts';
import { counted } from '../../../process/index.ts';
import { wasiLayers } from './layers.ts';
import type { NameChange, Recorder } from './recorder.ts';

/** Makes a step of a WASI program's file system call, and an aside of any other. */
export function recordWasiCall(
  recorder: Recorder,
  call: WasiCall,
  isWasmer: boolean,
  fs: () => FileSystem,
): void {
  if (call.point === null) return recorder.addAside(formatWasiCall(call));
  if (!recorder.admit()) return;
  const { name, args, errno } = call;
  recorder.addCall({
    name,
    result: briefResult(call),
    failed: errno !== null,
    line: formatWasiCall(call),
    layers: wasiLayers(call, isWasmer),
    isPoint: true,
  });
  followDescriptors(recorder, call);
  if (args.path !== undefined) followPath(recorder, call, fs);
  recorder.followData(fs);
}

function followPath(recorder: Recorder, call: WasiCall, fs: () => FileSystem): void {
  const { args, errno } = call;
  const { tree, listings, lastFrame } = recorder;
  const [fd, path] = [Number(args.fd), String(args.path)];
  if (errno === 'ENOENT') listings.notFound(tree.pathOf(listings.nodeOf(fd), path), lastFrame);
  recorder.follow(fd, path, errno ? undefined : changeBy(call), fs);
}

function briefResult({ errno, args, results }: WasiCall): string {
  const bytes = results.used ?? results.read ?? results.written;
  return errno ?? String(args.path ?? (bytes === undefined ? 0 : counted(Number(bytes), 'byte')));
}

function followDescriptors(recorder: Recorder, { name, args, errno, bytes }: WasiCall): void {
  const fd = Number(args.fd);
  if (name === 'fd_readdir') {
    const cookie = Number(args.cookie);
    recorder.read(fd, { format: 'wasi', bytes: bytes ?? new Uint8Array(), errno, cookie });
  }
  if (name === 'fd_renumber' && !errno) {
    recorder.listings.opened(Number(args.to), recorder.listings.nodeOf(fd));
  }
}

function changeBy({ name, args, results }: WasiCall): NameChange | undefined {
  switch (name) {
    case 'path_open':
      return {
        does: 'open',
        opened: Number(results.opened),
        mayCreate: String(args.flags).includes('CREAT'),
      };
    case 'path_create_directory':
      return { does: 'make directory' };
    case 'path_unlink_file':
    case 'path_remove_directory':
      return { does: 'remove' };
    case 'path_rename':
      return { does: 'rename', newFd: Number(args.newFd), newPath: String(args.newPath) };
    case 'path_link':
    case 'path_symlink':
      return { does: 'link' };
    default:
      return undefined;
  }
}
