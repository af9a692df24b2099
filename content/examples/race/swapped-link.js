import fs from 'node:fs';

// lstat does not follow a link, so this looks safe.
if (fs.lstatSync('data/cache').isDirectory()) {
  for (const name of fs.readdirSync('data/cache')) {
    fs.rmSync(`data/cache/${name}`, { force: true });
  }
}
