// The yardstick: one global minimum cut by LEMON's Hao–Orlin.
// Reads "nodes arcs" and then "tail head weight" for each arc. Prints the value and the processor seconds
// that it took to build the graph and find the cut, as the least of up to three runs.
#include <lemon/hao_orlin.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <vector>

struct Arc {
  int tail, head;
  long long weight;
};

long long minimum_cut(int size, const std::vector<Arc>& arcs) {
  using Graph = lemon::SmartDigraph;
  Graph graph;
  for (int node = 0; node < size; ++node) graph.addNode();
  for (const Arc& arc : arcs) graph.addArc(graph.nodeFromId(arc.tail), graph.nodeFromId(arc.head));
  Graph::ArcMap<long long> weights(graph);
  for (size_t id = 0; id < arcs.size(); ++id) weights[graph.arcFromId(id)] = arcs[id].weight;
  lemon::HaoOrlin<Graph, Graph::ArcMap<long long>> solver(graph, weights);
  solver.run();
  return solver.minCutValue();
}

int main() {
  int size, count;
  if (std::scanf("%d %d", &size, &count) != 2) return 1;
  std::vector<Arc> arcs(count);
  for (Arc& arc : arcs)
    if (std::scanf("%d %d %lld", &arc.tail, &arc.head, &arc.weight) != 3) return 1;
  long long value = 0;
  double least = 1e9, total = 0;
  for (int run = 0; run < 3 && total < 1; ++run) {
    std::clock_t start = std::clock();
    value = minimum_cut(size, arcs);
    double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
    least = std::min(least, seconds);
    total += seconds;
  }
  std::printf("%lld %f\n", value, least);
}
