import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as disk from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const NOBODY = 65534;

/** Whether the GNU tools are here, in a locale that reads UTF-8. Says why if they are not. */
export function hasGnuTools() {
  try {
    const script = 'cp --version; grep --version; find --version; locale -a';
    const text = execFileSync('bash', ['-c', script], { encoding: 'utf8' });
    if (/GNU coreutils[^]*GNU grep[^]*GNU findutils[^]*C\.utf-?8/i.test(text)) return true;
  } catch {
    // Then they are not.
  }
  process.stderr.write(
    'Skipping a comparison: it needs bash, coreutils, GNU grep and findutils.\n',
  );
  return false;
}

/** A bash in a new, empty folder. It is never root, who passes every permission check. */
export function realShell() {
  const top = disk.realpathSync(disk.mkdtempSync(join(tmpdir(), 'stdlab-shell-')));
  const [folder, out, errors] = ['files', 'out', 'errors'].map((name) => join(top, name));
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) disk.chownSync(top, NOBODY, NOBODY);
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' };
  const bash = spawn('bash', ['--norc'], {
    ...user,
    cwd: top,
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  bash.stdin.write(`umask 022; mkdir files; cd files || exit\n`);

  async function run(line) {
    bash.stdin.write(`{ ${line}\n} < /dev/null > '${out}' 2> '${errors}'; echo $?\n`);
    const [status] = await once(bash.stdout, 'data');
    const [stdout, stderr] = [out, errors].map((path) => disk.readFileSync(path, 'latin1'));
    return { status: Number(status), stdout, stderr };
  }

  async function close() {
    bash.stdin.end(`cd /; chmod -R u+rwx '${folder}'; rm -rf '${folder}'\n`);
    await once(bash, 'exit');
    disk.rmSync(top, { recursive: true });
  }
  return { folder, run, close };
}
