import { expect, test } from 'vitest';
import { renderDocs } from '../../../../scripts/site/docs/docs.ts';
import { searchEntries } from '../../../../scripts/site/docs/pages.ts';
import { readDocsWithApi } from '../../../../scripts/site/site.ts';
import { createSearch } from './search.ts';

const blank = { control: 'slider', label: '', start: 0, frames: [{ label: '' }] };
const docs = renderDocs(await readDocsWithApi(), { get: () => blank });
const search = createSearch(searchEntries(docs));
const pagesFor = (query) => search(query).map(({ id }) => id.split('/')[1]);

test.each([
  ['why is my string length wrong', 'string-length'],
  ['emoji length', 'string-length'],
  ['TOCTOU', 'safe-file-operations'],
  ['readdir', 'reading-a-directory'],
  ['normalization', 'equal-but-different'],
])('“%s” leads first to its guide', (query, page) => {
  expect(pagesFor(query)[0]).toBe(page);
});

// Model-written questions, each with the pages that answer it.
test.each([
  ['how do I cut a string without breaking an emoji', 'string-length'],
  ['my text shows weird characters instead of accents', 'bytes-that-arent-text lab-text'],
  ['two strings look the same but are not equal', 'equal-but-different'],
  ['my file is empty after a crash', 'power-cut safe-file-operations'],
  ['do I need fsync', 'power-cut'],
  ['how do I write a file atomically', 'safe-file-operations'],
  ['what happens if a folder is deleted while I list it', 'vanished-directory four-libraries'],
  ['can async code have race conditions', 'racing-itself'],
  ['why do my benchmark results keep changing', 'measuring-honestly'],
  ['how do I run this in GitHub Actions', 'race-command hosting'],
  ['does it work offline', 'hosting'],
  ['where is my work saved', 'hosting'],
  ['can I use it with Jest', 'stdlab-node'],
  ['how do I add it to Docusaurus', 'embedding'],
  ['what does ENOENT mean', 'vanished-directory errno-to-error four-libraries'],
  ['what is the largest file I can open', 'limits'],
  ['how can I tell what encoding a file is in', 'inspect-command lab-text stdlab-inspect'],
  ['ignore a known finding', 'race-command stdlab-race'],
  ['can I pip install a package in python', 'lab-languages'],
  ['how to sort names alphabetically in German', 'equal-but-different'],
  ['why does an emoji count as two characters', 'string-length'],
  ['what is a grapheme', 'string-length'],
  ['I see question marks in black diamonds', 'bytes-that-arent-text lab-text stdlab-inspect'],
  ['cannot open a file with a strange name', 'bytes-that-arent-text'],
  ['compare two strings ignoring case', 'equal-but-different'],
  ['convert UTF-16 to UTF-8', 'any-encoding lab-text'],
  ['deleting files in a loop skips some of them', 'reading-a-directory'],
  ['is it safe to check that a file exists before writing', 'safe-file-operations'],
  ['two writeFile calls at once corrupt my JSON', 'racing-itself'],
  ['is fs-extra safe', 'races-in-code-you-already-use'],
  ['should I retry an interrupted system call', 'errno-to-error'],
  ['my benchmark is too fast to be true', 'measuring-honestly'],
  ['how do I publish the site on GitHub Pages', 'hosting'],
  ['test the code samples in my README', 'check-command'],
  ['will it touch my real files', 'race-command stdlab-node'],
  ['how do I compile Rust for this', 'stdlab-wasi'],
  ['upload a zip to the playground', 'lab-play'],
  ['which shell commands are there', 'lab-terminal'],
  ['what does spurious mean', 'stdlab-race'],
  ['find zero width spaces in my text', 'lab-text stdlab-inspect'],
  ['why is é not equal to é', 'equal-but-different'],
  ['how many bytes is a flag emoji', 'string-length'],
  ['Turkish lowercase i problem', 'equal-but-different'],
  ['what is WTF-8', 'bytes-that-arent-text'],
  ['how do I repair mojibake', 'bytes-that-arent-text lab-text stdlab-inspect'],
  ['readdir returns a file that no longer exists', 'reading-a-directory'],
  [
    'how do I lock a file between processes',
    'stdlab-fs testing-for-races lab-languages races-in-code-you-already-use',
  ],
  ['is rename enough to survive a power failure', 'power-cut'],
  ['symlink attack', 'safe-file-operations races-in-code-you-already-use'],
  ['simulate a full disk', 'stdlab-race errno-to-error testing-for-races safe-file-operations'],
  ['what does too close to call mean', 'measuring-honestly lab-bench'],
  ['benchmark with different input sizes', 'measuring-honestly lab-bench'],
  ['export results as CSV', 'lab-bench'],
  ['can the embed follow my dark theme', 'embedding'],
  ['which version of Node do I need', 'hosting stdlab-node'],
  ['is my data sent to a server', 'hosting'],
  ['does fork work in C', 'lab-languages'],
  ['how do I pass arguments to my script', 'race-command lab-race lab-play'],
  ['why does the search exit with 2', 'race-command'],
  ['can I import npm packages in the playground', 'lab-play'],
  ['how do I count characters in JavaScript', 'string-length'],
  ['what is the difference between a code point and a byte', 'string-length'],
  ['what is an overlong sequence', 'bytes-that-arent-text'],
  ['should I use NFC or NFD', 'equal-but-different'],
  ['how do I define a custom encoding', 'any-encoding'],
  ['why does Python raise an error when Node does not', 'four-libraries'],
  ['what is a lost update', 'testing-for-races racing-itself'],
  ['a stale lock blocks my program from starting', 'power-cut races-in-code-you-already-use'],
  ['does rimraf follow symlinks', 'races-in-code-you-already-use'],
  ['how do I delete a directory safely', 'safe-file-operations'],
  ['stop the optimizer from removing my code', 'measuring-honestly stdlab-bench lab-bench'],
  ['catch performance regressions', 'stdlab-bench lab-bench'],
  ['paste xxd output', 'stdlab-inspect lab-text'],
  ['how do I back up my saves', 'hosting'],
  ['use an iframe without JavaScript', 'embedding'],
  ['does fs.watch work', 'stdlab-node limits'],
  ['upload results to code scanning', 'race-command'],
  ['how is FreeBSD different from Linux', 'stdlab-fs vanished-directory'],
  ['what keyboard shortcuts does the terminal have', 'lab-terminal'],
  ['does finding nothing prove my code is safe', 'testing-for-races stdlab-race'],
])('“%s” is answered in the first three hits', (question, pages) => {
  expect(pagesFor(question).slice(0, 3)).toContainEqual(expect.toBeOneOf(pages.split(' ')));
});

