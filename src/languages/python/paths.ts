/** The standard library is inside the module, where only Python sees it. */
export const HOME = '/usr/local';

/** Its modules were compiled elsewhere, and still bear the paths that they had there. */
export const BUILT_IN_FOLDER = '/wlr/build-staging/python/v3.12.0-aio/checkout/Lib/';
export const LIBRARY = `${HOME}/lib/python3.12/`;

/** No such file is made, so that a race cannot be with the snippet's own text. */
export const SNIPPET = '/snippet.py';

/** Code that has no file has a name in angle brackets, such as `<frozen os>`. */
export function isVisitors(file: string): boolean {
  return !file.startsWith('<') && nameInLibrary(file) === undefined;
}

/** Such as `json/decoder.py`. */
export function nameInLibrary(file: string): string | undefined {
  const folder = [BUILT_IN_FOLDER, LIBRARY].find((one) => file.startsWith(one));
  return folder && file.slice(folder.length);
}
