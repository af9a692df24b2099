/** Node's modules that a snippet can import. The editor gets the types of the same ones. */
export const nodeModuleNames = [
  ...(['assert', 'assert/strict', 'buffer', 'console', 'constants', 'crypto', 'events'] as const),
  ...(['fs', 'fs/promises', 'module', 'os', 'path', 'path/posix', 'path/win32'] as const),
  ...(['perf_hooks', 'process', 'readline', 'readline/promises', 'stream'] as const),
  ...(['stream/consumers', 'stream/promises', 'string_decoder', 'timers'] as const),
  ...(['timers/promises', 'tty', 'url', 'util', 'util/types', 'zlib'] as const),
];
export type NodeModuleName = (typeof nodeModuleNames)[number];
