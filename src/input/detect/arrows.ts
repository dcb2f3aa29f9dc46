// The syntax of a line such as `- ann lee -> bob lee;`, which both its detection and its reader need.

const BACK = "←⇐⟵⟸⬅↤";
const FORTH = "→⇒⟶⟹↦⇢⇨➔➜➝➞➡⭢⮕";
const BOTH = "↔⇔⟷⟺⇄⇆";
const SHAFT = String.raw`(?:-\[[^[\]]*\]-|[-=–—]{1,4}|-\.+-)`;
const ARROW = String.raw`<?${SHAFT}>>?|<-\[[^[\]]*\]-|<[-–—]{1,4}|[${BACK}${FORTH}${BOTH}]\ufe0f?`;
/** These are arrows only between spaces. */
const SPACED_ARROW = String.raw`${ARROW}|-\||-{2,3}|(?:~|\.\.|- |-+\w+-+)>|<(?:~|\.\.|==)`;

export interface Link {
  pattern: RegExp;
  isSpaced: boolean;
  /** A dash, which names hold too. */
  isFaint: boolean;
}

/** From the surest to the least sure. */
const LINKS: Link[] = [
  { pattern: new RegExp(String.raw`(?<=^|\s)(?:${SPACED_ARROW})(?=\s)`, "g"), isSpaced: true, isFaint: false },
  { pattern: new RegExp(ARROW, "g"), isSpaced: false, isFaint: false },
  { pattern: /(?<=\S\s+)(?:[-–—]|>>?|<[<=]?)(?=\s+\S)/g, isSpaced: true, isFaint: true },
  { pattern: /(?<=[^\s-])--(?=[^\s-])/g, isSpaced: false, isFaint: true },
  { pattern: /[-–—](?<=^[^-]*[^\s-].)(?=[^\s-][^-]*$)/g, isSpaced: false, isFaint: true },
];

const BULLET = /^\s*(?:[-*+•◦▪‣·–—]|\(?\d+[.)])\s+(?:\[[ x]\]\s+)?(?![-=<>→←–—])/;
const ENDING = /\s(?:#\s|\/\/).*|[;,]\s*(?:#.*|\/\/.*)?$/;

/** `links[i]` stands between `names[i]` and `names[i + 1]`. */
export interface Chain {
  names: string[];
  links: string[];
}

/** The surest link that is on at least half of the lines. */
export function linkOf(lines: string[]): Link | undefined {
  return LINKS.find((link) => 2 * lines.filter((line) => chainsOf(line, link).length > 0).length >= lines.length);
}

/** Whether a link points to the name before it, and whether to the one after it. */
export function headsOf(link: string): [isBack: boolean, isForth: boolean] {
  return [`<${BACK}${BOTH}`.includes(link[0]), /[>|]$/.test(link) || `${FORTH}${BOTH}`.includes(link[0])];
}

/** A line's chains: none if it has no link, and several as in `a -> b; b -> c`. */
export function arrowsIn(line: string, link: Link): Chain[] {
  const chains = chainsOf(line, link);
  // A list that is typed by hand may lack its spaces here and there.
  return chains.length > 0 || link.isFaint ? chains : chainsOf(line, LINKS[1]);
}

function chainsOf(line: string, { pattern, isSpaced }: Link): Chain[] {
  const text = line
    .replace(BULLET, "")
    .trim()
    .replace(/^\{([^{}]*)\}$/, "$1");
  // Patterns look at a copy in which quoted names have no marks.
  const masked = text
    .replace(/(?<![\w"])"[^"]*"/g, (name) => "_".repeat(name.length))
    .replace(ENDING, "")
    .replace(/[;,]?\s*$/, "");
  const links = [...masked.matchAll(pattern)];
  if (links.length === 0) return [];
  const chains: Chain[] = [{ names: [], links: [] }];
  let start = 0;
  for (const link of links) {
    const chain = chains[chains.length - 1];
    const stop = chain.links.length > 0 ? masked.slice(start, link.index).search(isSpaced ? /;|,\s/ : /[;,]/) : -1;
    if (stop >= 0) {
      chain.names.push(text.slice(start, start + stop).trim());
      chains.push({ names: [text.slice(start + stop + 1, link.index).trim()], links: [link[0]] });
    } else {
      chain.names.push(text.slice(start, link.index).trim());
      chain.links.push(link[0]);
    }
    start = link.index + link[0].length;
  }
  chains[chains.length - 1].names.push(text.slice(start, masked.length).trim());
  return chains;
}
