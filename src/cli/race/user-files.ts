import { existsSync, readFileSync, statSync } from 'node:fs';
import { UsageError } from '../usage-error.ts';

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

export function bytesOf(file: string): Buffer {
  if (isFile(file)) return readFileSync(file);
  throw new UsageError(existsSync(file) ? `${file} is not a file.` : `There is no file ${file}.`);
}

/** Without a byte order mark. */
export function textOf(file: string): string {
  return new TextDecoder().decode(bytesOf(file));
}
