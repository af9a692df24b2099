// Compiles snippets for every sandbox of the page, so that an unchanged one is compiled once.
import { FileSystem, FsError } from '../../fs/index.ts';
import type { Build } from '../../languages/types.ts';
import type { BuildInput } from '../protocol.ts';
import { buildTask } from '../tasks/build/contract.ts';
import { Sandbox } from './sandbox.ts';

interface Kept extends Omit<BuildInput, 'files'> {
  readonly build: Build;
  /** What the build's inputs held. */
  readonly contents: string;
}

const MAX_KEPT = 20;

/** A sandbox of its own, so that stopping a program does not unload the compiler. */
const compiler = new Sandbox();
/** The latest first. */
const kept: Kept[] = [];
/** Builds take turns, so that two runs of one snippet share a build. */
let queue: Promise<unknown> = Promise.resolve();

export function buildOf(request: BuildInput, signal: AbortSignal): Promise<Build> {
  const build = queue.then(() => findKept(request) ?? compile(request, signal));
  queue = build.catch(() => undefined);
  return build;
}

function findKept({ language, code, files }: BuildInput): Build | undefined {
  return kept.find(
    (one) =>
      one.language === language &&
      one.code === code &&
      one.contents === contentsOf(files, one.build.inputs),
  )?.build;
}

/** What a compiler would find at these paths, in a form that can be compared. */
function contentsOf(files: Uint8Array, paths: readonly string[]): string {
  const { root } = FileSystem.load(files);
  const found = paths.map((path) => {
    try {
      return root.readFile(path).join();
    } catch (error) {
      if (error instanceof FsError) return error.code;
      throw error;
    }
  });
  return found.join('\n');
}

async function compile(request: BuildInput, signal: AbortSignal): Promise<Build> {
  signal.throwIfAborted();
  const stop = (): void => compiler.stop();
  signal.addEventListener('abort', stop);
  const outcome = await compiler.run(buildTask, request);
  signal.removeEventListener('abort', stop);
  if (outcome.status === 'failed') throw new Error(outcome.error.message);
  if (outcome.status === 'stopped') throw new Error('The compiler was stopped.');
  const { language, code, files } = request;
  const build = outcome.result;
  kept.unshift({ language, code, build, contents: contentsOf(files, build.inputs) });
  kept.splice(MAX_KEPT);
  return build;
}
