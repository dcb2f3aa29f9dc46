// The prepared graph by its definition, in plain lists and recursion. Stored files are fingerprinted on it.

/** Successors in the order of their rows, and in a directed graph then predecessors, latest first. */
function listsOf(edges, count, directed) {
  const arcs = directed ? edges : [...edges.map(([v, w]) => [w, v]), ...edges];
  const out = Array.from({ length: count }, (_, v) => [
    ...new Set(arcs.filter(([from, to]) => from === v && to !== v).map(([, to]) => to)),
  ]);
  const into = out.map((_, v) => [...out.keys()].filter((u) => out[u].includes(v)).reverse());
  return { out, into };
}

function trimmedVertices({ out, into }, avoid, fewest) {
  let left = [...out.keys()].filter((v) => !avoid.includes(v));
  for (let before = Infinity; left.length < before; ) {
    before = left.length;
    const ways = (list) => list.filter((w) => left.includes(w)).length;
    left = left.filter((v) => ways(out[v]) >= fewest && ways(into[v]) >= fewest);
  }
  return left;
}

/** Each block's vertices, in the order in which a depth-first search completes them. */
function blocksOf({ out, into }, left, directed) {
  const reach = out.map((_, v) => {
    const found = new Set([v]);
    for (const u of found) for (const w of out[u]) if (left.includes(w)) found.add(w);
    return found;
  });
  const [visit, open, blocks] = [new Map(), [], []];
  const search = (v) => {
    let low = visit.set(v, visit.size).get(v);
    open.push(v);
    for (const w of directed ? [...out[v], ...into[v]] : out[v]) {
      if (!reach[v].has(w) || !reach[w].has(v)) continue;
      const isChild = !visit.has(w);
      const reached = isChild ? search(w) : visit.get(w);
      if (isChild && reached >= visit.get(v)) blocks.push([v, ...open.splice(open.indexOf(w))]);
      low = Math.min(low, reached);
    }
    return low;
  };
  for (const v of left) if (!visit.has(v)) search(v);
  return blocks;
}

export function plainPreparation(edges, count, { directed, sort, through, avoid, keepBridges }) {
  const lists = listsOf(edges, count, directed);
  const fewest = directed || keepBridges ? 1 : 2;
  const isRoot = (v) => !through || through.includes(v);
  const graph = { out: [], in: [], componentStarts: [0], rootEnds: [], inputVertex: [] };
  for (const block of blocksOf(lists, trimmedVertices(lists, avoid, fewest), directed)) {
    if (block.length <= fewest || !block.some(isRoot)) continue;
    const within = (list) => list.filter((w) => block.includes(w));
    const degree = (v) => (sort ? within([...lists.out[v], ...lists.into[v]]).length : 0);
    const order = block.toSorted((a, b) => isRoot(b) - isRoot(a) || degree(b) - degree(a) || a - b);
    const first = graph.inputVertex.length;
    const renumbered = (list) =>
      within(list)
        .map((w) => first + order.indexOf(w))
        .sort((a, b) => b - a);
    graph.out.push(...order.map((v) => renumbered(lists.out[v])));
    graph.in.push(...order.map((v) => renumbered(lists.into[v])));
    graph.inputVertex.push(...order);
    graph.componentStarts.push(first + order.length);
    graph.rootEnds.push(first + order.filter(isRoot).length);
  }
  return graph;
}
