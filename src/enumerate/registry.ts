import { auto } from "./auto.js";
import { eia } from "./eia.js";
import type { Enumerator } from "./enumerator.js";
import { johnson } from "./johnson.js";
import { lcCycles } from "./lc-cycles.js";
import { liuWang } from "./liu-wang.js";

export const ENUMERATORS = {
  auto,
  johnson,
  "lc-cycles": lcCycles,
  "liu-wang": liuWang,
  eia,
} satisfies Record<string, Enumerator>;

export type Algorithm = keyof typeof ENUMERATORS;

export const ALGORITHMS = Object.keys(ENUMERATORS) as Algorithm[];
