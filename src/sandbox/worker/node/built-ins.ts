import assert from 'assert';
import stringDecoder from 'string_decoder';
import type { Timers } from '../../../node/process/index.ts';
import type { NodeModuleName } from '../../node-modules.ts';
import { bufferModule } from './modules/buffer.ts';
import { createCrypto } from './modules/crypto.ts';
import { EventEmitter } from './modules/events.ts';
import { createOs } from './modules/os.ts';
import { posix, url, win32 } from './modules/path.ts';
import { readline } from './modules/readline.ts';
import { stream, streamConsumers } from './modules/stream.ts';
import { util } from './modules/util.ts';
import { zlib } from './modules/zlib.ts';
import type { Process } from './process.ts';

/** The loader makes `module` itself. */
export type BuiltInName = Exclude<NodeModuleName, 'module'>;

/** What belongs to one process, for the modules that need it. */
export interface ModuleContext {
  readonly process: Process;
  readonly timers: Timers;
  readonly console: object;
  readonly performance: Performance;
  readonly isSwept: boolean;
  module(name: BuiltInName): unknown;
  createFs(): object;
}

const memberOf = (module: unknown, name: string): object => Reflect.get(module as object, name);

/** How to make each of Node's modules. */
export const builtIns: Record<BuiltInName, (context: ModuleContext) => unknown> = {
  assert: () => assert,
  'assert/strict': () => assert.strict,
  buffer: () => bufferModule,
  console: ({ console }) => console,
  constants: ({ module }) => ({ ...memberOf(module('fs'), 'constants') }),
  crypto: ({ isSwept }) => createCrypto({ isSwept }),
  events: () => EventEmitter,
  fs: ({ createFs }) => createFs(),
  'fs/promises': ({ module }) => memberOf(module('fs'), 'promises'),
  os: ({ process }) => createOs(process),
  path: () => posix,
  'path/posix': () => posix,
  'path/win32': () => win32,
  perf_hooks: ({ performance }) => ({ performance, PerformanceObserver }),
  process: ({ process }) => process,
  readline: () => readline,
  'readline/promises': () => readline.promises,
  stream: () => stream,
  'stream/consumers': () => streamConsumers,
  'stream/promises': () => stream.promises,
  string_decoder: () => stringDecoder,
  timers: ({ timers, module }) => ({ ...timers.globals, promises: module('timers/promises') }),
  'timers/promises': ({ timers: { promises, scheduler } }) => ({ ...promises, scheduler }),
  tty: () => ({ isatty: () => false }),
  url: () => url,
  util: () => util,
  'util/types': () => util.types,
  zlib: () => zlib,
};
