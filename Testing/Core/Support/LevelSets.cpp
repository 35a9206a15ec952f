#include "Support/LevelSets.h"

#include "lst/Topology.h"

#include <algorithm>
#include <cmath>

namespace lst::testing {

std::vector<Simplex> simplicesOf(const Contour& contour) {
  std::vector<Simplex> simplices;
  int size = 0;
  for (const auto* corners : {&contour.vertices, &contour.lines, &contour.triangles}) {
    ++size;
    for (auto first = corners->begin(); first != corners->end(); first += size)
      simplices.emplace_back(first, first + size);
  }
  return simplices;
}

CrossedEdges edgesOf(const Contour& contour) {
  CrossedEdges edges;
  for (const EdgePoint& point : contour.points)
    if (point.a != point.b)
      edges.emplace(point.a, point.b);
  return edges;
}

CrossedEdges crossedEdges(const Sample& sample, const Simplex& simplex, double value) {
  CrossedEdges edges;
  for (const Id a : simplex)
    for (const Id b : simplex)
      if (sample.values[a] < value && value <= sample.values[b])
        edges.emplace(a, b);
  return edges;
}

std::multiset<CrossedEdges> levelSetPieces(const Sample& sample, double value) {
  std::vector<CrossedEdges> pieces;
  for (const Simplex& simplex : sample.remainingSimplices()) {
    const CrossedEdges own = crossedEdges(sample, simplex, value);
    if (own.empty())
      continue;
    const auto touching = std::partition(pieces.begin(), pieces.end(), [&](const CrossedEdges& piece) {
      return std::none_of(own.begin(), own.end(), [&](const auto& edge) { return piece.contains(edge); });
    });
    CrossedEdges joined = touching == pieces.end() ? CrossedEdges() : std::move(*touching);
    joined.insert(own.begin(), own.end());
    for (auto piece = touching; piece != pieces.end() && ++piece != pieces.end();)
      joined.merge(*piece);
    pieces.erase(touching, pieces.end());
    pieces.push_back(std::move(joined));
  }
  return {pieces.begin(), pieces.end()};
}

std::vector<double> someIsovalues(const Sample& sample, Random& random) {
  std::vector<double> isovalues;
  for (const double offset : {0.0, 0.0, 0.25, -0.25})
    if (const double value = sample.values[uniform(random, 0, int(sample.pointCount()) - 1)]; std::isfinite(value))
      isovalues.push_back(value + offset);
  return isovalues;
}

std::vector<Contour> contoursAt(const Sample& sample, const SimplifiedGraph& simplified, double value) {
  const std::vector<ArcId> arcs = ArcIndex(simplified).arcsAt(value);
  std::vector<ContourSeed> seeds(arcs.size());
  std::transform(arcs.begin(), arcs.end(), seeds.begin(),
                 [&](ArcId arc) { return contourSeed(simplified, arc, value); });
  std::vector<Contour> contours = traceContours(sample.domain(), Positions(sample.positions.data()), seeds);
  for (Contour& contour : contours)
    contour.seed = arcs[contour.seed];
  return contours;
}

Analysis::Analysis(const Sample& sample, GraphKind kind, Interpolation interpolation)
    : segmentation(sample.pointCount()) {
  const Domain domain = sample.domain();
  const TreeType type = kind == GraphKind::Join    ? TreeType::Join
                        : kind == GraphKind::Split ? TreeType::Split
                                                   : TreeType::Contour;
  if (kind == GraphKind::Betti)
    whole.graph = bettiTree(domain, interpolation, segmentation).graph;
  else
    whole.graph = contourTree(domain, {.type = type, .interpolation = interpolation}, segmentation);
}

SimplifiedGraph randomlySimplified(const Graph& graph, Random& random) {
  const BranchDecomposition branches = decompose(graph);
  return simplify(graph, branches, {.keepBranches = uniform(random, 1, 1 + int(branches.branches.size()))});
}

} // namespace lst::testing
