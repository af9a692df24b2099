export function directoryOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/')) || '/';
}

/** The `file:` URL of an absolute path. */
export function urlOfPath(path: string): string {
  return `file://${encodeURI(path).replace(/[?#]/g, encodeURIComponent)}`;
}

/** The path of a `file:` URL. Anything else is a path already. */
export function pathOfUrl(url: string | URL): string {
  const text = String(url);
  return text.startsWith('file:') ? decodeURIComponent(new URL(text).pathname) : text;
}
