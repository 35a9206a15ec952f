#include "Core/Parts/PieceChanges.h"

#include "Core/Trees/Segmentation.h"
#include "Core/Walks/BandWalker.h"

namespace lst::internal {

PieceChanges::PieceChanges(const PiecePoints& piece, const Surroundings& around, const Monitor& monitor)
    : piece_(piece), around_(around) {
  MeshChanges inner =
      findMeshChanges(piece.domain(), around.dimension(), monitor, [&](Index point) { return around.isShared(point); });
  steps = std::move(inner.steps);
  changes_ = std::move(inner.changes);
  for (const BoundaryPart& part : inner.boundary) {
    boundary.firstSingularPoint = std::min(boundary.firstSingularPoint, part.firstSingularPoint);
    boundary.points.insert(boundary.points.end(), part.points.begin(), part.points.end());
    boundary.edges.insert(boundary.edges.end(), part.edges.begin(), part.edges.end());
  }
  addSharedPoints(monitor);
  std::ranges::sort(boundary.points);
  std::ranges::sort(boundary.edges);
}

void PieceChanges::addSharedPoints(const Monitor& monitor) {
  const Complex& complex = piece_.domain().complex();
  Link link(around_.halo().complex());
  LinkShape shape(around_.dimension());
  std::vector<PointChange> changes;
  for (const Index point : around_.sharedPoints()) {
    checkSometimes(monitor, point);
    if (complex.starSize(point) == 0)
      continue;
    link.build(around_.inHalo(point));
    link.divideAt(around_.halo().field(), link.point(0));
    shape.analyse(link);
    const ContourCounts lower = shape.countSide(link, false);
    const ContourCounts upper = shape.countSide(link, true);
    // An empty half has an Euler characteristic of 0, which shows it.
    if (noteChange(point, lower, upper, !link.isWhole(false) || !link.isWhole(true), changes))
      sharedEvents.push_back(point);

    BoundaryPart near;
    near.add(link, shape, around_.dimension());
    if (near.firstSingularPoint != noIndex)
      boundary.firstSingularPoint = point;
    if (!near.points.empty())
      boundary.points.push_back(point);
    for (const auto& edge : near.edges)
      if (const Id other = piece_.pointOf(around_.idInHalo(edge[1])); other >= 0 && complex.starSize(Index(other)) > 0)
        boundary.edges.push_back({point, Index(other)});
  }
  std::erase_if(changes, [&](const PointChange& change) { return around_.countsElsewhere(change.vertex); });
  std::ranges::inplace_merge(changes_, changes_.insert(changes_.end(), changes.begin(), changes.end()), {},
                             &PointChange::vertex);
}

Id PieceChanges::eulerCharacteristic() const {
  Id euler = 0;
  for (const PointChange& change : changes_)
    euler += 1 - change.lowerEuler;
  return euler;
}

ContourCounts PieceChanges::countAtCut(const GraphPart& part, const GraphPart::CutContour& cut,
                                       const Monitor& monitor) const {
  const Domain& domain = piece_.domain();
  const Band band = part.bandAt(domain.field(), cut.cap);
  BandWalker walker(domain.complex(), BandWalker::Repeats::Skip, monitor);
  walker.walk(band, cut.start, [](const BandSimplex&) { return true; });
  // Each edge is looked at from an end whose link is whole.
  std::vector<std::pair<Index, Index>> edges;
  for (const auto [low, high] : walker.crossings())
    edges.push_back(around_.isShared(high) && !around_.isShared(low) ? std::pair(low, high) : std::pair(high, low));
  std::ranges::sort(edges);

  const Height level = part.wholeHeights[cut.cap];
  std::array links = {Link(domain.complex()), Link(around_.halo().complex())};
  LinkShape shape(around_.dimension());
  ContourCounts counts;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    checkSometimes(monitor, e + 1);
    const bool isShared = around_.isShared(edges[e].first);
    const Index centre = isShared ? around_.inHalo(edges[e].first) : edges[e].first;
    const Index other = isShared ? around_.inHalo(edges[e].second) : edges[e].second;
    Link& link = links[int(isShared)];
    if (e == 0 || edges[e].first != edges[e - 1].first) {
      link.build(centre);
      link.divide([&](Index point) {
        return isShared ? Place::of(around_.halo().field(), point, around_.idInHalo(point)).height >= level
                        : band.sideOf(point) == Side::High;
      });
      shape.analyse(link);
    }
    if (!isShared || around_.isFirstAt(centre, other))
      counts += shape.countEdge(link, link.localOf(other));
  }
  return counts;
}

void PieceChanges::addTo(const GraphPart& part, PartFacts& facts, const Monitor& monitor) const {
  std::vector<bool> isNode(changes_.size());
  for (PartFacts::OfNode& fact : facts.nodes) {
    const auto found = std::ranges::lower_bound(changes_, part.graph.nodes[fact.node].vertex, {}, &PointChange::vertex);
    fact.change = *found;
    isNode[found - changes_.begin()] = true;
  }
  for (std::size_t i = 0; i < changes_.size(); ++i)
    if (!isNode[i])
      facts.arcs[part.labels[changes_[i].vertex]].change += changes_[i].difference();

  std::vector<ContourCounts> counts(part.cuts.size());
  forEachChunk(counts.size(), 1, monitor,
               [&](std::size_t cut, std::size_t /*end*/) { counts[cut] = countAtCut(part, part.cuts[cut], monitor); });
  const Buffer<ArcId> arcOfNode = arcsOfNodes(part.graph, monitor);
  for (std::size_t cut = 0; cut < counts.size(); ++cut)
    facts.arcs[arcOfNode[part.cuts[cut].cap]].atCut += counts[cut];
}

} // namespace lst::internal
