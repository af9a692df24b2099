/** Runs `create` on first use, so that importing the library costs nothing. */
export function lazy<Value>(create: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value === undefined ? (value = create()) : value);
}
