// Short cycles by self-joins in DuckDB, with vertices ranked by degree so that each cycle starts at its best-ranked one.
//   count K FILE   prints LENGTH<TAB>COUNT for the lengths 3 to K, at most 5
//   list K FILE    writes the cycles of exactly K edges to /dev/null
// FILE is a tab-separated list of integer edges.
const { DuckDBInstance } = require(require.resolve("@duckdb/node-api", { paths: [`${__dirname}/../.cache/peers`] }));

const LOAD = `
  create table input as select distinct column0::int tail, column1::int head
  from read_csv($1, delim = '\t', comment = '#', header = false) where column0 <> column1`;

const TWO_HOPS = `
  set preserve_insertion_order = false;
  create table ranks as select vertex, row_number() over (order by count(*) desc, vertex)::int place
    from (select tail vertex from input union all select head from input) group by vertex;
  create table arcs as select t.place tail, h.place head
    from input join ranks t on t.vertex = tail join ranks h on h.vertex = head;
  create table leaving as select one.tail root, one.head v1, two.head v2
    from arcs one join arcs two on one.head = two.tail where one.head > one.tail and two.head > one.tail;
  create table returning_ as select two.head root, one.tail before_last, one.head last_
    from arcs one join arcs two on one.head = two.tail where one.tail > two.head and one.head > two.head`;

const CYCLES = {
  3: "select root, v1, v2 from leaving join arcs on tail = v2 and head = root",
  4: `select root, v1, v2, last_ from leaving join (select root, before_last v2, last_ from returning_) using (root, v2)
      where v1 <> last_`,
  5: `select root, v1, v2, before_last, last_
      from (select root, v1, v2, head before_last from leaving join arcs on tail = v2 where head > root and head <> v1)
      join returning_ using (root, before_last) where last_ <> v1 and last_ <> v2`,
};

async function main(mode, bound, file) {
  const database = await (await DuckDBInstance.create(":memory:")).connect();
  await database.run(LOAD, [file]);
  await database.run(TWO_HOPS);
  if (mode === "list") return database.run(`copy (${CYCLES[bound]}) to '/dev/null' (format csv, use_tmp_file false)`);
  for (let length = 3; length <= Number(bound); length++) {
    const answer = await database.runAndReadAll(`select count(*) from (${CYCLES[length]})`);
    console.log(`${length}\t${answer.getRows()[0][0]}`);
  }
}

main(...process.argv.slice(2));
