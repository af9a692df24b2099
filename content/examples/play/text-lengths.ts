// How long is a string?
import { utf8 } from 'stdlab/text';

const text = utf8.from('e\u0301 🇺🇸 👩‍👩‍👧 हिन्दी');
console.log({
  bytes: text.byteLength,
  utf16Units: text.countUtf16Units(),
  codePoints: text.countCodePoints(),
  graphemes: text.countGraphemes(),
  columns: text.terminalWidth(),
});

// Whatever the unit, a cut never lands inside a grapheme.
for (const limits of [{ bytes: 10 }, { utf16Units: 10 }, { graphemes: 5 }]) {
  console.log(limits, `"${text.truncate(limits)}"`);
}

// Each break or join can name its rule of UAX #29.
const family = text.graphemeAt(4)!;
for (const { offset } of family.sequences()) console.log(family.graphemeDecisionAt(offset));
