import { expect } from "vitest";

/** From what `--verbose` said: some of the units were done before the run, and some were not. */
export function expectPartlyDone(stderr, fewestUnits = 2) {
  const [done, all] = /resumed with (\d+) of (\d+)/.exec(stderr).slice(1).map(Number);
  expect([done > 0, done < all, all >= fewestUnits], `${done} of ${all}`).toEqual([true, true, true]);
}
