// What a snippet can use without importing it. The editor shows these declarations.
import type { FileSystem } from 'stdlab/fs';
import type { TextView } from 'stdlab/text';

declare global {
  /**
   * In the playground: the files that the terminal and the file tree show. Changes are kept.
   * For Node's functions on the same files, import `node:fs`.
   *
   * @example
   * ```ts
   * fs.root.writeFile('hello.txt', 'hi');
   * ```
   */
  const fs: FileSystem;

  /**
   * In the playground: adds a ribbon to the output, with the text's graphemes, code points and bytes
   * lined up. Bytes are read as UTF-8, and bad ones are marked.
   */
  function show(text: string | Uint8Array | TextView): void;
}
