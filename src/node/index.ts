/// <reference lib="esnext.disposable" preserve="true" />

export { createNodeFs, type NodeFs, type NodeFsPromises } from './create-node-fs.ts';
export type { NodeFsOptions, StandardStreams } from './options.ts';
