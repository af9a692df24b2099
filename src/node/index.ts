/// <reference lib="esnext.disposable" preserve="true" />

export { createNodeFs, type NodeFs, type NodeFsPromises } from './fs/create-node-fs.ts';
export type { NodeFsOptions, StandardStreams } from './fs/options.ts';
