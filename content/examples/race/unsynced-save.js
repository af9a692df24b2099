import fs from 'node:fs';

const temporary = `data/settings.${process.pid}.tmp`;
fs.writeFileSync(temporary, JSON.stringify({ theme: 'dark' }));
fs.renameSync(temporary, 'data/settings.json');
console.log('saved');
