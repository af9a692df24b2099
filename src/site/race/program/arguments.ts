export function splitArguments(line: string): string[] {
  return line.split(/\s+/).filter(Boolean);
}
