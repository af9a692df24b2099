import fs from 'node:fs';

const settings = JSON.stringify({ theme: 'dark' });
fs.writeFileSync('data/settings.json', settings);
console.log('saved');
