import type { FileSystem } from '../../../fs/index.ts';
import { formatWasiCall, replay, type Ending, type WasiCall } from '../../../wasi/index.ts';
import { toLine, type Recording, type RunEnding } from '../../../sandbox/tasks/race/recording.ts';
import type { RunSpec } from '../spec.ts';
import { launchOf, type WasiReader } from './launch.ts';
import { wasiLayers } from './layers.ts';
import { Recorder } from './recorder.ts';

/** Runs a WASI program just as a sweep would, and records each of its file system calls. */
export async function recordWasi(reader: WasiReader, spec: RunSpec): Promise<Recording> {
  const { program, options } = launchOf(reader, spec);
  const recorder = new Recorder(options.fs!, spec.directory);
  const printer = (isError: boolean): ((bytes: Uint8Array) => void) => {
    const decoder = new TextDecoder();
    return (bytes) => recorder.print(decoder.decode(bytes, { stream: true }), isError);
  };
  const result = await replay(program, {
    ...options,
    actions: spec.actions,
    trace: false,
    onStdout: printer(false),
    onStderr: printer(true),
    onAction: ({ action, error }, tree) => recorder.addAction(action, error, tree),
    onCall(call, tree) {
      if (call.point === null) return recorder.addAside(formatWasiCall(call));
      if (!recorder.admit()) return;
      recorder.addCall({
        name: call.name,
        result: briefResult(call),
        failed: call.errno !== null,
        line: formatWasiCall(call),
        layers: wasiLayers(call, spec.platform === 'wasmer'),
        isPoint: true,
      });
      followDescriptors(recorder, call);
      if (call.args.path !== undefined) followPath(recorder, call, tree);
    },
  });
  return recorder.finish(endingOf(result));
}

export function endingOf({ exitCode, trap, cutOff }: Ending): RunEnding {
  return { exitCode, trap: trap && toLine(trap), isCutOff: cutOff !== null };
}

function briefResult({ errno, args, results }: WasiCall): string {
  const bytes = results.used ?? results.read ?? results.written;
  return errno ?? String(args.path ?? (bytes === undefined ? 0 : `${bytes} bytes`));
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

function followPath(recorder: Recorder, call: WasiCall, fs: () => FileSystem): void {
  const { tree, listings, change } = recorder;
  const { name, args, results, errno } = call;
  const [fd, path] = [Number(args.fd), String(args.path)];
  const place = recorder.named(fd, path);
  if (errno === 'ENOENT') listings.notFound(tree.pathOf(listings.nodeOf(fd), path), change.at);
  if (errno) return;

  const isNew = place !== undefined && tree.find(place.parent, place.name) === undefined;
  switch (name) {
    case 'path_open':
      // A link whose target is missing makes the file elsewhere.
      if (isNew && tree.at(place) !== undefined) tree.matchWith(fs(), change);
      else if (isNew && String(args.flags).includes('CREAT')) tree.add(place, 'file', change);
      return recorder.opened(fd, path, Number(results.opened));
    case 'path_create_directory':
      return void (isNew && tree.add(place, 'directory', change));
    case 'path_unlink_file':
    case 'path_remove_directory':
      return tree.remove(place, change);
    case 'path_rename':
      return tree.move(place, recorder.named(Number(args.newFd), String(args.newPath)), change);
    case 'path_link':
    case 'path_symlink':
      return tree.matchWith(fs(), change);
  }
}
