// Formats that are nothing but whole numbers. Only the way in which these fit together tells them from an edge list.

/** `lines` are the opening ones of `text`. */
export function formatOfNumbers(
  text: string,
  lines: string[],
  isWhole: boolean,
  suffix: string,
): "alist" | "metis" | undefined {
  const cellsIn = (line: string): number => line.trim().split(/\s+/).length;
  if (!/^[\d\s]+$/.test(lines[0] ?? "")) return undefined;
  // A ring in METIS is also a list of pairs.
  const isEven = lines.every((line) => line === "" || cellsIn(line) === cellsIn(lines[0]));
  if (isEven && !(suffix === "graph" && isWhole)) return undefined;
  const plain = text.replace(/\r\n?/g, "\n");
  return isAlist(plain, isWhole) ? "alist" : isMetis(plain, isWhole, suffix === "graph") ? "metis" : undefined;
}

/** The lines of the head as numbers, but for `%` comments and a last line that may be cut off. */
function numberLines(text: string, isWhole: boolean): number[][] | undefined {
  const lines = text.split("\n").filter((line) => !line.startsWith("%"));
  if (!isWhole) lines.pop();
  if (!lines.every((line) => /^[\d \t]*$/.test(line))) return undefined;
  return lines.map((line) => line.match(/\d+/g)?.map(Number) ?? []);
}

/** The numbers of columns and rows, their largest degrees, and then a line with the degrees of each. */
function isAlist(text: string, isWhole: boolean): boolean {
  const [, ...head] = /^\s*(\d+)[ \t]+(\d+)\s*\n\s*(\d+)[ \t]+(\d+)\s*\n([\d \t]+)(?:\n([\d \t]*))?/.exec(text) ?? [];
  if (head.length === 0) return false;
  const [columns, rows, ...largest] = head.slice(0, 4).map(Number);
  const degrees = head.slice(4).map((line) => line?.match(/\d+/g)?.map(Number) ?? []);
  const fits = (count: number, side: number): boolean =>
    degrees[side].every((degree) => degree <= largest[side]) &&
    (degrees[side].length === count ? degrees[side].includes(largest[side]) : !isWhole && degrees.flat().length > 1000);
  return Math.max(columns, rows) > 2 && fits(columns, 0) && fits(rows, 1);
}

/** The numbers of vertices and edges, and then a line for each vertex, with each edge under both its ends. */
function isMetis(text: string, isWhole: boolean, hasSuffix: boolean): boolean {
  if (!/^(%.*\n)*[ \t]*\d+[ \t]+\d+([ \t]+[01]{1,3}([ \t]+\d+)?)?[ \t]*\n/.test(text)) return false;
  const [size, ...lines] = numberLines(text, isWhole) ?? [];
  if (!size) return false;
  const [vertices, edges] = size;
  if (lines.slice(vertices).some((line) => line.length > 0)) return false;
  const { skipped, step } = metisColumns(size);
  const lists = lines.slice(0, vertices).map((line) => line.slice(skipped).filter((_, cell) => cell % step === 0));
  const isMutual = (list: number[], row: number): boolean =>
    list.every((end) => end >= 1 && end <= vertices && end !== row + 1 && (lists[end - 1]?.includes(row + 1) ?? true));
  const entries = lists.flat();
  if (entries.length === 0 || !lists.every(isMutual)) return false;
  if (isWhole) return entries.length === 2 * edges && entries.every((end) => end <= lists.length);
  return hasSuffix || entries.filter((end) => end <= lists.length).length >= 20;
}

/** From a METIS header: how many numbers come before a vertex's neighbours, and how many each neighbour takes. */
export function metisColumns([, , code = 0, constraints = 1]: number[]): { skipped: number; step: number } {
  const [hasSizes, hasWeights, hasEdgeWeights] = [100, 10, 1].map((place) => Math.floor(code / place) % 10);
  return { skipped: hasSizes + hasWeights * Math.max(1, constraints), step: 1 + hasEdgeWeights };
}
