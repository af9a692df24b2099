// Installs the dependencies if any is missing or out of date. This is plain JavaScript, because it
// runs before there is anything to compile it with.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);

/** @type {(path: string) => string} */
const read = (path) => readFileSync(new URL(path, root), 'utf8');

/** @type {(entry: [string, { version: string, optional?: boolean }]) => boolean} */
const isInPlace = ([folder, { version, optional }]) => {
  const manifest = `${folder}/package.json`;
  if (folder === '' || optional) return true;
  return existsSync(new URL(manifest, root)) && JSON.parse(read(manifest)).version === version;
};

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`stdlab needs Node 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

if (!Object.entries(JSON.parse(read('package-lock.json')).packages).every(isInPlace)) {
  console.error('Installing the dependencies');
  // No dependency needs its install script, and ours would build the site twice. The other flags
  // undo settings that an outer npm command passes down.
  execSync('npm ci --ignore-scripts --include=dev --no-global --no-dry-run --no-audit --no-fund', {
    cwd: root,
    stdio: ['ignore', process.stderr, process.stderr],
  });
}
