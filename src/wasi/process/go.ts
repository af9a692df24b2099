import { escapeName } from '../../fs/index.ts';
import type { ProcessOptions } from '../run/options.ts';

type View = Required<Pick<ProcessOptions, 'preopens' | 'env'>>;

export function isBuiltByGo(module: WebAssembly.Module): boolean {
  return WebAssembly.Module.customSections(module, 'producers').some((section) =>
    new TextDecoder().decode(section).includes('Go cmd/compile'),
  );
}

/**
 * Go makes each path absolute from `PWD`, and then looks for a preopen whose name begins it. So a
 * name such as `.` never matches, and is given to Go in a form that does.
 */
export function viewForGo({ preopens, env }: View): View {
  const entries = Object.entries(preopens);
  if (entries.every(([name]) => name.startsWith('/'))) return { preopens, env };
  const absolute = (name: string): string => `/${name.replace(/^\.$|^\.?\//, '')}`;
  // A name that was absolute already wins over one that has become the same.
  const renamed = entries.flatMap(([name, path]) =>
    name === absolute(name) || !Object.hasOwn(preopens, absolute(name))
      ? [[absolute(name), path]]
      : [],
  );
  const { '.': working = '/', '/': root } = preopens;
  const seesAll = root !== undefined && escapeName(root) === '/';
  const folder = typeof working === 'string' ? working : new TextDecoder().decode(working);
  const PWD = seesAll ? folder : '/';
  return { preopens: Object.fromEntries(renamed), env: { PWD, ...env } };
}
