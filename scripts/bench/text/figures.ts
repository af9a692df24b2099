export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function format(value: number): string {
  return value >= 10 ? value.toFixed(0) : value.toFixed(2);
}
