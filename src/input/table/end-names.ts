// Which two columns of a header hold the ends of an edge.

export type Ends = readonly [source: number, target: number];

/** Words for a source, and the words for a target that go with them. */
type Family = readonly [sources: string[], targets: string[]];

const USUAL = families(
  "source,src,origin,orig:target,tgt,trg,destination,dest,dst from:to sender,payer,originator:receiver,recipient,payee,beneficiary " +
    "follower:followee importer:imported debtor:creditor caller:callee parent:child citing:cited predecessor:successor " +
    "von:nach,an quelle:ziel absender:empfänger origen:destino",
);
const SOURCE_WORDS = USUAL.flatMap(([sources]) => sources);
/** These also occur as labels, or name other things, so they count only in a row that is known to be a header. */
const POSSIBLE = families("1:2 a:b u:v i:j start:end tail:head");
const THIRD_IN_SERIES: Record<string, string | undefined> = { 1: "3", a: "c", i: "k" };

const LONGEST_NAME = 80;
const NAMES_A_VERTEX = /^(id|node|vertex|address|addr|account|acct|user|name|label|key|ip|number|num|no)+$/;
const NAMES_A_PROPERTY =
  /date|time|day|year|valid|port$|bank|currency|amount|balance|value|country|type|lat|lo?ng?$|^[xy]$/;
const COLUMN_WORD =
  /^(id|name|label|type|kind|relation|predicate|weight|value|amount|cost|count|length|distance|rating|sign|date|time|timestamp)$/;

function families(text: string): Family[] {
  return text.split(" ").map((family) => {
    const [sources, targets] = family.split(":");
    return [sources.split(","), targets.split(",")];
  });
}

/** A name without its letter case, spaces and punctuation. */
export function squash(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d\xc0-\uffff]/g, "");
}

export function isColumnWord(name: string): boolean {
  return COLUMN_WORD.test(squash(name));
}

/** "several" if the names offer more than one pair, and none is the plainest. */
export function endsByUsualNames(names: string[]): Ends | "several" | undefined {
  // Most rows that are asked about are edges, and this turns them away cheaply.
  const text = names.join().toLowerCase();
  if (!SOURCE_WORDS.some((word) => text.includes(word))) return undefined;
  const pairs = pairsOf(names, USUAL).filter(({ rest }) => names.length === 2 || !NAMES_A_PROPERTY.test(rest));
  if (pairs.length === 0) return undefined;
  const rank = (rest: string): number => (rest === "" ? 0 : NAMES_A_VERTEX.test(rest) ? 1 : 2);
  pairs.sort((a, b) => rank(a.rest) - rank(b.rest));
  const [best, ...others] = pairs;
  // `source` beats `source_name`; but `from` does not beat `sender_id`, since it may be a date.
  const beats = ({ rest, family }: Pair): boolean =>
    rank(rest) > rank(best.rest) && (family === best.family || rank(rest) === 2);
  return others.every(beats) ? best.ends : "several";
}

/** Such as `u,v`, `node1,node2` and `start_id,end_id`. */
export function endsByPossibleNames(names: string[]): Ends | undefined {
  const pairs = pairsOf(names, POSSIBLE).filter(({ rest, family, ends }) => {
    // `a,b,c` and `col1,col2,col3` only number the columns.
    const third = THIRD_IN_SERIES[family[0][0]];
    if (third && names.some((name) => [third + rest, rest + third].includes(squash(name)))) return false;
    if (rest !== "")
      return NAMES_A_VERTEX.test(rest) || (ends[0] === 0 && ends[1] === 1 && !NAMES_A_PROPERTY.test(rest));
    return family[0][0] !== "start" && ends[0] === 0 && ends[1] === 1;
  });
  return pairs.length === 1 ? pairs[0].ends : undefined;
}

interface Pair {
  ends: Ends;
  family: Family;
  /** What the two names have in common: "address" in `from_address` and `to_address`. */
  rest: string;
}

function pairsOf(names: string[], vocabulary: Family[]): Pair[] {
  const columns = new Map<string, number[]>();
  for (const [column, name] of names.entries()) {
    // A path or an address, such as src/main.js, is a label.
    if (!/^[^/@]*[a-z][^/@]*$/i.test(name.slice(0, LONGEST_NAME))) continue;
    // Two are enough to show that a name is not unique.
    columns.set(squash(name), [...(columns.get(squash(name)) ?? []).slice(-1), column]);
  }
  const pairs: Pair[] = [];
  for (const [name, sources] of columns) {
    for (const family of vocabulary) {
      for (const word of family[0]) {
        const leads = name.startsWith(word);
        if (!leads && !name.endsWith(word)) continue;
        const rest = leads ? name.slice(word.length) : name.slice(0, -word.length);
        for (const target of family[1].flatMap((other) => columns.get(leads ? other + rest : rest + other) ?? [])) {
          for (const source of sources) pairs.push({ ends: [source, target], family, rest });
        }
      }
    }
  }
  return pairs;
}
