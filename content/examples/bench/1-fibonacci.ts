// Fibonacci: recursive against iterative
import { Suite, blackBox } from 'stdlab/bench';

const suite = new Suite();

// Put each snippet to time in a function, and return its result.
suite.add('recursive', () => recursive(blackBox(8)));
suite.add('iterative', () => iterative(blackBox(8)));

await suite.run();

function recursive(n: number): number {
  return n < 2 ? n : recursive(n - 1) + recursive(n - 2);
}

function iterative(n: number): number {
  let current = 0;
  let next = 1;
  for (let step = 0; step < n; step++) {
    next += current;
    current = next - current;
  }
  return current;
}
