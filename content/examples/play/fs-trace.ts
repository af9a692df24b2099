// Files: trace deleteTree against a writer
import { FileSystem, formatCall } from 'stdlab/fs';

const fs = new FileSystem();
fs.root.makePath('cache');
fs.root.writeFile('cache/old', 'stale');

// Another process adds a file just after the directory has been listed.
const writer = fs.spawn();
fs.intercept({ call: 'getdents64', nth: 2, before: () => writer.root.writeFile('cache/new', '') });

fs.trace((call) => console.log(`[pid ${call.pid}] ${formatCall(call)}`), { allProcesses: true });
fs.root.deleteTree('cache');
