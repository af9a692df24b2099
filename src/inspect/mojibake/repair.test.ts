import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { declarations } from '../../../scripts/letters/prose.ts';
import { outsideData } from '../../../scripts/testing/outside-data.ts';
import { describeSteps, repairMojibake } from '../index.ts';
import {
  garble,
  legacyChains,
  phrasesOf,
  repeatedChains,
  settings,
  utf8Chains,
} from '../testing/garble.ts';
import { withRuns } from './undo.ts';

const historyOf = (text) =>
  repairMojibake(text)
    .steps.map((step) => `${step.writtenAs} as ${step.readAs}`)
    .join(', ');

test.each([
  ['cafÃ©', 'café', 'UTF-8 as Windows-1252'],
  ['РџСЂРёРІРµС‚, СЏ РІ РњРѕСЃРєРІРµ', 'Привет, я в Москве', 'UTF-8 as Windows-1251'],
  ['caf√© √âcole', 'café École', 'UTF-8 as Mac Roman'],
  ['M├╝nchen f├╝r 5 Γé¼', 'München für 5 €', 'UTF-8 as CP437'],
  ['GenĂ¨ve et LiĂ¨ge', 'Genève et Liège', 'UTF-8 as Windows-1250'],
  ['澶╂皵寰堝ソ', '天气很好', 'UTF-8 as GBK'],
  ['cr茅茅', 'créé', 'UTF-8 as GBK'],
  ['写邪 锌褉懈胁械褌', 'да привет', 'UTF-8 as GBK'],
  ['VÃ\xaddeo', 'Vídeo', 'UTF-8 as Windows-1252'],
  ['itâ\x80\x99s', 'it’s', 'UTF-8 as Latin-1'],
  ['Ñòàðûå ôîòîãðàôèè', 'Старые фотографии', 'Windows-1251 as Windows-1252'],
  ['оПХБЕР, ЙЮЙ ДЕКЮ', 'Привет, как дела', 'Windows-1251 as KOI8-R'],
  ['Nie mo¿na otworzyæ pliku', 'Nie można otworzyć pliku', 'Windows-1250 as Windows-1252'],
  [
    'Die Datei geh”rt nicht zu diesem Paket',
    'Die Datei gehört nicht zu diesem Paket',
    'CP437 as Windows-1252',
  ],
  [
    'Dosyanýn deðeri tanýmlanamadý',
    'Dosyanın değeri tanımlanamadı',
    'Windows-1254 as Windows-1252',
  ],
  ['═┴╦╙╔═┴╠╪╬┴╤ ─╠╔╬┴', 'максимальная длина', 'KOI8-R as CP866'],
  ['n‚Ä¶√Æb‚Ä¶√Ædi', 'nɔbɔdi', 'UTF-8 as Mac Roman, UTF-8 as Mac Roman'],
  ['Can\x92t open it', 'Can’t open it', 'Windows-1252 as Latin-1'],
  ['ĂĄ finne eller', 'å finne eller', 'UTF-8 as Windows-1250'],
  ['ƒpƒbƒP', 'パッケ', 'Shift_JIS as Windows-1252'],
  ['¦@¨Éµ{¦¡®w', '共享程式庫', 'Big5 as Windows-1252'],
  ['%2$sÀÇ »õ', '%2$s의 새', 'EUC-KR as Windows-1252'],
  ['opτπo sem suporte', 'opção sem suporte', 'Windows-1252 as CP437'],
  ['la restricciуn', 'la restricción', 'Windows-1252 as Windows-1251'],
  ['Datei f³r', 'Datei für', 'Windows-1252 as CP850'],
  ['relat—rio completo', 'relatório completo', 'Mac Roman as Windows-1252'],
  ['la columna ½id╗ no existe', 'la columna «id» no existe', 'Windows-1252 as CP437'],
  ['ЭХ ЬЮУг', 'не могу', 'ISO-8859-5 as Windows-1251'],
  ['n鈥檈xiste pas', 'n’existe pas', 'UTF-8 as GBK'],
  ['sai├▒ pyrthei', 'saiñ pyrthei', 'UTF-8 as CP437'],
  ['Ã‘Ã¦Ã\xa0Ã²Ã»Ã¥', 'Сжатые', 'Windows-1251 as Windows-1252, UTF-8 as Windows-1252'],
  ['Rua NÂº 5', 'Rua Nº 5', 'UTF-8 as Windows-1252'],
  ['AlmaaÃ±', 'Almaañ', 'UTF-8 as Windows-1252'],
  ['±≥Γε≡Φ≥Φ ΩεΣ', 'створити код', 'Windows-1251 as CP437'],
  ['it\x92s', 'it’s', 'Windows-1252 as Latin-1'],
  ['¬£5, 25¬∞C', '£5, 25°C', 'UTF-8 as Mac Roman'],
  ['┬ú5, 25┬░C', '£5, 25°C', 'UTF-8 as CP437'],
  ['la laâ™«', 'la la♫', 'UTF-8 as Windows-1252'],
  ['nextâ†’', 'next→', 'UTF-8 as Windows-1252'],
  ['(Â£) (â„¢)', '(£) (™)', 'UTF-8 as Windows-1252'],
  ['ok í\xa0½í¸€', 'ok 😀', 'CESU-8 as Windows-1252'],
  ['dÃƒÂ©jÃƒÂ\xa0 vu', 'déjà vu', 'UTF-8 as Windows-1252, UTF-8 as Windows-1252'],
  ['itÂ\x92s', 'it’s', 'Windows-1252 as Latin-1, UTF-8 as Latin-1'],
])('%s is %s, by way of %s', (garbled, text, history) => {
  expect([repairMojibake(garbled).text, historyOf(garbled)]).toEqual([text, history]);
});

