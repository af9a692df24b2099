// Scaling: sorting on 1 to 4 workers
import { measureScaling } from 'stdlab/bench';

// Each worker gets the source of these two functions, and
// nothing else from this snippet.
const setup = () => Float64Array.from({ length: 2000 }, Math.random);

await measureScaling('sort', { workers: 4, setup }, ({ input }) => {
  return input.slice().sort();
});
