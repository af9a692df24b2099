// Bytes that are not UTF-8
import { EncodingError, utf8, windows1252 } from 'stdlab/text';

const bytes = windows1252.from('café, it’s open').bytes;

try {
  utf8.view(bytes);
} catch (error) {
  if (error instanceof EncodingError) console.log(error.message);
}

// A lossy view keeps the bytes, so nothing is lost by working on it.
const text = utf8.lossy(bytes);
console.log(`${text}`, text.errors().toArray());
for (const field of text.split(', ')) console.log(`${windows1252.view(field.bytes)}`);

// A stream may be cut anywhere, even inside a character.
const decoder = utf8.decoder();
const chunks = [new Uint8Array([0xe4, 0xb8]), new Uint8Array([0xad])];
console.log(chunks.map((chunk) => decoder.write(chunk)));
