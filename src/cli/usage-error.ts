import { parseArgs, type ParseArgsConfig } from 'node:util';

/** A failure that the user can mend. Its message is printed with no stack. */
export class UsageError extends Error {}

/** Node's `parseArgs`. Its complaint becomes a `UsageError` that ends with `advice`. */
export function readArguments<const Options extends ParseArgsConfig['options']>(
  args: string[],
  options: Options,
  advice: string,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.(?:\s|$)/)[0]}. ${advice}`);
  }
}
