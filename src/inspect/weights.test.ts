import { expect, onTestFinished, test } from 'vitest';
import { setWeight, weightPaths } from '../../scripts/letters/set-weight.ts';
import { detectEncoding, parsePaste, repairMojibake } from './index.ts';
import { rules } from './mojibake/rules.ts';

function mend(garbled) {
  const { text, choices } = repairMojibake(garbled);
  return [text, choices.length];
}
const detect = (bytes) => detectEncoding(Buffer.from(bytes, 'latin1'))[0].name;
const read = (paste) => parsePaste(paste)?.notation;

/** An input, and the weights that its verdict turns on. */
// prettier-ignore
const cases = [
  [mend, 'AlmaaÃ±', 'letter.wordEnding letter.accent'],
  [mend, 'Ñòàðûå ôîòîãðàôèè', 'letter.rare noise.letter readable.letter'],
  [mend, 'Ø¾ pipe', 'letter.ofNoAlphabet shape.capitalAfterSmall'],
  [mend, '/*Ωignore_startΩ*/', 'letter.kana'],
  [mend, '═┴╦╙╔═┴╠╪╬┴╤ ─╠╔╬┴', 'letter.halfWidthKana noise.sign'],
  [mend, 'cr茅茅', 'letter.commonSyllable letter.syllableCommonElsewhere noise.other'],
  [mend, '澶╂皵寰堝ソ', 'letter.rareSyllable'],
  [mend, 'УЖУН', 'language.known'],
  [mend, 'ĂĄ finne eller', 'language.change language.asciiLoan language.unknownLoan language.loan noise.start'],
  [mend, '多姆扎', 'language.notLatin proof.doubtful'],
  [mend, 'Très bien: Ñòàðûå ôîòîãðàôèè', 'language.englishLoan shape.otherScriptInWord noise.changeOfKind'],
  [mend, '└á', 'language.greekSymbol'],
  [mend, '(Ô¸Ô)', 'shape.capitalAtStart shape.oddSignsTogether mend.newSign'],
  [mend, '¸.·´¯`·.¸', 'shape.secondCapital'],
  [mend, 'НД БМНЯНБХРЕ', 'shape.laterCapital'],
  [mend, 'ЮСХЪв AtkHyperlink', 'shape.smallAfterCapitals'],
  [mend, 'úúú úúúú', 'shape.repeatedSign'],
  [mend, '╠á╣', 'shape.linesThatJoin'],
  [mend, 'Die Datei geh”rt nicht zu diesem Paket', 'noise.asciiLetter'],
  [mend, 'Ã‘Ã¦Ã\xa0Ã²Ã»Ã¥', 'usual.start readable.text readable.word'],
  [mend, 'ЭХ ЬЮУг', 'usual.letter'],
  [mend, 'la columna ½id╗ no existe', 'usual.sign mend.pairedQuote'],
  [mend, '횻긴좆', 'usual.syllable'],
  [mend, 'Nie mo¿na otworzyæ pliku', 'readable.other'],
  [mend, 'ƒpƒbƒP', 'readable.syllable'],
  [mend, '{"a":"Гібрид","b":"РњРѕСЃРєРІР°"}', 'mend.strayLetter'],
  [mend, 'é cafÃ© HÄR Ä” cafÃ©', 'mend.straySign extent.garbled'],
  [mend, 'tute le variÃ bij Ã©', 'mend.mergedSpace'],
  [mend, 'itÂ\x92s', 'mend.control'],
  [mend, '<p>Â </p>', 'mend.inItsPlace'],
  [mend, 'r‘ttindi og', 'mend.loneQuote'],
  [mend, 'ЛЮЦЕРН', 'mend.wordInCapitals proof.legacyWord'],
  [mend, 'фывапролд çñß', 'proof.legacyTurn'],
  [mend, 'odstrÃ¡Å medzery z pravej strany', 'proof.innocentOnceMended'],
  [mend, 'Skritur gennheÃ\x83Â\x83Ã\x82Â±vel,', 'proof.provenBefore'],
  [mend, 'itâs a cafÃ©', 'extent.utf8Turn'],
  [mend, 'un n·mero Θ', 'extent.legacyTurn'],
  [mend, 'A smon 禱l prim element an na lista.', 'margin.utf8'],
  [mend, 'ÄÎÌ', 'margin.legacy'],
  [mend, 'Pievieno elementu saraksta beigâs.', 'margin.respelling'],
  [mend, 'od koñca', 'margin.respellingFewWords'],
  [mend, 'cafÃ©', 'margin.overRival'],
  [mend, 'koñca', 'margin.tossUp'],
  [mend, 'é cafÃ© IRMÃ” cafÃ©', 'margin.innocentAmongGood'],
  [mend, 'cafÃ? ok Ã©', 'margin.fill'],
  [mend, 'déjà Ðµ été', 'proof.utf8Turn'],
  [mend, 'o √É¬±oow', 'shape.markOnNothing'],
  [mend, 'ŋɔ̃ɛ ɓɗƴ ʃʒʔ it\x92s', 'proof.legacyControl'],
  [read, 'iVBORw0KGgoAAAANSUhEUgAA', 'shape.asciiCamelCase'],
  [detect, 'caf\xe9', 'bytes.badUtf8'],
  [detect, 'a,\x93\x8c\x8b\x9e', 'bytes.restOfBadUtf8'],
  [detect, 'the price list of the old shop says 25\xb0C and no more', 'bytes.badOther'],
  [detect, '\xc3\xbc\xe2\xe9\x82\xac', 'bytes.wellFormedUtf8'],
].flatMap(([judge, input, paths]) => paths.split(' ').map((path) => [path, input, judge]));

test('every weight has a case', () => {
  expect(cases.map(([path]) => path).sort()).toEqual(weightPaths.toSorted());
});

test.each(cases)('without %s, the verdict on %j is another', (path, input, judge) => {
  const verdict = judge(input);
  const value = setWeight(path, 0);
  onTestFinished(() => void setWeight(path, value));
  expect(judge(input)).not.toEqual(verdict);
});

test.each(
  Object.values(rules).flatMap((family) => family.map((rule) => [rule.name, rule, family])),
)('the rule for %s decides its example', (_, rule, family) => {
  const verdict = mend(rule.example);
  expect(verdict[0] !== rule.example).toBe(rule.look === 'garbled');
  const index = family.indexOf(rule);
  family.splice(index, 1);
  onTestFinished(() => void family.splice(index, 0, rule));
  expect(mend(rule.example)).not.toEqual(verdict);
});
