import { meter } from '../../wasi/engine.ts';
import type { Packer } from '../types.ts';

/** Metered once here, and not at each visit. That also drops 12 MB of debugging data. */
const pack: Packer = async (read) => ({
  module: meter(await read('dist/python.wasm')),
  data: new Uint8Array(),
});
export default pack;
