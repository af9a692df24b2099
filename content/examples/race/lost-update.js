import fs from 'node:fs';

const count = Number(fs.readFileSync('data/count', 'utf8'));
fs.writeFileSync('data/count', String(count + 1));
console.log(`counted from ${count} to ${count + 1}`);
