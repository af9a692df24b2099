// The runtime's alias for `@wasmer/wasi`, which it has to ask the page for. See `host/wasmer.ts`.
import { importPart } from './parts.ts';

export function then(resolve: (module: unknown) => void, reject: (error: unknown) => void): void {
  importPart('wasmer').then(resolve, reject);
}
