#include "Core/Reeb/Loops.h"

#include "Core/Gaps/GapPieces.h"
#include "Core/Gaps/TornLinks.h"
#include "Core/Gluing/GridLoops.h"
#include "Core/Links/Boundary.h"
#include "Core/Links/Cycles.h"
#include "Core/Support/Parallel.h"

#include <string>

namespace lst::internal {
namespace {

/// Whether to count the mesh's cycles, which visits each point once on one thread, in the hope of sparing the floods.
bool isWorthCountingCycles(const Domain& domain, const Cutter& cutter) {
  return domain.dimension() >= 3 && Id(cutter.suspects().size()) > domain.pointCount() / 16;
}

/// Most suspects of a porous solid are false, and the flood that would show it spans the solid.
void cutTornGrid(const Domain& domain, Cutter& cutter, const Monitor& monitor) {
  const GridComplex& grid = *domain.complex().asGrid();
  const bool hasFew = Id(cutter.suspects().size()) <= domain.pointCount() >> 16;
  if (!hasFew && domain.dimension() == 3 && !hasCycles(grid, cutter.suspects().componentCount, monitor))
    return;
  const Index side = cellsAlongBlock(domain.dimension());
  if (hasFew || std::ranges::max(grid.cells()) <= side)
    return cutter.cut([](Index) { return true; });
  const std::vector<Index> saddles = findLoopSaddles(domain, side, monitor);
  cutter.cut([&](Index point) { return std::ranges::binary_search(saddles, point); });
}

/// The triangles that belong to one tetrahedron only.
std::vector<std::int64_t> boundaryTriangles(const Complex& complex, const Boundary& boundary, const Monitor& monitor) {
  const std::vector<Index>& points = boundary.points();
  std::vector<std::vector<std::int64_t>> triangles(chunkCount(points.size(), meshChunkSize));
  forEachChunk(points.size(), meshChunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    Link link(complex);
    std::vector<std::array<Index, 3>> faces;
    for (const Index centre : std::span(&points[begin], end - begin)) {
      // Each triangle is found from its lowest point, as an edge of the link with just one opposite point.
      link.build(centre);
      faces.clear();
      for (auto row = link.rows().begin(); row != link.rows().end(); row += link.width())
        for (const Index a : std::span(row, link.width()))
          for (const Index b : std::span(row, link.point(a) > centre ? link.width() : 0))
            for (const Index opposite : std::span(row, link.point(b) > link.point(a) ? link.width() : 0))
              if (opposite != 0 && opposite != a && opposite != b)
                faces.push_back({a, b, opposite});
      std::sort(faces.begin(), faces.end());
      faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
      const auto sameEdge = [&](std::size_t i, std::size_t j) {
        return j < faces.size() && faces[i][0] == faces[j][0] && faces[i][1] == faces[j][1];
      };
      auto& found = triangles[begin / meshChunkSize];
      for (std::size_t i = 0; i < faces.size(); ++i)
        if (!sameEdge(i, i - 1) && !sameEdge(i, i + 1))
          found.insert(found.end(), {centre, link.point(faces[i][0]), link.point(faces[i][1])});
    }
  });
  const auto all = concatenate(triangles, monitor);
  return {all.begin(), all.end()};
}

/// The saddles of the field on the boundary that join a component of its sub-level set to itself.
std::vector<Index> boundaryLoopSaddles(const Domain& domain, const Boundary& boundary, const Monitor& monitor) {
  const std::vector<std::int64_t> triangles = boundaryTriangles(domain.complex(), boundary, monitor);
  const Domain surface(Simplices{3, std::span(triangles)}, domain.field(), {}, monitor);
  const MeshSteps steps = findMeshSteps(surface, monitor);
  std::vector<Index> saddles;
  for (const Index junction : findSuspects(surface, steps, monitor).junctions)
    saddles.push_back(steps.junctions[junction].vertex);
  std::sort(saddles.begin(), saddles.end());
  return saddles;
}

} // namespace

CutMesh cutAtAllSuspects(const Domain& domain, MeshSteps mesh, const Monitor& monitor, EdgeSet watched) {
  Cutter cutter(domain, std::move(mesh), monitor, std::move(watched));
  if (TornLinks::applies(domain))
    cutTornGrid(domain, cutter, monitor);
  else if (!isWorthCountingCycles(domain, cutter) || countCycles(domain.complex(), monitor) != 0)
    cutter.cut([](Index) { return true; });
  return std::move(cutter).finish();
}

CutMesh cutByLoopSurgery(const Domain& domain, const Monitor& monitor) {
  const std::string cure = " Use the algorithm 'Auto' or 'Union Of Contour Trees', which take any mesh.";
  if (domain.dimension() != 3)
    throw Error("Loop surgery needs a manifold of tetrahedra, but this mesh has dimension " +
                std::to_string(domain.dimension()) + "." + cure);
  std::vector<BoundaryPart> parts(chunkCount(domain.pointCount(), meshChunkSize));
  std::vector<LinkShape> shapes(parts.size(), LinkShape(3));
  MeshSteps mesh = findMeshSteps(domain, monitor, [&](std::size_t chunk, Link& link, int, int) {
    shapes[chunk].analyse(link);
    parts[chunk].add(link, shapes[chunk], 3);
    return false;
  });
  const Boundary boundary(parts, 3);
  if (!boundary.isManifold())
    throw Error("Loop surgery needs a manifold of tetrahedra, but this mesh is not a manifold at point " +
                std::to_string(boundary.firstSingularPoint()) + "." + cure);

  Cutter cutter(domain, std::move(mesh), monitor);
  const std::vector<Index> saddles =
      boundary.genus() > 0 ? boundaryLoopSaddles(domain, boundary, monitor) : std::vector<Index>();
  const auto isLoopSaddle = [&](Index point) { return std::binary_search(saddles.begin(), saddles.end(), point); };
  cutter.cut(isLoopSaddle);

  // The paper stops here. But a loop can also close inside the solid, before its two sides meet on the boundary, and a
  // periodic mesh has loops without any boundary. So the other suspects are tried too, unless every cycle is cut.
  if (!isWorthCountingCycles(domain, cutter) || countCycles(domain.complex(), monitor) > cutter.cutCount())
    cutter.cut([&](Index point) { return !isLoopSaddle(point); });
  return std::move(cutter).finish();
}

} // namespace lst::internal
