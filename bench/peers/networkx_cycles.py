"""Prints the cycles of a directed edge list, one a line, by networkx's simple_cycles."""
import sys

import networkx

graph = networkx.read_edgelist(sys.argv[1], create_using=networkx.DiGraph)
sys.stdout.writelines(" ".join(cycle) + "\n" for cycle in networkx.simple_cycles(graph))
