import fs from 'node:fs';

if (fs.existsSync('data/lock')) {
  console.log('someone else has the lock');
} else {
  fs.mkdirSync('data/lock', { recursive: true });
  console.log('the lock is mine');
}
