import * as realFs from 'node:fs';
import { expect, test } from 'vitest';
import { FileSystem } from '../../fs/index.ts';
import { createNodeFs } from '../index.ts';
import { DiskImage } from './testing/disk-image.ts';

const write = (name, text, flag?) => (fs, at) => fs.writeFileSync(`${at}/${name}`, text, { flag });
const rename = (from, to) => (fs, at) => fs.renameSync(`${at}/${from}`, `${at}/${to}`);
const remove = (name) => (fs, at) => fs.unlinkSync(`${at}/${name}`);
const sync = (name) => (fs, at) => {
  const fd = fs.openSync(`${at}/${name}`, 'r');
  fs.fsyncSync(fd);
  fs.closeSync(fd);
};

// Each begins with `old` in a synced `notes`. Those that sync come first, so as not to help the others.
const saves = {
  'draft, sync, rename': [write('draft', 'newer'), sync('draft'), rename('draft', 'notes')],
  'append with O_SYNC': [write('notes', '+new', 'as')],
  'append, sync, append': [write('notes', '+a', 'a'), sync('notes'), write('notes', '+b', 'a')],
  'draft, rename': [write('draft', 'newer'), rename('draft', 'notes')],
  'truncate, write': [write('notes', ''), write('notes', 'newer', 'r+')],
  rewrite: [write('notes', 'newer')],
  overwrite: [write('notes', 'NEW', 'r+')],
  append: [write('notes', '+new', 'a')],
  'copy, remove': [write('copy', 'old'), remove('notes')],
};

/** Each save, stopped after each of its steps. */
const cases = Object.entries(saves).flatMap(([name, steps]) =>
  steps.map((_, last) => ({ name: `${name} ${last + 1}`, steps: steps.slice(0, last + 1) })),
);

const stateOf = (fs, at) =>
  fs
    .readdirSync(at)
    .sort()
    .map((name) => `${name}=${JSON.stringify(fs.readFileSync(`${at}/${name}`, 'utf8'))}`)
    .join(' ');

/** What our power cuts leave after these steps. */
function ourStates(steps) {
  const fs = new FileSystem();
  fs.root.writeFile('notes', 'old');
  fs.sync();
  for (const step of steps) step(createNodeFs(fs), '.');
  return ['absent', 'zeros', 'old', 'there'].map((unsynced) => {
    const left = fs.copy();
    left.cutPower({ unsynced });
    return stateOf(createNodeFs(left), '.');
  });
}

test.for([
  { title: 'ext4', type: 'ext4', megabytes: 16 },
  { title: 'ext4 with noauto_da_alloc', type: 'ext4', megabytes: 16, options: 'noauto_da_alloc' },
  { title: 'XFS', type: 'xfs', megabytes: 300 },
  { title: 'btrfs', type: 'btrfs', megabytes: 128 },
])('whatever a power cut leaves on $title is among ours', { timeout: 0 }, (format, { skip }) => {
  using disk = new DiskImage(format);
  const obstacle = disk.create();
  if (obstacle) {
    process.stderr.write(`Skipping the power cuts on ${format.title}: ${obstacle}\n`);
    skip(obstacle);
  }
  const folderOf = ({ name }) => `${disk.root}/${name}`;
  for (const one of cases) {
    realFs.mkdirSync(folderOf(one));
    for (const step of [write('notes', 'old'), sync('notes'), sync('.'), sync('..')])
      step(realFs, folderOf(one));
  }
  for (const one of cases) for (const step of one.steps) step(realFs, folderOf(one));
  const atOnce = disk.cutPower();
  for (const one of cases) sync('.')(realFs, folderOf(one));
  const withNames = disk.cutPower();
  const cached = cases.map((one) => stateOf(realFs, folderOf(one)));

  const [early, late] = [atOnce, withNames].map((image) => {
    disk.mount(image);
    return cases.map((one) => stateOf(realFs, folderOf(one)));
  });
  for (const [index, { name, steps }] of cases.entries()) {
    if (process.env.STDLAB_DISK_TABLE)
      process.stdout.write(`${format.title} | ${name} | ${early[index]} | ${late[index]}\n`);
    // Until the directory is synced, the disk may be some steps behind.
    const behind = steps.flatMap((_, count) => ourStates(steps.slice(0, count)));
    expect.soft([...behind, ...ourStates(steps)], name).toContain(early[index]);
    expect.soft(ourStates(steps), `${name}, directory synced`).toContain(late[index]);
  }
  // Agreement means little if the cut lost nothing.
  expect(early).not.toEqual(cached);
});
