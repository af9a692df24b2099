// Makes each finding of the guide happen with the real node:fs and none of stdlab. A wrapper does what
// the other process would, just before one call. Run it in a folder made for the purpose.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

function justBefore(owner, name, act) {
  const original = owner[name];
  let isDone = false;
  owner[name] = function (...args) {
    if (!isDone) {
      isDone = true;
      act(...args);
    }
    return original.apply(this, args);
  };
  syncBuiltinESMExports();
}

const outcomeOf = (promise) => promise.then((value) => value ?? 'ok').catch(({ code }) => code);

const findings = {
  async move() {
    justBefore(fs, 'rm', () => fs.unlinkSync('data/a'));
    const { default: fse } = await import('fs-extra');
    return [
      await outcomeOf(fse.move('data/a', 'data/b', { overwrite: true })),
      fs.existsSync('data/b'),
    ];
  },
  async copy() {
    justBefore(fs.Dir.prototype, Symbol.asyncIterator, () =>
      fs.rmSync('data', { recursive: true }),
    );
    const { default: fse } = await import('fs-extra');
    return [await outcomeOf(fse.copy('data', 'out')), fs.readdirSync('out')];
  },
  async glob() {
    const { glob } = await import('glob');
    const held = [];
    try {
      for (;;) held.push(fs.openSync('.'));
    } catch {
      const found = await outcomeOf(glob('data/*'));
      held.forEach((fd) => fs.closeSync(fd));
      return [found, (await glob('data/*')).length];
    }
  },
  async rimraf() {
    justBefore(fs, 'readdir', () => {
      fs.renameSync('data', 'aside');
      fs.symlinkSync('secret', 'data');
    });
    const { rimraf } = await import('rimraf');
    return [await outcomeOf(rimraf('data')), fs.readdirSync('secret')];
  },
  async lock() {
    const take = () => (lockfile.lockSync('data/a'), 'mine');
    let other;
    fs.mkdirSync('data/a.lock');
    fs.utimesSync('data/a.lock', 0, 0);
    justBefore(fs, 'rmdirSync', () => (other = take()));
    const { default: lockfile } = await import('proper-lockfile');
    return [take(), other];
  },
};

console.log(JSON.stringify(await findings[process.argv[2]]()));
