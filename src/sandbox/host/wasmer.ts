import { loadScript } from './scripts.ts';

/** Wasmer for the page itself. The build calls this in place of the libraries' `import()`. */
export async function importWasmer(): Promise<unknown> {
  return new Function(`${await loadScript('wasmer')}\nreturn part;`)();
}
