// What the names in a header say about its columns. Case, spaces and punctuation never matter.

const SOURCES =
  "source|src|from|sender|origin|originator|orig|payer|debtor|tail|parent|caller|citing|follower|importer";
const TARGETS =
  "target|tgt|trg|dst|dest|destination|to|receiver|recipient|beneficiary|payee|creditor|head|child|callee|cited|followee|imported";
const KINDS =
  "node|vertex|id|address|addr|account|acct|acc|name|user|key|label|index|idx|number|num|no|ip|airport|module|package";
const OTHER_COLUMNS =
  /^(id|name|label|type|weight|value|amount|cost|count|date|time|timestamp|datetime|relation|relationship|sign|rating|key)$/;

let patterns: { role: RegExp; numbered: RegExp } | undefined;

export function squash(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

interface EndName {
  column: number;
  isSource: boolean;
  /** "from" in from_address, and "address". */
  role: string;
  kind: string;
}

function parseEnd(name: string, column: number): EndName | undefined {
  // Most first rows are numbers, for which the patterns are not worth compiling.
  if (name.length > 60 || (name[0] >= "0" && name[0] <= "9")) return undefined;
  patterns ??= {
    role: new RegExp(`^((?:${KINDS}){0,2})(?:(${SOURCES})|(${TARGETS}))((?:${KINDS}){0,2})$`),
    numbered: /^(node|vertex|id|user|protein|gene)(?:([1a])|[2b])$/,
  };
  const squashed = squash(name);
  // Neo4j's import format.
  if (/^:(start|end)_id/i.test(name)) return { column, isSource: squashed[0] === "s", role: "neo4j", kind: "" };
  const named = patterns.role.exec(squashed);
  if (named) return { column, isSource: named[2] !== undefined, role: named[2] ?? named[3], kind: named[1] + named[4] };
  const numbered = patterns.numbered.exec(squashed);
  return numbered ? { column, isSource: numbered[2] !== undefined, role: numbered[1], kind: "" } : undefined;
}

/** The column that is named as the source, or as the target. Of source_id and source_name, the plainer name wins. */
export function columnOfEnd(names: readonly string[], isSource: boolean): number | undefined {
  const ends = names.flatMap((name, column) => parseEnd(name, column) ?? []).filter((end) => end.isSource === isSource);
  if (ends.length <= 1) return ends[0]?.column;
  if (ends.some(({ role }) => role !== ends[0].role)) return undefined;
  const plainest = ["", "id"]
    .map((wanted) => ends.filter(({ kind }) => kind === wanted))
    .find((some) => some.length > 0);
  return plainest?.length === 1 ? plainest[0].column : undefined;
}

export function namesBothEnds(names: readonly string[]): boolean {
  const ends = names.map(parseEnd);
  return ends.some((end) => end?.isSource) && ends.some((end) => end?.isSource === false);
}

/** Whether a name is usual for a column other than an end. */
export function isUsualName(name: string): boolean {
  return OTHER_COLUMNS.test(squash(name));
}

/** The columns of that name: spelt exactly, or failing that loosely. */
export function columnsNamed(names: readonly string[], wanted: string): number[] {
  const matching = (spell: (name: string) => string): number[] =>
    names.flatMap((name, column) => (spell(name) === spell(wanted) ? [column] : []));
  const exact = matching(String);
  return exact.length > 0 || squash(wanted) === "" ? exact : matching(squash);
}
