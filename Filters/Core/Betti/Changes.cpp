#include "Core/Betti/Changes.h"

#include "Core/Gaps/TornSteps.h"
#include "Core/Support/Bits.h"
#include "Core/Support/Parallel.h"
#include "Core/Wraps/SeamJunction.h"

namespace lst::internal {

bool noteChange(Index point, const ContourCounts& lower, const ContourCounts& upper, bool isCritical,
                std::vector<PointChange>& changes) {
  const ContourCounts change = upper - lower;
  const bool isEvent = isCritical || lower.euler != 1 || upper.euler != 1 ||
                       (lower.openPoints == 0) != (upper.openPoints == 0) ||
                       (lower.singularPoints == 0) != (upper.singularPoints == 0);
  if (isEvent || change != ContourCounts())
    changes.push_back({point, std::int32_t(lower.euler), std::int32_t(upper.euler), std::int32_t(change.openPoints),
                       std::int32_t(change.singularPoints)});
  return isEvent;
}

namespace {

MeshChanges findTornChanges(const Domain& domain, const Monitor& monitor, const std::function<bool(Index)>& isShared) {
  const TornLinks links(*domain.complex().asGrid());
  std::vector<std::vector<PointChange>> changes(chunkCount(domain.pointCount(), meshChunkSize));
  MeshSteps steps = findTornSteps(
      domain, monitor, [&](std::size_t chunk, Index point, const TornLink& link, LinkHalves halves, bool isCritical) {
        if (isShared && isShared(point))
          return false;
        const EdgeKinds kinds = links.edgeKinds(link);
        const auto count = [&](unsigned part) {
          return ContourCounts{links.eulerOf(link, part), countBits(kinds.open & part),
                               countBits(kinds.singular & part)};
        };
        return noteChange(point, count(halves.lower), count(halves.upper), isCritical, changes[chunk]);
      });
  return {std::move(steps), concatenate(changes, monitor), {}};
}

} // namespace

MeshChanges findMeshChanges(const Domain& domain, int dimension, const Monitor& monitor,
                            const std::function<bool(Index)>& isShared) {
  if (TornLinks::applies(domain))
    return findTornChanges(domain, monitor, isShared);
  const std::size_t chunks = chunkCount(domain.pointCount(), meshChunkSize);
  std::vector<std::vector<PointChange>> changes(chunks);
  std::vector<BoundaryPart> parts(chunks);
  std::vector<LinkShape> shapes(chunks, LinkShape(dimension));
  MeshSteps steps = findMeshSteps(domain, monitor, [&](std::size_t chunk, Link& link, int lowerCount, int upperCount) {
    if (isShared && isShared(link.point(0)))
      return false;
    LinkShape& shape = shapes[chunk];
    shape.analyse(link);
    const bool critical = lowerCount != 1 || upperCount != 1;
    // Two connected halves of a sphere are both discs.
    if (shape.isInner() && !critical)
      return false;
    parts[chunk].add(link, shape, dimension);
    return noteChange(link.point(0), shape.countSide(link, false), shape.countSide(link, true), critical,
                      changes[chunk]);
  });
  return {std::move(steps), concatenate(changes, monitor), std::move(parts)};
}

Buffer<PointChange> findSideChanges(const Domain& domain, const LinkTable& links, std::vector<Index>& events,
                                    const Monitor& monitor) {
  if (domain.dimension() < 3)
    return {};
  constexpr std::size_t rowsPerChunk = 256;
  const GridComplex& grid = *domain.complex().asGrid();
  const GridNeighbours neighbours(grid);
  const auto size = neighbours.size();
  const std::size_t rows = std::size_t(size[1]) * size[2];
  std::vector<std::vector<PointChange>> changes(chunkCount(rows, rowsPerChunk));
  std::vector<std::vector<Index>> found(changes.size());
  forEachChunk(rows, rowsPerChunk, monitor, [&](std::size_t begin, std::size_t end) {
    for (auto row = Index(begin); row < end; ++row) {
      std::array<Index, 3> at = {0, row % size[1], row / size[1]};
      const auto endsAlong = [&](int axis) {
        return !grid.wrapsAlong(axis) && (at[axis] == 0 || at[axis] + 1 == size[axis]);
      };
      const bool onSide = endsAlong(1) || endsAlong(2);
      for (; at[0] < size[0] && (onSide || endsAlong(0)); at[0] += onSide ? 1 : size[0] - 1) {
        const Index point = row * size[0] + at[0];
        LinkHalves halves;
        LinkMask open = 0;
        if (grid.isOnSeam(at)) {
          const WrappedLink link(domain, links.neighbours, point);
          halves = {link.sides[0], link.sides[1]};
          open = link.alongBoundary;
        } else {
          halves = neighbours.compare(domain.field(), point, neighbours.existing(at) & links.neighbours);
          open = neighbours.alongBoundary(at);
        }
        const auto [lower, upper] = halves;
        const auto change = std::int32_t(countBits(upper & open) - countBits(lower & open));
        const bool event = !links.isConnected(lower) || !links.isConnected(upper) || links.euler[lower] != 1 ||
                           links.euler[upper] != 1;
        if (event)
          found[begin / rowsPerChunk].push_back(point);
        if (event || change != 0)
          changes[begin / rowsPerChunk].push_back({point, links.euler[lower], links.euler[upper], change, 0});
      }
    }
  });
  for (const auto& part : found)
    events.insert(events.end(), part.begin(), part.end());
  return concatenate(changes, monitor);
}

} // namespace lst::internal
