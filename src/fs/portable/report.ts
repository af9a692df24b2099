import { displayPath, encodePath, type Path } from '../paths/path.ts';
import type { PortableRecord } from '../trace/records.ts';
import type { Handle } from './caller.ts';
import { FsError } from './fs-error.ts';

type Details = Pick<PortableRecord, 'path' | 'entry' | 'cursor'>;

/** Runs a portable operation, and tells `traceLayers` how it ended. */
export function reported<Value>(
  { caller, fd }: Handle,
  call: string,
  operation: () => Value,
  describe: (value: Value | undefined) => Details,
): Value {
  const { observers, pid } = caller;
  const record = { layer: 'portable', pid, call, fd, depth: observers.portableDepth++ } as const;
  let value: Value;
  try {
    value = operation();
  } catch (error) {
    if (error instanceof FsError) {
      const { code, errno, message } = error;
      observers.report({ ...record, ...describe(undefined), error: { code, errno, message } });
    }
    throw error;
  } finally {
    observers.portableDepth--;
  }
  observers.report({ ...record, ...describe(value) });
  return value;
}

/** Makes every method of a class {@link reported} while layers are traced. */
export function reportMethods<Instance extends object>(
  prototype: Instance,
  handleOf: (instance: Instance) => Handle,
  { takePaths }: { takePaths: boolean },
): void {
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof value !== 'function' || name === 'constructor') continue;
    const method = value as (this: Instance, ...args: unknown[]) => unknown;
    Object.defineProperty(prototype, name, {
      value(this: Instance, ...args: unknown[]): unknown {
        const handle = handleOf(this);
        if (!handle.caller.observers.wantsLayers) return method.apply(this, args);
        const path = args[0] as Path;
        const details =
          takePaths && encodePath(path) !== undefined ? { path: displayPath(path) } : {};
        return reported(
          handle,
          name,
          () => method.apply(this, args),
          () => details,
        );
      },
    });
  }
}
