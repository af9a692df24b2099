// Fibonacci: recursive against iterative
const n = 15;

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

// Case: recursive
recursive(n);

// Case: iterative
iterative(n);
