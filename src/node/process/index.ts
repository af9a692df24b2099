// The one Node process, for its hosts: the redirection, the sandbox and a swept function.
export { callable as checkFunction } from '../fs/runtime/arguments.ts';
export { abortError, codedError } from '../fs/runtime/errors.ts';
export { EventLoop } from './event-loop.ts';
export { refuseNamespaces } from './namespaces.ts';
export { NodeProcess, stringsOnly, type ProcessHost } from './node-process.ts';
export { createTimers, type ContextCapturer, type Timers } from './timers.ts';
