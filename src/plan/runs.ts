/** Ascending numbers, as ranges from `first` up to but not including `end`. */
export type Runs = [first: number, end: number][];

export function toRuns(numbers: Iterable<number>): Runs {
  const runs: Runs = [];
  for (const number of numbers) {
    const last = runs.at(-1);
    if (last?.[1] === number) last[1]++;
    else runs.push([number, number + 1]);
  }
  return runs;
}

export function fromRuns(runs: Runs): number[] {
  const numbers: number[] = [];
  for (const [first, end] of runs) for (let number = first; number < end; number++) numbers.push(number);
  return numbers;
}
