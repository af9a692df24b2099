import { mkdir, mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { parseCommand } from './arguments.ts';
import { exportSite } from './export-site.ts';
import { serve } from './serve.ts';

let scratch, site, target;

beforeEach(async () => {
  scratch = await mkdtemp(join(tmpdir(), 'stdlab-cli-'));
  [site, target] = [join(scratch, 'site'), join(scratch, 'out', 'deep')];
  await mkdir(join(site, 'play'), { recursive: true });
  await writeFile(join(site, 'play/index.html'), 'play');
  await writeFile(join(site, 'old.js'), 'old');
});
afterEach(() => rm(scratch, { recursive: true }));

describe('arguments', () => {
  test.each([
    [[], { name: 'serve' }],
    [['--port', '0'], { name: 'serve', port: 0 }],
    [['--port=65535'], { name: 'serve', port: 65535 }],
    [['export', 'a b'], { name: 'export', folder: 'a b' }],
    [['export', '-h'], { name: 'help' }],
    [['-v'], { name: 'version' }],
  ])('%j', (args, command) => expect(parseCommand(args)).toEqual(command));

  test.each([
    [['--port', '65536'], 'not "65536"'],
    [['--port', '80x'], 'not "80x"'],
    [['--port'], 'argument missing'],
    [['--nope'], "'--nope'"],
    [['export'], 'takes one folder'],
    [['exprot', 'x'], 'no command "exprot"'],
  ])('%j is refused', (args, message) => expect(() => parseCommand(args)).toThrow(message));
});

describe('export', () => {
  test('replaces its own files and keeps those of others', async () => {
    await exportSite(site, target);
    await writeFile(join(target, 'CNAME'), 'example.org');
    await rm(join(site, 'old.js'));
    expect(await exportSite(site, target)).toBe(1);
    expect((await readdir(target)).sort()).toEqual(['.stdlab-export.json', 'CNAME', 'play']);
  });

  const read = (path) => readFile(join(target, path), 'utf8');

  test('keeps an edited file, and writes nothing once the site would change it', async () => {
    await exportSite(site, target);
    for (const path of ['play/index.html', 'old.js']) await writeFile(join(target, path), 'mine');
    await rm(join(site, 'old.js'));
    await writeFile(join(site, 'new.js'), 'first');
    await exportSite(site, target);
    for (const path of ['play/index.html', 'new.js']) await writeFile(join(site, path), 'second');
    await expect(exportSite(site, target)).rejects.toThrow(`${target}: play/index.html. Move`);
    const contents = () => Promise.all(['play/index.html', 'old.js', 'new.js'].map(read));
    expect(await contents()).toEqual(['mine', 'mine', 'first']);
    await rm(join(target, 'play/index.html'));
    await exportSite(site, target);
    expect(await contents()).toEqual(['second', 'mine', 'second']);
  });

  test('does not replace an added file whose name the site has since taken', async () => {
    await exportSite(site, target);
    await writeFile(join(target, 'robots.txt'), 'mine');
    await writeFile(join(site, 'robots.txt'), 'ours');
    await expect(exportSite(site, target)).rejects.toThrow('robots.txt');
    expect(await read('robots.txt')).toBe('mine');
  });

  test.each([false, true])('over a marker of version 1, with an edit: %s', async (isEdited) => {
    const marker = join(target, '.stdlab-export.json');
    const mark = () => writeFile(marker, '{"version":1,"files":["old.js","gone.js"]}');
    await mkdir(target, { recursive: true });
    await mark();
    for (const path of ['old.js', 'gone.js']) await writeFile(join(target, path), 'older');
    await mark();
    const edited = join(target, 'old.js');
    while (isEdited && (await stat(edited)).ctimeMs <= (await stat(marker)).mtimeMs) {
      await writeFile(edited, 'mine');
    }
    await exportSite(site, target).catch(() => {});
    expect(await read('old.js')).toBe(isEdited ? 'mine' : 'old');
    expect((await readdir(target)).includes('gone.js')).toBe(isEdited);
  });

  test.each([
    ['index.html', 'mine'],
    ['.stdlab-export.json', 'null'],
    ['.stdlab-export.json', '{"version":1,"files":["../../site/old.js"]}'],
  ])('leaves a folder with a foreign %s alone', async (name, content) => {
    await mkdir(target, { recursive: true });
    await writeFile(join(target, name), content);
    await expect(exportSite(site, target)).rejects.toThrow('stdlab did not make it');
    expect(await readdir(target)).toEqual([name]);
    expect(await readFile(join(site, 'old.js'), 'utf8')).toBe('old');
  });

  test('refuses a file', async () => {
    await expect(exportSite(site, join(site, 'old.js'))).rejects.toThrow('is not a folder');
  });
});

test('the server sends pages, adds their slash, and keeps to its folder', async () => {
  await writeFile(join(scratch, 'beside.txt'), 'private');
  await writeFile(join(site, '404.html'), 'lost');
  const { url, server } = await serve(site, 0);
  onTestFinished(() => void server.close().closeAllConnections());

  const page = await fetch(`${url}play?x=1`);
  expect([page.url, await page.text()]).toEqual([`${url}play/?x=1`, 'play']);
  for (const path of ['nope/', '..%2Fbeside.txt', '%', '%00']) {
    const response = await fetch(url + path);
    expect([response.status, await response.text()], path).toEqual([404, 'lost']);
  }
  await expect(serve(site, Number(new URL(url).port))).rejects.toThrow('is in use');
});
