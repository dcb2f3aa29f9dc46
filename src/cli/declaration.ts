// How a flag is declared, and the sets of commands that share flags.

export type CommandName = "enum" | "count" | "estimate" | "components" | "cut" | "basis" | "stats" | "merge" | "worker";

/** A function from the flag's text to its value, or the texts that it may have. */
// biome-ignore lint/suspicious/noExplicitAny: each flag parses to its own type
type Reader = ((text: string, earlier: any) => unknown) | readonly string[];

export type Declaration = [commands: CommandName[], flags: string, description: string, reader?: Reader];

/** Two flags, why they clash, and the command in which they do, if not in all. A flag may name its value. */
export type Clash = [one: string, other: string, reason: string, only?: CommandName];

export const EXACT: CommandName[] = ["enum", "count"];
export const SEARCHING: CommandName[] = [...EXACT, "estimate"];
export const READING: CommandName[] = [...SEARCHING, "components", "cut", "basis", "stats"];
export const TOTALLING: CommandName[] = ["count", "estimate", "merge"];
export const ALL: CommandName[] = [...READING, "merge", "worker"];
/** The commands that read a column of weights, and of times. */
export const WEIGHING: CommandName[] = [...EXACT, "cut", "basis"];
export const TIMING: CommandName[] = [...EXACT, "components"];
