// Budgets: time, I/O and bytes allocated
import { CountingAllocator, Suite } from 'stdlab/bench';
import { FileSystem } from 'stdlab/fs';

const fs = new FileSystem();
fs.root.writeFile('header', 'version 1');
const cached = fs.root.readFile('header');

let fsCalls = 0;
fs.trace(() => fsCalls++);

// A browser can't measure the JavaScript heap. Only what a case
// asks of this allocator is counted.
const allocator = new CountingAllocator();

function frame(header: Uint8Array): Uint8Array {
  const packet = allocator.allocate(64);
  packet.set(header);
  return packet;
}

const limits = {
  counters: { fsCalls: () => fsCalls, ...allocator.counters },
  budget: {
    nsPerOp: 1_000_000,
    counters: { fsCalls: 0, bytesAllocated: 64 },
  },
};

const suite = new Suite();
suite.add('cached', () => frame(cached), limits);
suite.add('reread', () => frame(fs.root.readFile('header')), limits);
await suite.run();
