import loadWabt from 'wabt';

const wabt = await loadWabt();
const features = { exceptions: true, tail_call: true, threads: true };

/** Assembles the fields of a module. */
export function wat(fields) {
  const module = wabt.parseWat('test.wat', `(module ${fields})`, features);
  try {
    return module.toBinary({ write_debug_names: true }).buffer;
  } finally {
    module.destroy();
  }
}

/** The import of a WASI function, as `$name`. */
export const imports = (name, parameters, result = '(result i32)') =>
  `(import "wasi_snapshot_preview1" "${name}" (func $${name} (param ${parameters}) ${result}))`;

/** A command with one page of memory. `before` is for imports and other fields. */
export const command = (body, before = '') =>
  wat(`${before} (memory (export "memory") 1) (func (export "_start") ${body})`);
