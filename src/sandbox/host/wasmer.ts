// The site's alias for `@wasmer/wasi`. It runs the sandbox's copy, so that the site holds only one.
import { loadScript } from './scripts.ts';

/** `import()` takes a module that exports `then` for a promise, and gives what that resolves with. */
export function then(resolve: (module: unknown) => void, reject: (error: unknown) => void): void {
  loadScript('wasmer')
    .then((script) => new Function(`${script}\nreturn part;`)())
    .then(resolve, reject);
}
