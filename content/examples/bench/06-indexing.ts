// Indexing: ASCII against UTF-8
import { Suite } from 'stdlab/bench';
import { ascii, utf8 } from 'stdlab/text';

// The same bytes, but only in ASCII is code point n sure to be
// at byte n. A sweep times each size and fits the growth.
const sizes = [40_000, 80_000, 160_000, 320_000, 640_000];
const suite = new Suite({ maxTimeMs: 250 });

for (const encoding of [ascii, utf8]) {
  const setup = (size: number) => encoding.from('a'.repeat(size));
  suite.sweep(encoding.name, { sizes, setup }, ({ input }) => {
    return input.codePointAt(input.byteLength - 1);
  });
}

await suite.run();
