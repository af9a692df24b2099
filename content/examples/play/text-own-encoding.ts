// Define your own encoding
import { decoded, defineEncoding, malformed, utf8 } from 'stdlab/text';

// Every code point in three bytes, high byte first.
const utf24 = defineEncoding({
  name: 'UTF-24',
  unitBytes: 3,
  maxBytes: 3,
  decode(bytes, offset) {
    if (offset + 3 > bytes.length) return malformed('cut-short', bytes.length - offset);
    const value = (bytes[offset] << 16) | (bytes[offset + 1] << 8) | bytes[offset + 2];
    return value > 0x10ffff ? malformed('out-of-range', 3) : decoded(value, 3);
  },
  encode(codePoint, bytes, offset) {
    bytes.set([codePoint >> 16, codePoint >> 8, codePoint], offset);
    return 3;
  },
});

// Those two functions are all it takes to get every operation.
const text = utf24.from(' Straße, 🇺🇸, हिन्दी ').trim();
console.log('split:', text.split(', ').toArray().map(String));
console.log('words:', text.words().toArray().map(String));
console.log('graphemes:', text.countGraphemes(), text.graphemeBreaks());
console.log('reversed:', `${text.reverse()}`);
console.log('folded:', `${text.caseFold().replace(', ', ' · ')}`);
console.log('truncated:', `${text.truncate({ bytes: 27 })}`);
console.log('position:', text.position({ graphemes: 9 }));
console.log('equal to its UTF-8:', text.equals(text.to(utf8)));
console.log(
  'faults:',
  utf24
    .lossy(new Uint8Array([0xff, 0, 0, 0]))
    .errors()
    .toArray(),
);
