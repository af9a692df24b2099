const named: Record<string, number> = { n: 0x0a, r: 0x0d, t: 0x09, '\\': 0x5c };

/**
 * The path that a visitor typed, where `\xe9`, `\n`, `\r`, `\t` and `\\` mean what `escapeName`
 * writes them for. Any other backslash is itself.
 */
export function toPath(typed: string): string | Uint8Array {
  const pieces = typed.split(/(\\x[\da-fA-F]{2}|\\[nrt\\])/);
  if (pieces.length === 1) return typed;
  const encoder = new TextEncoder();
  return Uint8Array.from(
    pieces.flatMap((piece, index) => {
      if (index % 2 === 0) return [...encoder.encode(piece)];
      return named[piece[1]] ?? parseInt(piece.slice(2), 16);
    }),
  );
}

export function parentOf(path: string): string {
  return path.replace(/\/*[^/]*\/*$/, '') || '/';
}

export function nameOf(path: string): string {
  return path.split('/').findLast(Boolean) ?? path;
}
