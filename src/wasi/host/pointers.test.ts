import { expect, test } from 'vitest';
import { OpenFlag } from '../abi/constants.ts';
import { dataDir } from '../testing/helpers.ts';
import { BUFFER, errnosOf, MEMORY_END, open, OUT, READ, ROOT } from '../testing/script.ts';
import { vectors, WRITE } from '../testing/script.ts';

const FILE = 4;

test.each([MEMORY_END - 1, MEMORY_END, 2 ** 31, 2 ** 32 - 2])(
  'the pointer %i gets EFAULT from every call, and nothing changes',
  async (bad) => {
    const calls = [
      ['args_get', bad, BUFFER],
      ['args_get', OUT, bad],
      ['args_sizes_get', OUT, bad],
      ['environ_get', OUT, bad],
      ['environ_sizes_get', bad, OUT],
      ['clock_res_get', 0, bad],
      ['clock_time_get', 0, 0n, bad],
      ['random_get', bad, 4],
      ['fd_fdstat_get', FILE, bad],
      ['fd_filestat_get', FILE, bad],
      ['fd_prestat_get', ROOT, bad],
      ['fd_prestat_dir_name', ROOT, bad, 4],
      ['fd_read', FILE, vectors([bad, 4]), OUT],
      ['fd_pread', FILE, bad, 1, 0n, OUT],
      ['fd_write', FILE, vectors('good', [bad, 4]), OUT],
      ['fd_write', FILE, vectors('good'), bad],
      ['fd_write', 1, bad, 1, OUT],
      ['fd_pwrite', FILE, vectors('good'), 0n, bad],
      ['fd_readdir', ROOT, bad, 64, 0n, OUT],
      ['fd_readdir', ROOT, BUFFER, 64, 0n, bad],
      ['fd_seek', FILE, 1n, 0, bad],
      ['fd_tell', FILE, bad],
      ['path_create_directory', ROOT, bad, 4],
      ['path_filestat_get', ROOT, 0, 'data', bad],
      ['path_filestat_set_times', ROOT, 0, bad, 4, 0n, 0n, 1],
      ['path_link', ROOT, 0, 'data/file-0', ROOT, bad, 4],
      ['path_open', ROOT, 0, 'new', OpenFlag.CREAT, WRITE, 0n, 0, bad],
      ['path_readlink', ROOT, 'data', bad, 4, OUT],
      ['path_remove_directory', ROOT, bad, 4],
      ['path_rename', ROOT, 'data', ROOT, bad, 4],
      ['path_symlink', bad, 4, ROOT, 'link'],
      ['path_unlink_file', ROOT, bad, 4],
      ['poll_oneoff', bad, BUFFER, 1, OUT],
      ['poll_oneoff', BUFFER, bad, 1, OUT],
    ];
    const fs = dataDir(1);
    const before = fs.digest();
    const first = open('data/file-0', { rights: READ | WRITE });
    const errnos = await errnosOf([first, ...calls], { fs, env: { A: 'b' } });
    expect(errnos).toEqual([null, ...calls.map(() => 'EFAULT')]);
    expect(fs.digest()).toBe(before);
  },
);

test('the last bytes of memory are usable, and huge counts exhaust nothing', async () => {
  const calls = [
    ['fd_write', 1, vectors([MEMORY_END - 4, 4], [MEMORY_END, 0]), MEMORY_END - 4],
    ['fd_write', 1, 0, 2 ** 32 - 1, OUT],
    ['fd_write', 1, 0, 1025, OUT],
    ['random_get', 0, 2 ** 32 - 1],
    ['path_unlink_file', ROOT, 0, 60_000],
  ];
  expect(await errnosOf(calls)).toEqual([null, 'EFAULT', 'EINVAL', 'EFAULT', 'ENAMETOOLONG']);
});