test.each([
  ['A IRMÃ DELA foi ao cafÃ©', 'A IRMÃ DELA foi ao café'],
  ['“IRMÃ” e KYLLÄ… no cafÃ©', '“IRMÃ” e KYLLÄ… no café'],
  ['Гібрид: РџСЂРёРІРµС‚', 'Гібрид: Привет'],
  ['{"a":"Гібрид","b":"РњРѕСЃРєРІР°"}', '{"a":"Гібрид","b":"Москва"}'],
  ['cafÃ© château à côté NÃO', 'café château à côté NÃO'],
  ['“cafÃ©” déjà vu', '“café” déjà vu'],
  ['你好ä¸–ç•Œ', '你好世界'],
  ['├── M├╝nchen ──┤', '├── München ──┤'],
  ['Très bien: Ñòàðûå ôîòîãðàôèè', 'Très bien: Старые фотографии'],
  ['cafÃ© crÃ¨me\nРџСЂРёРІРµС‚ РјРёСЂ', 'café crème\nПривет мир'],
  ['cafÃ©\nA IRMÃ” DELA\ncafÃ©\nété', 'café\nA IRMÃ” DELA\ncafé\nété'],
])('in %s the good words stay', (mixed, text) => {
  expect(repairMojibake(mixed).text).toBe(text);
});

