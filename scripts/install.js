// Checks Node's version, and installs the dependencies if any is missing or out of date. This is
// plain JavaScript, because it runs before there is anything to compile it with.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @typedef {[folder: string, { version: string, optional?: boolean, os?: string[], cpu?: string[] }]} Locked */

const root = new URL('..', import.meta.url);

/** @type {(path: string) => any} */
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

/** Ends the process unless this Node is in `engines`, whose parts are `^20.19` or `>=22.12`. */
function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  const ranges = [...readJson('package.json').engines.node.matchAll(/(\^|>=)(\d+)\.(\d+)/g)];
  const isSupported = ranges.some(([, sign, firstMajor, firstMinor]) =>
    major === Number(firstMajor)
      ? minor >= Number(firstMinor)
      : sign === '>=' && major > Number(firstMajor),
  );
  if (isSupported) return;
  const wanted = ranges.map(
    ([, sign, firstMajor, firstMinor]) =>
      `${firstMajor}.${firstMinor} or ${sign === '^' ? `a later ${firstMajor}` : 'later'}`,
  );
  console.error(`stdlab needs Node ${wanted.join(', or ')}. This is ${process.versions.node}.`);
  process.exit(1);
}

/** @type {(locked: Locked) => boolean} */
function isInstalled([folder, { version }]) {
  const manifest = `${folder}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === version;
}

/**
 * A tool's native part is called optional, but the build fails without it. npm silently leaves it
 * out under a Node that it does not support, so it can be missing after a change of Node.
 * @type {(locked: Locked) => boolean}
 */
function isNeeded([folder, { optional, os = [], cpu = [] }]) {
  return optional ? os.includes(process.platform) && cpu.includes(process.arch) : folder !== '';
}

/**
 * A native part has a twin for each C library, and npm installs only one.
 * @type {(locked: Locked) => string}
 */
function familyOf([folder, { optional }]) {
  return optional ? folder.replace(/-(gnu|musl)\w*$/, '') : folder;
}

checkNode();

const needed = Object.entries(readJson('package-lock.json').packages).filter(isNeeded);
const installed = new Set(needed.filter(isInstalled).map(familyOf));
if (!needed.every((locked) => installed.has(familyOf(locked)))) {
  console.error('Installing the dependencies');
  // No dependency needs its install script, and ours would build the site twice. The other flags
  // undo settings that an outer npm command passes down.
  const flags = '--include=dev --include=optional --no-global --no-dry-run --no-audit --no-fund';
  execSync(`npm ci --ignore-scripts ${flags}`, {
    cwd: root,
    stdio: ['ignore', process.stderr, process.stderr],
  });
}