test.each(['truncate', 'sweep', 'atomicFile', 'graphemes', 'what is a verdict'])(
  'for %s, a guide comes before the API entry',
  (name) => {
    const kinds = search(name).map(({ kind }) => kind);
    expect(kinds).toContain('api');
    expect(kinds).toContain('guide');
    expect(kinds.lastIndexOf('guide')).toBeLessThan(kinds.indexOf('api'));
  },
);

test.each(['Dir.rename', 'fitComplexity'])('the exact name %s leads to its entry', (name) => {
  expect(search(name)[0].heading).toBe(name);
});

test('a hit quotes the sentence that answers', () => {
  expect(search('ntstatus')[0].excerpt).toMatch(/^One function there .* NTSTATUS\.$/);
});

test('a query with nothing to look for finds nothing', () => {
  expect(['', 'how do I', '<qqqq>'].flatMap(search)).toEqual([]);
});

test('the reference tells apart different exports of one name, and only those', () => {
  const about = (name, page) =>
    search(name).find((hit) => hit.heading === name && hit.page === page).text;
  expect(about('parseBaseline', 'stdlab/race')).toContain('not the parseBaseline of stdlab/bench');
  expect(about('parseBaseline', 'stdlab/bench')).toContain('not the parseBaseline of stdlab/race');
  expect(about('PlacedAction', 'stdlab/race')).not.toContain('This is not');
});
