import { buildSwizzles } from './memory';

export { countCodePoints, countUtf16Units, countUtf8Bytes } from './count';
export { decode } from './decode';
export { encode } from './encode';
export { buildPairs, countGraphemes, findGraphemes } from './graphemes';
export { byteTable, chunkBytes, classTable, input, output, transitions, units } from './memory';
export { validate } from './validate';

buildSwizzles();
