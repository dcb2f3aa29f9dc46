import { test } from "vitest";

/** For a test that needs seconds, to outlast a clock or to pass a size. It runs when CYCLES_TEST_EFFORT is set, as in CI. */
export const slowTest = test.runIf(process.env.CYCLES_TEST_EFFORT);
