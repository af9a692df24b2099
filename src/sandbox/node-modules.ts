/** Node's modules that a snippet can import. The editor gets the types of the same ones. */
export const nodeModuleNames = [
  ...(['assert', 'assert/strict', 'buffer', 'console', 'constants', 'crypto', 'events'] as const),
  ...(['fs', 'fs/promises', 'module', 'os', 'path', 'path/posix', 'perf_hooks'] as const),
  ...(['process', 'readline', 'readline/promises', 'stream', 'stream/consumers'] as const),
  ...(['stream/promises', 'string_decoder', 'timers', 'timers/promises', 'tty', 'url'] as const),
  ...(['util', 'util/types', 'zlib'] as const),
];
export type NodeModuleName = (typeof nodeModuleNames)[number];
