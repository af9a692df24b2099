/** "No limit is named "maxByte". Did you mean "maxBytes"?" */
export function describeUnknownKey(noun: string, key: string, known: readonly string[]): string {
  // As a share of their lengths, or short names would win over one that begins the same.
  const distances = known.map(
    (name) => editDistance(key.toLowerCase(), name.toLowerCase()) / (key.length + name.length),
  );
  const nearest = known[distances.indexOf(Math.min(...distances))];
  return `No ${noun} is named "${key}". Did you mean "${nearest}"?`;
}

/** Logs and returns a warning for each key that is not known, since a misspelt one does nothing. */
export function warnOfUnknownKeys(noun: string, given: object, known: readonly string[]): string[] {
  const unknown = Object.keys(given).filter((key) => !known.includes(key));
  const warnings = unknown.map((key) => describeUnknownKey(noun, key, known));
  for (const warning of warnings) console.warn(`stdlab: ${warning}`);
  return warnings;
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let at = 0; at < from.length; at++) {
    const next = [at + 1];
    for (let column = 0; column < to.length; column++) {
      // Replacing costs as much as a removal and an addition, so that shared letters decide.
      const replaced = row[column] + (from[at] === to[column] ? 0 : 2);
      next.push(Math.min(replaced, row[column + 1] + 1, next[column] + 1));
    }
    row = next;
  }
  return row[to.length];
}