test.each([
  ['Ã©tÃ© Ã Paris', 'été à Paris', 'a space', 0],
  ['voilÃ  la fÃªte', 'voilà la fête', 'a space', 0],
  ['Ã s vezes nÃ£o', 'às vezes não', 'a space', 0],
  ['rÃ©pond Ã l’appel', 'répond à l’appel', 'a space', 0],
  ['viel GlÃ¼ck und SpaÃ', 'viel Glück und Spa\ufffd', 'nothing', 1],
  ['fÃ¼r SpaÃ und', 'für Spa\ufffd und', 'nothing', 1],
  ['itâs a cafÃ©', 'it\ufffds a café', 'nothing', 1],
  ['Ð¿ÑÐ¸Ð²ÐµÑ Ð¼Ð¸Ñ, Ñ Ð´Ð¾Ð¼Ð°', 'п\ufffdиве\ufffd ми\ufffd, \ufffd дома', 'nothing', 4],
  ['5Â km', '5\xa0km', 'a space', 0],
  ['<p>Â </p>', '<p>\xa0</p>', 'a space', 0],
  ['Â Â Â x', '\xa0\xa0\xa0x', 'a space', 0],
  ['â€œyesâ€? he said', '“yes” he said', '?', 0],
  ['â€œyesâ€\ufffd he said', '“yes” he said', 'U+FFFD', 0],
  ['â€œyesâ€ he said', '“yes” he said', 'nothing', 0],
  ['â€œyesâ€?Â he said', '“yes\ufffd\ufffd he said', '?', 2],
  ['浣犲ソ鍚\ufffd', '你好\ufffd', 'U+FFFD', 1],
])('%s is %s, with bytes lost to %s', (garbled, text, loss, lost) => {
  expect(repairMojibake(garbled)).toMatchObject({ text, lost, steps: [{ lostTo: [loss] }] });
});

test('a loss is told in words', () => {
  expect(describeSteps(repairMojibake('â€œyesâ€? he said').steps)).toMatch(
    /into question marks\.$/,
  );
});

test('U+FFFD that was garbled in its turn is beyond repair', () => {
  const { text, lost, steps } = repairMojibake('锟斤拷');
  expect([text, lost, describeSteps(steps)]).toEqual([
    '\ufffd\ufffd',
    2,
    'Written as UTF-8 and read as GBK.',
  ]);
});

test('a toss-up changes nothing, and offers each reading', () => {
  const { text, steps, choices } = repairMojibake('mĂĄ');
  expect([text, steps]).toEqual(['mĂĄ', []]);
  expect(choices.map((choice) => choice.text).sort()).toEqual(['má', 'må']);
});

// prettier-ignore
test.each([
  'Гібрид', '“IRMÃ”', 'KYLLÄ…', '1.5 Å²', 'café…\xa0»', 'IRMÃ?', 'É—disse', 'l’été', '«école»', 'PĚŠKY',
  'MÔŽE', 'Ні, ВІН Рівне', 'В\xa0Москве', '5kΩ 3 μm', '10 kΩ…', '√π ≈ 1.77', '2\xa0×\xa03', 'it´s mach´a',
  '┌─┤Title├─┐', '╔═╗╔╗\n║█░▒║\n╚═╝╚╝', '████░░░ 60%', 'pаypal', 'TNFα and Δt', 'Það þýðir ekkert',
  'àáâãäåæçèéêëìíîï', '系统目录', 'the character 猫 means cat', 'Boditšhabatšhaba', 'Ba rãmbã', 'Â²', 'ca\u0303†', '', 'plain',
  'a bolt of Ø½"', 'Ø¾ pipe', '25 Å± 2', 'max√min',
  'ЖЖЖЖЖ', 'ЉЊЈЁЂ', 'áéíóú|áéíóú|', '[àâçéèêëîïôûùüÿñæœ]', 'åäöÅÄÖ', '[їієґЇІЄҐ]', '[А-яЁё]', '/[а-яА-ЯёЁ]/',
  '¼½¾', '€£¥¢', 'à\xa0½', 'à\xa0§\xa03', 'В№3', 'Γ΄ Λυκείου', 'x≈π', 'Ø±0.1', 'ﾂｰﾙ', 'ﾊﾟｰﾃｨｰ', 'Tom猫', 'УЖУН',
  'эх давуу эрх', 'an tÓglach', 'ñemongeta', 'seriimbarã', 'VÄ’Ä XA', 'Ä—and',
  'bõn-bulli). A', 'MR DERF NÌEMES ÀRBITRÄR VERHÀFTE, GFÀNGE HÀLTE ODDER VÙM LÀND VERWISE.',
  'Ã®', '»Â«', 'ĂŞTIA', '5\xa0иІ', 'иІ™', 'ρββββββ', 'KŪ’Ē’Ē ANA', 'standardní', 'kartelës', 'ЛЮЦЕРН', '╔═ДФ═╗', 'keys for Ä and Ö', 'Karhum¨aki',
  'soit α un angle', 'cosφ', '5 m³', 'cos(nπf)/2', '/*Ωignore_startΩ*/', '〃 〃 〃', '"œàâçèéîïùûêŒÀÂÇÈÉ"',
  'Rua 5\nÂ²',
  'áéíóú àèìòù', 'æøå åäö', 'éàèù éèàç', 'áÁ éÉ íÍ óÓ úÚ', 'ÙùÚúÛûÜü', 'Ôôô Maria', 'Ááá! ÓÓÓÓ', '( ¬ô )', 'ò¸ò', '( ´¸· )', 'Ëëààà', '(Ô¸Ô)', '¯\\_(ツ)_/¯',
  '├─é─┤', '│б│б│', '█é█', '┼ü┼', '└─été', '220В±10%', '»Fiâ™«', 'п\ufffdиве\ufffd ми\ufffd',
  '谢谢', '好的，谢谢！', 'OK谢谢', '谢谢谢谢', '截短', '多姆扎', '짤짤', '쨍쨍', '큭큭', 'дБ', '5 кВ', '<p>Â chroeso</p>', 'A Â B',
])('%s is good text', (text) => {
  expect(repairMojibake(text)).toEqual({ text, steps: [], changes: [], lost: 0, choices: [] });
});

