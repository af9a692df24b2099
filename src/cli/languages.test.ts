import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderOf, MANIFEST_FILE, recipes } from '../languages/packs.ts';
import { languageFiles, missingLanguages } from './languages.ts';

const files = await languageFiles();

/** A visitor keeps a kit for as long as its edition is the same. If a digest changes, raise `revision`. */
const digests = {
  'c 22.0.0-git20542-10+1': '08420ed5e258',
  'python 3.12.0+2': '52091e9ca164',
};

test('every language is here, in files that any host takes', () => {
  expect(missingLanguages()).toEqual([]);
  expect(Math.max(...[...files.values()].map(({ length }) => length))).toBeLessThan(25e6);
});

test.each(recipes)(
  '$id has the size, the version and the edition that it states',
  ({ id, about }) => {
    const read = (file) => files.get(folderOf(id) + file);
    const { edition, module, data } = JSON.parse(read(MANIFEST_FILE));
    const pieces = [...module, ...data].map(({ file }) => read(file));
    expect(Math.round(pieces.reduce((sum, { length }) => sum + length, 0) / 1e6)).toBe(
      about.megabytes,
    );

    const hash = createHash('sha256');
    for (const piece of pieces) hash.update(gunzipSync(piece));
    expect(hash.digest('hex').slice(0, 12)).toBe(digests[`${id} ${edition}`]);

    const { devDependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
    const { name, version } = about.source;
    expect([devDependencies[name], peerDependencies[name]]).toEqual([version, version]);
  },
);
