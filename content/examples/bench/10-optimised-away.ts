// A benchmark that the optimiser deletes
import { Suite, blackBox } from 'stdlab/bench';

const wave = (x: number) => Math.sin(x) * Math.exp(-x);
const suite = new Suite();

// Nothing uses the result, so it need never be computed.
suite.add('result dropped', () => {
  wave(0.5);
});

// The input never changes, so it can be computed just once.
suite.add('constant input', () => wave(0.5));

// The cure: hide the input, and return the result.
suite.add('cured', () => wave(blackBox(0.5)));

await suite.run();
