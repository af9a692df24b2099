import fs from 'node:fs';

const temporary = 'data/state.tmp';
fs.writeFileSync(temporary, `saved by ${process.pid}`);
fs.renameSync(temporary, 'data/state');
