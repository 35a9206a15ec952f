#include "Extraction/PieceOutput.h"

#include "Extraction/ContourOutput.h"
#include "Extraction/SimplexOutput.h"
#include "Extraction/WeldedPoints.h"

#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

namespace lst::plugin {
namespace {

/// The other ranks get only the labels of the chosen arcs, as a graph with an arc for each contour and then each
/// region.
void shareLabels(Ranks& ranks, const SimplifiedGraph& simplified, const ChosenArcs& chosen, SimplifiedGraph& labels,
                 ChosenArcs& renumbered) {
  const auto add = [&](ArcId position) {
    labels.ids.push_back(simplified.idOf(position));
    if (!simplified.branchIds.empty())
      labels.branchIds.push_back(simplified.branchIds[position]);
    if (!simplified.graph.shapes.empty())
      labels.graph.shapes.push_back(simplified.graph.shapes[position]);
    return ArcId(labels.ids.size() - 1);
  };
  for (const auto [position, value] : chosen.contours)
    renumbered.contours.push_back({add(position), value});
  for (const ArcId position : chosen.regions)
    renumbered.regions.push_back(add(position));
  Unpacker(ranks.broadcast(pack(labels.ids, labels.branchIds, labels.graph.shapes, simplified.graph.kind,
                                renumbered.contours, renumbered.regions, chosen.branchIds)))
      .into(labels.ids, labels.branchIds, labels.graph.shapes, labels.graph.kind, renumbered.contours,
            renumbered.regions, renumbered.branchIds);
}

void appendRenumbered(std::span<const std::uint32_t> corners, std::span<const std::uint32_t> numbers,
                      std::vector<std::uint32_t>& whole) {
  std::ranges::transform(corners, std::back_inserter(whole), [&](std::uint32_t point) { return numbers[point]; });
}

/// The contours and regions have cells alone, whose corners are the numbers of the welded points.
class WeldedShapes {
public:
  WeldedShapes(PieceInput& input, const PieceTracer& tracer, std::size_t regionCount, const Monitor& monitor)
      : regions(regionCount), input_(input), monitor_(monitor) {
    traced.sizes = tracer.sizes();
    for (const std::size_t seed : tracer.seedsOfContours())
      traced.contours.emplace_back().seed = seed;
  }

  void addContours(const LocalPiece& piece, const std::vector<Contour>& parts) {
    if (parts.empty())
      return;
    for (const Contour& part : parts) {
      const std::vector<std::uint32_t> numbers = contourPoints.number(piece, part.seed, part.points);
      for (const auto list : {&Contour::vertices, &Contour::lines, &Contour::triangles})
        appendRenumbered(part.*list, numbers, traced.contours[part.seed].*list);
    }
    const ContourSpace space{piece.domain(), piece.positions(),
                             [&](auto points, double* xyz) { piece.place(points, xyz, monitor_); },
                             [&](auto points, vtkPointData* arrays, auto /*inner*/) {
                               input_.interpolate(piece, points, arrays, monitor_);
                             }};
    const vtkNew<vtkPolyData> points;
    writeContourPoints(space, parts, points, monitor_);
    contourPoints.describe(*points);
  }

  void addRegions(const LocalPiece& piece, const std::vector<Region>& parts) {
    std::vector<EdgePoint> all;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      Region& whole = regions[i];
      for (std::size_t cell = 0; cell < parts[i].simplices.size(); ++cell) {
        whole.starts.push_back(whole.corners.size() + parts[i].starts[cell + 1]);
        whole.simplices.push_back(piece.idOfCell(piece.cellOf(parts[i].simplices[cell])));
      }
      appendRenumbered(parts[i].corners, regionPoints.number(piece, i, parts[i].points), whole.corners);
      all.insert(all.end(), parts[i].points.begin(), parts[i].points.end());
    }
    if (all.empty())
      return;
    const vtkNew<vtkPolyData> points;
    piece.place(all, addPoints(points, all.size()), monitor_);
    input_.interpolate(piece, all, points->GetPointData(), monitor_);
    regionPoints.describe(*points);
  }

  TracedContours traced;
  WeldedPoints contourPoints;
  std::vector<Region> regions;
  WeldedPoints regionPoints;

private:
  PieceInput& input_;
  const Monitor& monitor_;
};

} // namespace

void writeFromPieces(const RunContext& context, PieceInput& input, const SimplifiedGraph& simplified,
                     const ChosenArcs& chosen, vtkPolyData* contours, vtkUnstructuredGrid* regions) {
  SimplifiedGraph labels;
  ChosenArcs renumbered;
  shareLabels(context.ranks, simplified, chosen, labels, renumbered);
  PieceTracer tracer(context, input.pieces(), simplified, chosen);
  WeldedShapes shapes(input, tracer, renumbered.regions.size(), context.monitor);
  tracer.forEachPiece([&](const LocalPiece& piece, const PieceShapes& parts) {
    shapes.addContours(piece, parts.contours);
    shapes.addRegions(piece, parts.regions);
  });
  shapes.contourPoints.write(contours);
  writeContourCells(labels, renumbered, shapes.traced, contours, context.monitor);
  if (renumbered.regions.empty())
    return;
  shapes.regionPoints.write(regions);
  writeRegionCells(shapes.regions, std::identity(), regions, context.monitor);
  labelRegions(labels, renumbered.regions, shapes.regions, regions, context.monitor);
}

} // namespace lst::plugin
