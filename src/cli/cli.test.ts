import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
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
