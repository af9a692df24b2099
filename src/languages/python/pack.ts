import { addResume, meter } from '../../wasi/engine.ts';
import type { Packer } from '../types.ts';

/**
 * `PyObject_Call` and `PyErr_PrintEx`, which exits on a `SystemExit`. The build that `about.ts` pins has no
 * names, so these are from its stacks in an `atexit` callback and in `proc_exit`.
 */
const CALL = 751;
const PRINT_ERROR = 4049;

/** Metered once here, and not at each visit. That also drops 12 MB of debugging data. */
const pack: Packer = async (read) => ({
  module: meter(addResume(await read('dist/python.wasm'), CALL, PRINT_ERROR)),
  data: new Uint8Array(),
});
export default pack;
