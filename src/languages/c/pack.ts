import { createTar, parseTar } from 'nanotar';
import type { Packer } from '../types.ts';

/** The C library and the compiler's standard headers. C++ and other processors make up the rest. */
const wanted = [
  /^include\/wasm32-wasip1\/(?!c\+\+)/,
  /^include\/(__)?(std\w+|float\w*|inttypes|iso646|limits|tgmath|unwind|varargs|wasm_simd128)\.h$/,
  /^lib\/wasm32-wasip1\/(crt1.*\.o|lib(?!c\+\+).*\.a)$/,
  /^lib\/wasm32-unknown-wasip1\/libclang_rt\.builtins\.a$/,
];

const pack: Packer = async (read) => {
  const files = parseTar(await read('gen/llvm-resources.tar'), {
    filter: ({ name, type }) => type === 'file' && wanted.some((pattern) => pattern.test(name)),
  });
  return {
    module: await read('gen/llvm.core.wasm'),
    // With no time in it, every export gives the same bytes.
    data: createTar(files.map(({ name, data = '' }) => ({ name, data, attrs: { mtime: 0 } }))),
  };
};
export default pack;
