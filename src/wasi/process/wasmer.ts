import type * as WasmerModule from '@wasmer/wasi';
import type { WASI } from '@wasmer/wasi';
import { RunEnded, type Ending } from '../../process/index.ts';
import { decodeBase64 } from '../../text/helpers.ts';
import { WASI_MODULE } from '../abi/signatures.ts';
import { relayModule } from '../module/relay.ts';
import type { Instance } from './instance.ts';
import type { WasmerCalls } from './process-calls.ts';

export type Wasmer = typeof WasmerModule;

let loading: Promise<Wasmer> | undefined;

/** Loads and starts @wasmer/wasi on first use. A load that failed is tried again next time. */
export function loadWasmer(): Promise<Wasmer> {
  return (loading ??= import('@wasmer/wasi')
    .then((wasmer) => withBufferFrom(() => wasmer.init()).then(() => wasmer))
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
}

/**
 * `init` decodes its own WebAssembly with Node's `Buffer.from`, before its first `await`. So a
 * stand-in need only exist during that call, where no other code can see it.
 */
function withBufferFrom<Result>(call: () => Result): Result {
  const scope = globalThis as { Buffer?: unknown };
  if (scope.Buffer) return call();
  scope.Buffer = { from: decodeBase64 };
  try {
    return call();
  } finally {
    delete scope.Buffer;
  }
}

/**
 * Wasmer is shown the relay module in place of the program, here and in `launch`. It refuses a
 * module that imports nothing, panics on exports that it doesn't know, and turns every exception
 * into text.
 */
export function wasmerCalls(wasi: WASI): WasmerCalls {
  return (wasi.getImports(relayModule()) as Record<string, WasmerCalls>)[WASI_MODULE];
}

/** Has Wasmer start the guest. Only a fault of the host or of a callback is thrown. */
export function launch(wasmer: Wasmer, wasi: WASI, instantiate: () => Instance): Ending {
  let thrown: { error: unknown } | undefined;
  try {
    const { memory, main } = instantiate();
    const _start = (): void => {
      try {
        main();
      } catch (error) {
        // This is how Wasmer's proc_exit carries the code back to it.
        if (error instanceof wasmer.WasmerRuntimeError) throw error;
        thrown = { error };
      }
    };
    const exports = { value: { memory, _start } };
    const exitCode = wasi.start(Object.create(WebAssembly.Instance.prototype, { exports }));
    if (!thrown) return { exitCode: toStatus(exitCode), trap: null, cutOff: null };
  } catch (error) {
    thrown = { error };
  }
  return endingFor(thrown.error);
}

/** WASI passes `exit(-1)` on as an unsigned number, where a shell would show its last byte. */
function toStatus(exitCode: number): number {
  const isNegative = exitCode >= 2 ** 31;
  return isNegative ? exitCode & 0xff || 0xff : exitCode;
}

function endingFor(error: unknown): Ending {
  const trapped = (trap: string): Ending => ({ exitCode: null, trap, cutOff: null });
  if (error instanceof RunEnded) return error.ending;
  if (error instanceof WebAssembly.RuntimeError) return trapped(error.message);
  if (String(error) === '[object WebAssembly.Exception]') return trapped('uncaught exception');
  // Engines disagree on this error's class.
  if (error instanceof Error && /call stack size|too much recursion/.test(error.message))
    return trapped('stack overflow');
  throw error;
}
