// Prints LENGTH<TAB>COUNT for a directed list of integer edges, by Boost's hawick_circuits.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/hawick_circuits.hpp>
#include <fstream>
#include <iostream>
#include <sstream>
#include <vector>

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS>;

struct CountByLength {
  std::vector<unsigned long long>* counts;
  template <typename Path> void cycle(const Path& path, const Graph&) { ++(*counts)[path.size()]; }
};

int main(int, char** argv) {
  Graph graph;
  std::ifstream file(argv[1]);
  for (std::string line; std::getline(file, line);) {
    std::size_t from, to;
    if (std::istringstream(line) >> from >> to) boost::add_edge(from, to, graph);
  }
  std::vector<unsigned long long> counts(boost::num_vertices(graph) + 1);
  boost::hawick_circuits(graph, CountByLength{&counts});
  for (std::size_t length = 1; length < counts.size(); ++length)
    if (counts[length] > 0) std::cout << length << '\t' << counts[length] << '\n';
}
