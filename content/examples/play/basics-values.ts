// Printing values
const sizes = new Map([
  ['é', new TextEncoder().encode('é')],
  ['🔥', new TextEncoder().encode('🔥')],
]);
console.log(sizes);

const ring: { name: string; next?: object } = { name: 'ring' };
ring.next = ring;
console.log(ring);

// Output streams, and await works at the top level.
for (const word of ['one', 'two', 'three']) {
  await new Promise((resolve) => setTimeout(resolve, 200));
  console.log(`\x1b[32m✓\x1b[0m ${word}`);
}