test('other letters in a word are only offered, until there are words enough to show the language', () => {
  expect(repairMojibake('liczbê')).toMatchObject({ steps: [], choices: [{ text: 'liczbę' }] });
  expect(repairMojibake('Yazýlým')).toMatchObject({ steps: [], choices: [{ text: 'Yazılım' }] });
  expect(repairMojibake('Dalýnýz bir sonraki sürüme geride').text).toBe(
    'Dalınız bir sonraki sürüme geride',
  );
});

test.each([
  ['從右至左的文字', 'big5', 'gbk'],
  ['禁止的交叉参考', 'gbk', 'shift_jis'],
])('%s comes back from %s read as %s, whose tables differ between programs', (text, ...chain) => {
  expect(repairMojibake(garble(text, chain)).text).toBe(text);
});

test.each(['heb', 'kat'])('%s, cut to the low byte of each character, is never changed', (code) => {
  const lines = declarations
    .find((some) => some.code === code)
    .lines()
    .filter(({ length }) => length > 40)
    .slice(0, 15);
  const cut = [...lines, lines.join('\n')].map((line) =>
    Buffer.from(line, 'latin1').toString('latin1'),
  );
  expect(cut.filter((text) => repairMojibake(text).text !== text)).toEqual([]);
});

test.each([
  ['Ekrāna fonta opcijas', 'utf8', 'gbk'],
  ['5\xa0km', 'utf8', 'cp1252'],
  ['memória', 'utf8', 'cp1251'],
  ['Старые фотографии', 'cp1251', 'cp1252'],
  ['Dosyanın değeri tanımlanamadı, çünkü bağlantı başarısız oldu', 'cp1254', 'cp1252'],
])('%s gets past the screen in a long text, after %s was read as %s', (text, ...chain) => {
  const prose = declarations
    .find(({ code }) => code === 'isl')
    .lines()
    .join('\n')
    .repeat(3);
  const { changes, text: mended } = repairMojibake(`${prose}\n${garble(text, chain)}\n${prose}`);
  expect(mended.slice(prose.length + 1, -prose.length - 1)).toBe(text);
  expect(changes[0].start).toBeGreaterThan(prose.length);
});

test.each([['latin1'], ['latin1', 'utf8', 'latin1'], ['iso-8859-15']])(
  'a long text that was all read as %s comes back, with changes that make it',
  (...chain) => {
    const good = `${'Déjà 😀, Привет.\n'.repeat(200)}Käse für 5 €\n`.repeat(12);
    const garbled = garble(good, ['utf8', ...chain]);
    const { text, changes } = repairMojibake(garbled);
    expect([text === good, withRuns(garbled, changes) === good]).toEqual([true, true]);
  },
);

