#include "Core/Mesh/Voxels.h"
#include "Core/Regions/Clipper.h"
#include "Core/Regions/TrilinearSolid.h"
#include "Core/Regions/VoxelRegion.h"
#include "Core/Support/Parallel.h"
#include "Core/Walks/Climber.h"

namespace lst {
namespace {

using namespace internal;

Region trilinearRegion(const Domain& domain, const Positions& positions, const SimplifiedGraph& simplified,
                       ArcId position, const Monitor& monitor) {
  const Graph& graph = simplified.graph;
  Clipper clipper(domain, positions);
  const std::array values = {graph.nodes[graph.arcs[position].lower].value,
                             graph.nodes[graph.arcs[position].upper].value};
  clipper.setEnds(Band::betweenValues(domain.field(), values[0], values[1]), values, {-1, -1});
  std::vector<Index> row(domain.complex().width());
  std::size_t steps = 0;
  for (const Id id : simplicesOfSolid(domain, positions, simplified, position, monitor)) {
    checkSometimes(monitor, ++steps);
    domain.complex().simplex(id, row.data());
    clipper.add({.id = id, .inside = row});
  }
  return clipper.take();
}

} // namespace

std::vector<RegionSlab> internal::slabsOf(const SimplifiedGraph& simplified, ArcId position) {
  const Graph& graph = simplified.graph;
  const Arc& arc = graph.arcs[position];
  const Id top = graph.nodes[arc.upper].vertex;
  if (simplified.tied.empty() || simplified.tied[position] == 0)
    return {{graph.nodes[arc.lower].vertex, arc.seed, top}};
  // One slab would spill through the removed loop into another arc.
  std::vector<RegionSlab> slabs;
  const auto end = simplified.chainStarts[position + 1];
  for (auto i = simplified.chainStarts[position]; i < end; ++i)
    slabs.push_back({simplified.chains[i].lowerVertex, simplified.chains[i].seed,
                     i + 1 < end ? simplified.chains[i + 1].lowerVertex : top});
  return slabs;
}

Region sweepRegion(const Domain& domain, const Positions& positions, const SimplifiedGraph& simplified, ArcId position,
                   const Monitor& monitor) {
  requireAtMostThreeDimensions(domain);
  requireWraps(domain, positions);
  const Field& field = domain.field();
  const Graph& graph = simplified.graph;
  if (hasVoxels(domain))
    return voxelRegion(domain, positions, graph, position, monitor);
  if (graph.interpolation == Interpolation::Trilinear)
    return trilinearRegion(domain, positions, simplified, position, monitor);
  Climber climber(domain, graph.interpolation, monitor);
  BandWalker walker(domain.complex(), BandWalker::Repeats::Skip, monitor);
  Clipper clipper(domain, positions);

  for (const auto [lower, seed, upper] : slabsOf(simplified, position)) {
    for (const Id point : {lower, upper})
      if (point < 0 || point >= domain.pointCount() || !std::isfinite(field.value(point)))
        throwForeignGraph();
    if (!field.below(lower, upper))
      throwForeignGraph();
    // The parts of a merge tree's slab hang together only through what lies beyond it.
    const bool join = graph.kind == GraphKind::Join;
    const bool split = graph.kind == GraphKind::Split;
    const Band band = Band::between(field, join ? -1 : lower, split ? -1 : upper);
    const auto tip = Index(join ? lower : upper);
    Crossing start = join || split ? Crossing{tip, tip} : climber.seedEdge(lower, seed);
    if (band.sideOf(start.high) == Side::Inside)
      start.low = start.high;
    clipper.setEnds(Band::between(field, lower, upper), {field.value(lower), field.value(upper)}, {lower, upper});
    walker.walk(band, start, [&](const BandSimplex& simplex) {
      clipper.add(simplex);
      return true;
    });
  }
  return clipper.take();
}

} // namespace lst
