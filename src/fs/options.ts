import type { Clock } from './tree/clock.ts';
import { chooseLimits, defaultLimits, type Limits } from './tree/limits.ts';
import { platformNamed, platforms, type PlatformName } from './tree/platforms.ts';
import type { Settings } from './tree/tree.ts';
import { warnOfUnknownKeys } from './unknown-keys.ts';

/** How a file system is set up. */
export interface FileSystemOptions {
  /** Whose behaviour to have. The default is `'linux'`. */
  readonly platform?: PlatformName;
  /** Where file times come from. The default is `Date.now`. */
  readonly clock?: Clock;
  /** Limits to use in place of those in `defaultLimits`. */
  readonly limits?: Partial<Limits>;
  /** Chooses the order of entries on `linux-ext4`. The default is 0. A snapshot does not keep it. */
  readonly seed?: number;
}

export const defaultSettings: Settings = {
  platform: platforms.linux,
  clock: () => Date.now(),
  limits: defaultLimits,
  seed: 0,
};

export function chooseSettings(base: Settings, options: FileSystemOptions): Settings {
  warnOfUnknownKeys('option of a file system', options, Object.keys(base));
  warnOfUnknownKeys('limit', options.limits ?? {}, Object.keys(base.limits));
  const { seed = base.seed } = options;
  if (!Number.isInteger(seed)) throw new RangeError(`seed must be an integer, not ${seed}.`);
  return {
    seed,
    platform: options.platform === undefined ? base.platform : platformNamed(options.platform),
    clock: options.clock ?? base.clock,
    limits: chooseLimits(base.limits, options.limits),
  };
}
