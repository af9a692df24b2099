// Validate UTF-8: SIMD against scalar
import { Suite } from 'stdlab/bench';
import { utf8 } from 'stdlab/text';

const { bytes } = utf8.from('Hello, Привет, नमस्ते 🌍 '.repeat(2000));

// With `bytes`, the table also shows the throughput.
const options = { bytes: bytes.length };
const suite = new Suite();
suite.add('SIMD', () => utf8.isValid(bytes), options);
suite.add('scalar', () => utf8.scalar.isValid(bytes), options);
await suite.run();
