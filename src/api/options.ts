// What the command needs of the options in order to declare and check its flags.
export type { Shard } from "../plan/shards.js";
export { COMBINATIONS } from "../query/amounts.js";
export { checkQuery } from "../query/query.js";
export { ALGORITHMS } from "../registry.js";
export type { Progress } from "../run/session.js";
