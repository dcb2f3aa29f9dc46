"""Prints the length of each cycle of a minimum basis, by igraph. Reads an edge list or DIMACS arcs, as undirected."""
import gzip
import sys

import igraph

path = sys.argv[1]
with (gzip.open if path.endswith(".gz") else open)(path, "rt") as lines:
    rows = (line.removeprefix("a ").split() for line in lines)
    graph = igraph.Graph.TupleList(row[:2] for row in rows if row and row[0].isdigit())
graph.simplify(loops=False)
sys.stdout.writelines(f"{len(cycle)}\n" for cycle in graph.minimum_cycle_basis())
