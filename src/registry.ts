// Every method, by the name that stored files know it by. Each is loaded only when a question may need it.
import type { CountMethod } from "./count/method.js";
import type { SearchMethod } from "./enumerate/method.js";
import type { Goal } from "./graph/question.js";

// biome-ignore lint/suspicious/noExplicitAny: each method has its own tables, which only it reads
export type AnyMethod = SearchMethod<any> | CountMethod<any>;

type Entries = Record<string, () => Promise<{ method: AnyMethod }>>;

const LEFT_ASIDE = {
  loops: () => import("./enumerate/loops.js"),
  "parallel-pairs": () => import("./enumerate/parallel-pairs.js"),
} satisfies Entries;

/** Offers are asked for in this order, so those that are quick to make come first. */
const COUNTERS = {
  "new-edge-tails": () => import("./count/new-edge-tails.js"),
  "closed-forms": () => import("./count/short/closed-forms.js"),
  "pattern-sums": () => import("./count/patterns/pattern-sums.js"),
  "tail-tables": () => import("./count/short/tail-search.js"),
  "subset table": () => import("./count/spectrum/subsets.js"),
  frontier: () => import("./count/spectrum/frontier.js"),
  "bundle-count": () => import("./count/bundles/bundle-count.js"),
} satisfies Entries;

const SEARCHES = {
  "new-edges": () => import("./enumerate/new-edges/method.js"),
  "bundle-search": () => import("./enumerate/bundles/bundle-search.js"),
  "meet-in-the-middle": () => import("./enumerate/middle/meet-in-the-middle.js"),
  "constrained-search": () => import("./enumerate/constrained/method.js"),
  auto: () => import("./enumerate/auto.js"),
} satisfies Entries;

/** Run only when asked for by name. */
const FROM_PAPERS = {
  johnson: () => import("./enumerate/johnson.js"),
  "lc-cycles": () => import("./enumerate/lc-cycles.js"),
  "liu-wang": () => import("./enumerate/liu-wang.js"),
  eia: () => import("./enumerate/eia.js"),
} satisfies Entries;

const METHODS: Entries = { ...LEFT_ASIDE, ...COUNTERS, ...SEARCHES, ...FROM_PAPERS };

export type Algorithm = "auto" | keyof typeof FROM_PAPERS;

export const ALGORITHMS = ["auto", ...Object.keys(FROM_PAPERS)] as Algorithm[];

export const METHOD_NAMES = Object.keys(METHODS);

export async function loadMethod(name: string): Promise<AnyMethod> {
  if (!METHOD_NAMES.includes(name)) throw new RangeError(`there is no method ${name}`);
  return (await METHODS[name]()).method;
}

/** The methods that the planner may choose among, in order of preference. */
export async function candidatesFor(goal: Goal, algorithm: Algorithm): Promise<Map<string, AnyMethod>> {
  const chosen = algorithm === "auto" ? Object.keys({ ...(goal !== "list" && COUNTERS), ...SEARCHES }) : [algorithm];
  const candidates = new Map<string, AnyMethod>();
  for (const name of [...Object.keys(LEFT_ASIDE), ...chosen]) candidates.set(name, await loadMethod(name));
  return candidates;
}
