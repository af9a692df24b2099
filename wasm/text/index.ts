import { buildSwizzles } from './memory';

export { countCodePoints, countUtf16Units, countUtf8Bytes } from './count';
export { decode } from './decode';
export { encode } from './encode';
export { findCandidates } from './find';
export { countGraphemes, findGraphemes } from './graphemes';
export {
  byteTable,
  chunkBytes,
  classTable,
  input,
  output,
  stateTraits,
  transitions,
  unitTraits,
  units,
} from './memory';
export { validate } from './validate';

buildSwizzles();
