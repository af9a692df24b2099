import type * as WasmerModule from '@wasmer/wasi';
import { decodeBase64 } from '../../text/index.ts';

export type Wasmer = typeof WasmerModule;

let loading: Promise<Wasmer> | undefined;

/** Loads and starts @wasmer/wasi on first use. A load that failed is tried again next time. */
export function loadWasmer(): Promise<Wasmer> {
  loading ??= start().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function start(): Promise<Wasmer> {
  const wasmer = await import('@wasmer/wasi');
  await withBufferFrom(() => wasmer.init());
  return wasmer;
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
