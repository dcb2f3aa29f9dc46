import type { CountMethod } from "../method.js";

export const method: CountMethod = {
  kind: "count",
  revision: 1,
  serves: () => false,
  splitsInto: "roots",
  open: ({ search }) => ({ count: search }),
};