test('a curly quote that became a control is found among many odd words', () => {
  const odd = 'ŋɔ̃ɛ ɓɗƴ ʃʒʔ ǂǁǀ ɖɣɲ ƒʋɔ ƙɨʉ ǝɩʊ ɦɬɮ ɽɾʈ\n'.repeat(60);
  expect(repairMojibake(`${odd}it\x92s`).text).toBe(`${odd}it’s`);
});

test('a long text may change its history after many blocks', () => {
  const [first, second] = ['Ça a déjà été créé.\n'.repeat(1400), 'Привет, как дела?\n'.repeat(900)];
  const garbled = garble(first, ['utf8', 'cp1252']) + garble(second, ['utf8', 'cp1251']);
  expect(repairMojibake(garbled).text === first + second).toBe(true);
});

test('one garbled word is found in a long text, and its changes say where', () => {
  const prose = declarations
    .find(({ code }) => code === 'ukr')
    .lines()
    .join('\n')
    .repeat(4);
  const { text, changes } = repairMojibake(`${prose}\nРњРѕСЃРєРІР°\n${prose}`);
  expect(changes).toMatchObject([{ start: prose.length + 1, text: 'Москва' }]);
  expect(text).toBe(`${prose}\nМосква\n${prose}`);
});

test('on any string, the changes are in order and make the text', () => {
  const unit = fc.constantFrom(...'ÃÂâ€©ƒ™РС├╝√ ?a\n\ufffd\xa0\x92锟斤拷😀', '\ud83d');
  const property = fc.property(fc.string({ unit, maxLength: 24, size: 'max' }), (garbled) => {
    const { text, changes, steps } = repairMojibake(garbled);
    let [rebuilt, copied] = ['', 0];
    for (const change of changes) {
      expect(change.start).toBeGreaterThanOrEqual(copied);
      [rebuilt, copied] = [rebuilt + garbled.slice(copied, change.start) + change.text, change.end];
    }
    expect([rebuilt + garbled.slice(copied), steps.length > 0]).toEqual([text, changes.length > 0]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

const beyondAscii = (text) => /[^\0-\x7f]/.test(text);
const every = (items, step, first = 0) => items.filter((_, index) => index % step === first % step);

function shareMended(pairs) {
  const garbled = pairs
    .map(([text, chain]) => [text, garble(text, chain)])
    .filter(([, some]) => some);
  expect(garbled.length).toBeGreaterThan(100);
  return (
    garbled.filter(([text, some]) => repairMojibake(some).text === text).length / garbled.length
  );
}

const folder = outsideData('STDLAB_CORPUS_DIR', 'garbling the corpus');

describe.skipIf(!folder)('the corpus, through every chain', () => {
  const read = (file) =>
    readFileSync(join(folder, file), 'utf8')
      .split('\n')
      .filter((line) => !/^#|^\/\//.test(line) && beyondAscii(line));
  const lines = folder ? readdirSync(folder).flatMap(read) : [];
  const chains = [...utf8Chains, ...repeatedChains, ...legacyChains.map(({ chain }) => chain)];
  const sample = (texts, step) =>
    chains.flatMap((chain, index) => every(texts, step, index * 7).map((text) => [text, chain]));

  test('98% of lines come back', () => {
    expect(
      shareMended(
        sample(
          lines.filter(({ length }) => length > 30),
          97,
        ),
      ),
    ).toBeGreaterThanOrEqual(0.98);
  });

  test('90% of phrases come back', () => {
    expect(
      shareMended(sample(lines.flatMap(phrasesOf).filter(beyondAscii), 397)),
    ).toBeGreaterThanOrEqual(0.9);
  });

  test('where a strict reader lost bytes, what comes back is right or is U+FFFD', () => {
    const marks = every(lines, 29).flatMap((line) => {
      const [wanted, got] = [
        line,
        repairMojibake(iconv.decode(Buffer.from(line), 'cp1252')).text,
      ].map((text) => [...text]);
      return wanted.map((character, index) => got[index] === character || got[index] === '\ufffd');
    });
    expect(marks.filter(Boolean).length / marks.length).toBeGreaterThan(0.99);
  });
});

test('no line or word is changed in languages that have no statistics', () => {
  const heldOut = declarations.filter(({ isHeldOut }) => isHeldOut);
  const lines = heldOut.flatMap((declaration) =>
    every(declaration.lines().filter(beyondAscii), 30, 3),
  );
  const texts = lines
    .filter((line) => !/[\x80-\x9f]/.test(line))
    .flatMap((line, index) => {
      const word = line.match(/[\p{L}\p{M}]+/gu)?.findLast(beyondAscii) ?? '';
      const set = settings[index % settings.length];
      return [
        line,
        line.toUpperCase(),
        set.replace('_', word),
        set.replace('_', word.toUpperCase()),
      ];
    });
  expect(texts.length).toBeGreaterThan(1000);
  expect(texts.filter((text) => repairMojibake(text).text !== text)).toEqual([]);
});

test('the history of a whole text is the longest of its parts', () => {
  expect(repairMojibake('dÃƒÂ©jÃƒÂ\xa0 vu\nun cafÃ© crÃ¨me').steps).toHaveLength(2);
});

test('a choice in a later block has its place in the whole text', () => {
  const before = 'plain text\n'.repeat(1490);
  const [{ changes }] = repairMojibake(`${before}mĂĄ`).choices;
  expect(changes).toMatchObject([{ start: before.length + 1 }]);
});

/** The lines that come back wrong. */
function faultsIn(lines, garbleLine) {
  const { text } = repairMojibake(lines.map(garbleLine).join('\n'));
  return [...new Set(text.split('\n').filter((line, at) => line !== lines[at]))];
}
const copies = (count, ...lines) => new Array(count).fill(lines).flat();
const readAs = (encoding) => (line) => garble(line, ['utf8', encoding]) ?? line;
const everyOther = (garbleLine) => (line, at) => (at % 2 ? line : garbleLine(line, at));

describe('in a long text whose misreading is already known', () => {
  const french = 'Ôtez le café déjà créé, et puis tout ce qui reste sur la table de la cuisine.';
  const portuguese = 'Ele disse "A IRMÃ” DELA e saiu de casa sem dizer mais nada a quem estava.';

  test('blocks that only look garbled stay', () => {
    const lines = [...copies(200, french), ...copies(300, portuguese)];
    const garbleLine = (line) => (line === french ? readAs('cp1252')(line) : line);
    const { text } = repairMojibake(lines.map(garbleLine).join('\n'));
    expect([text.startsWith(french), text.endsWith(portuguese)]).toEqual([true, true]);
  });

  test('a good line among plainly garbled ones stays', () => {
    const lines = copies(120, french, french, french, portuguese);
    expect(faultsIn(lines, everyOther(readAs('cp1252')))).toEqual([]);
  });

  test.each([
    ['every', 100, (garbleLine) => garbleLine],
    ['every other', 300, everyOther],
  ])('with %s line garbled, a late letter tells two encodings apart', (_, count, some) => {
    const lines = [
      ...copies(count, french.slice(5)),
      'Der Käse ist älter.',
      ...copies(40, french.slice(5)),
    ];
    expect(faultsIn(lines, some(readAs('iso-8859-15')))).toEqual([]);
  });
});

test('one late letter tells two encodings apart, after a start that fits both', () => {
  const spanish = declarations.find(({ code }) => code === 'spa').lines();
  const lines = [
    ...spanish.filter((line) => !/[^\0-\x7fáéíóúñ]/.test(line)),
    'Der Käse ist älter.',
  ];
  expect(faultsIn(lines, readAs('iso-8859-15'))).toEqual([]);
});
