export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((left, right) => left - right)[Math.floor((values.length * percent) / 100)];
}
