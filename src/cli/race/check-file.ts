import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import type { Check } from '../../race/index.ts';
import { UsageError } from '../usage-error.ts';
import { textOf } from './user-files.ts';

/** The function that `--check` names. It is loaded once, and outside the runs. */
export async function loadCheck(file: string): Promise<Check> {
  const source = textOf(file);
  const { transform } = await import('sucrase');
  let module: { exports: { default?: unknown; check?: unknown } } = { exports: {} };
  try {
    // JavaScript is parsed too, as Node leaves the line out of an ES module's syntax error.
    const { code } = transform(source, { transforms: ['typescript', 'imports'] });
    if (/\.[cm]?ts$/.test(file)) {
      const run = compileFunction(code, ['module', 'exports', 'require'], { filename: file });
      run(module, module.exports, createRequire(resolve(file)));
    } else module = { exports: await import(pathToFileURL(file).href) };
  } catch (error) {
    const line = (error as { loc?: { line: number } })?.loc?.line;
    const [reason] = String(error).split(/ \(\d+:\d+\)$|\n/);
    throw new UsageError(`${file}${line ? `:${line}` : ''}: ${reason}`);
  }
  const { exports } = module;
  const check = [exports.default, exports.check, exports].find((one) => typeof one === 'function');
  if (check) return check as Check;
  throw new UsageError(`${file} must default-export a function of a result and its tree.`);
}
