// The reference for questions about rows: tries every sequence of rows, and only then asks what is wanted.

const COMBINE = { sum: (a, b) => a + b, product: (a, b) => a * b + 0, min: Math.min, max: Math.max };

/** For whole weights, and factors in hundredths. */
function carries(weights, { carry, increasing }) {
  const follows = (weight, before) => {
    const ends = [carry.low, carry.high].map((factor) => Math.round(100 * factor) * before);
    return Math.min(...ends) <= 100 * weight && 100 * weight <= Math.max(...ends);
  };
  return weights.every((weight, i) => (increasing && i === 0) || follows(weight, weights.at(i - 1)));
}

/** `rows` are `[from, to, weight, time]`. Gives `{ vertices, rows, weight }` once for each wanted cycle. */
export function bruteRowCycles(rows, directed, query) {
  const { minLength = 1, maxLength = Infinity, maxWeight = Infinity, window = Infinity, through, avoid = [] } = query;
  const joins = (row, a, b) => (row[0] === a && row[1] === b) || (!directed && row[0] === b && row[1] === a);
  const lightest = (row) => rows.filter((other) => joins(other, row[0], row[1])).sort((a, b) => a[2] - b[2])[0];
  const usable = [...rows.keys()].filter((i) => query.multigraph || lightest(rows[i]) === rows[i]);

  const readings = [];
  const extend = (vertices, taken) => {
    for (const i of usable) {
      const at = vertices.at(-1);
      const next = rows[i][0] === at ? rows[i][1] : rows[i][0];
      if (taken.includes(i) || !joins(rows[i], at, next)) continue;
      if (next === vertices[0]) readings.push({ vertices, rows: [...taken, i] });
      else if (!vertices.includes(next) && vertices.length < maxLength) extend([...vertices, next], [...taken, i]);
    }
  };
  for (const start of new Set(rows.flatMap((row) => row.slice(0, 2)))) extend([start], []);

  const hasChord = (vertices) =>
    rows.some(([a, b]) => {
      if (a === b || !vertices.includes(a) || !vertices.includes(b)) return false;
      return !vertices.some((v, i) => joins([a, b], v, vertices[(i + 1) % vertices.length]));
    });
  const wanted = new Map();
  for (const cycle of readings) {
    const { vertices } = cycle;
    const times = cycle.rows.map((i) => rows[i][3]);
    const weights = cycle.rows.map((i) => rows[i][2]);
    const weight = weights.reduce((a, b) => COMBINE[query.combine ?? "sum"](a, b));
    if (weight < query.minWeight || (query.carry && !carries(weights, query))) continue;
    if (query.sign && query.sign !== (weights.reduce(COMBINE.product) > 0 ? "positive" : "negative")) continue;
    if (vertices.length < minLength || weight > maxWeight || Math.max(...times) - Math.min(...times) > window) continue;
    if (vertices.some((v) => avoid.includes(v)) || (through && !vertices.some((v) => through.includes(v)))) continue;
    if (query.isNew && !cycle.rows.some((i) => query.isNew[i])) continue;
    if (query.increasing && times.some((time, i) => i > 0 && time <= times[i - 1])) continue;
    if (!(query.chordless && hasChord(vertices))) wanted.set(String(cycle.rows.toSorted()), { ...cycle, weight });
  }
  return [...wanted.values()];
}
