// Time two functions and compare them
import { Suite, compare, formatTime } from 'stdlab/bench';

const words = Array.from({ length: 200 }, (_, index) => `word${index}`);
const wordSet = new Set(words);

const suite = new Suite();
suite.add('Array', () => words.includes('word150'));
suite.add('Set', () => wordSet.has('word150'));
const [array, set] = await suite.run();

for (const { name, nsPerOp, interval } of [array, set]) {
  const [low, high] = interval.map(formatTime);
  console.log(`${name}: ${formatTime(nsPerOp)} (${low} to ${high})`);
}
console.log(compare(set, array).summary);
