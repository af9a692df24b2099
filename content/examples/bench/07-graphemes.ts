// Count graphemes: stdlab against Intl.Segmenter
import { Suite } from 'stdlab/bench';
import { utf8 } from 'stdlab/text';

const prose = 'Grüße aus Αθήνα, नमस्ते 👋🏽 🇧🇷 '.repeat(40);
const text = utf8.from(prose);
const segmenter = new Intl.Segmenter();

function countSegments(): number {
  const segments = segmenter.segment(prose)[Symbol.iterator]();
  let count = 0;
  while (!segments.next().done) count++;
  return count;
}

// Each starts from its own kind of string.
const options = { bytes: text.byteLength };
const suite = new Suite();
suite.add('stdlab', () => text.countGraphemes(), options);
suite.add('Intl.Segmenter', countSegments, options);
await suite.run();
