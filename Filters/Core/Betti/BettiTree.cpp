#include "Core/Betti/Curves.h"
#include "Core/Betti/WrappedGrid.h"
#include "Core/Mesh/Voxels.h"
#include "Core/Reeb/Loops.h"
#include "Core/Support/Parallel.h"
#include "Core/Trees/PathGraph.h"
#include "Core/Trees/Segmentation.h"
#include "Core/Trilinear/Interpolants.h"
#include "Core/Wraps/WrappedPaths.h"

#include <string>

namespace lst {
namespace {

using namespace internal;

BettiTree bettiTreeOfGrid(const Domain& domain, Interpolation interpolation, std::span<ArcId> segmentation,
                          const Monitor& monitor) {
  std::vector<Index> events;
  const Buffer<PointChange> pointChanges = findSideChanges(domain, linksOf(interpolation), events, monitor);
  const auto paths = makeGridPaths(domain, interpolation, events, monitor);
  paths->pinAll();
  PathGraph built = buildGraph(*paths, GraphKind::Betti, {}, segmentation, monitor);
  Graph& graph = built.graph;

  GraphChanges changes(graph);
  forEachIndex(graph.nodes.size(), monitor, [&](std::size_t node) {
    const auto [lower, upper] = paths->linkEuler(built.junctions[node]);
    changes.ofNode[node] = {0, lower, upper, 0, 0};
  });
  changes.add(graph, pointChanges, segmentation, monitor);
  graph.shapes = findShapes(graph, domain.dimension(), changes, {}, {}, monitor);
  std::vector<BettiRange> curves =
      findCurves(graph, changes, describeBox(domain.complex().asFullGrid()->size(), graph), nullptr, monitor);
  return {std::move(graph), std::move(curves)};
}

BettiTree bettiTreeOfMesh(const Domain& domain, std::span<ArcId> segmentation, const Monitor& monitor) {
  MeshChanges found = findMeshChanges(domain, domain.dimension(), monitor);
  const bool hasNoCycles = found.steps.numberingProvesNoCycles;
  CutMesh mesh = cutAtAllSuspects(domain, std::move(found.steps), monitor);
  PathGraph built =
      buildGraph(MeshPaths(domain, std::move(mesh.steps)), GraphKind::Betti, mesh.caps, segmentation, monitor);
  Graph& graph = built.graph;

  GraphChanges changes(graph);
  changes.add(graph, found.changes, segmentation, monitor);
  graph.shapes =
      findShapes(graph, domain.dimension(), changes, built.cutArcs, measureCuts(domain, mesh.cuts, monitor), monitor);
  const DomainShape shape = describeMesh(domain, graph, {found.boundary, domain.dimension()}, hasNoCycles, monitor);
  std::vector<BettiRange> curves = findCurves(graph, changes, shape, &domain, monitor);
  return {std::move(graph), std::move(curves)};
}

} // namespace

BettiTree bettiTree(const Domain& domain, std::span<ArcId> segmentation, const Monitor& monitor) {
  return bettiTree(domain, Interpolation::Linear, segmentation, monitor);
}

BettiTree bettiTree(const Domain& domain, Interpolation interpolation, std::span<ArcId> segmentation,
                    const Monitor& monitor) {
  checkSegmentation(domain, segmentation);
  requireSimplices(domain, "a Betti tree");
  checkInterpolation(domain, interpolation);
  if (domain.dimension() > 3)
    throw Error("Betti numbers need a mesh of at most three dimensions, but this one has " +
                std::to_string(domain.dimension()) + ". Use the Reeb graph, which takes any dimension.");
  // Whether a contour is closed depends on all the boundary points of its arc, so the labels are needed either way.
  Buffer<ArcId> ownLabels(segmentation.empty() ? domain.pointCount() : 0);
  const std::span<ArcId> labels = segmentation.empty() ? std::span(ownLabels) : segmentation;
  BettiTree tree = hasGridPaths(domain)            ? bettiTreeOfGrid(domain, interpolation, labels, monitor)
                   : WrappedPaths::applies(domain) ? bettiTreeOfWrappedGrid(domain, interpolation, labels, monitor)
                                                   : bettiTreeOfMesh(domain, labels, monitor);
  if (segmentation.empty())
    tree.graph.pointCounts.clear();
  return tree;
}

} // namespace lst
