#include "Trilinear/TrilinearPaths.h"

#include "Mesh/Order.h"
#include "Support/Parallel.h"

#include <cmath>

namespace lst::internal {
namespace {

/// The saddle's height among values of type T.
template <class T>
Height heightOf(const CellLevel& level) {
  T ceiling = T(level.value);
  if (double(ceiling) < level.value) {
    if constexpr (std::is_integral_v<T>)
      ++ceiling;
    else
      ceiling = std::nextafter(ceiling, std::numeric_limits<T>::max());
  }
  return {orderKey(ceiling), double(ceiling) == level.value ? 2 * std::uint64_t(level.anchor + 1) : 0};
}

} // namespace

TrilinearPaths::TrilinearPaths(const Domain& domain, std::span<const Index> pinned, const Monitor& monitor)
    : GridPaths(domain, LinkTable::octahedral(), pinned, monitor), pointJunctions_(GridPaths::junctionCount()),
      saddles_(findCellSaddles(domain, monitor)) {
  PathEnds::checkSize(pointJunctions_ + saddles_.size());
  // By all of a CellLevel but its value. Within one kind the saddles already come by their points, except those on the
  // grid's far sides, which were found from the cell before them.
  const auto anchorOf = [&](Index saddle) { return std::min<Id>(saddles_[saddle].level.anchor, domain.pointCount()); };
  const Buffer<Index> byPoint =
      sortByKey(saddles_.size(), true, monitor, [&](std::size_t saddle) { return saddles_[saddle].level.point; });
  const Buffer<Index> order = sortByKey(saddles_.size(), domain.pointCount() < 1 << 28, monitor, [&](std::size_t i) {
    return std::uint64_t(anchorOf(byPoint[i]) + 1) << 3 | saddles_[byPoint[i]].level.kind;
  });
  sources_.reserve(pointJunctions_ + saddles_.size());
  Index next = 0;
  for (const Index i : order) {
    for (; next < pointJunctions_ && GridPaths::vertexOf(next) <= anchorOf(byPoint[i]); ++next)
      sources_.push_back(next);
    sources_.push_back(pointJunctions_ + byPoint[i]);
  }
  for (; next < pointJunctions_; ++next)
    sources_.push_back(next);
}

Index TrilinearPaths::vertexOf(Index junction) const {
  const CellSaddle* saddle = saddleAt(junction);
  return saddle ? Index(saddle->level.point) : GridPaths::vertexOf(sources_[junction]);
}

Place TrilinearPaths::placeOf(Index junction) const {
  const CellSaddle* saddle = saddleAt(junction);
  if (!saddle)
    return Paths::placeOf(junction);
  const CellLevel& level = saddle->level;
  const Height height = domain_.field().visit([&]<class T>(const T*) { return heightOf<T>(level); });
  return {height, level.value, level.kind, level.point};
}

Saddle TrilinearPaths::saddleOf(Index junction) const {
  const CellSaddle& saddle = *saddleAt(junction);
  const TrilinearCell cell(*domain_.complex().asFullGrid(), domain_.field(), saddle.cell);
  Saddle result{saddle.level.point};
  if (saddle.face >= 0) {
    result.offset = cell.offsetInFace(saddle.face);
    result.edges = {{{saddle.lows[0], saddle.highs[0]}, {saddle.lows[0], saddle.highs[1]}}};
  } else {
    const auto& body = *cell.bodySaddles()[saddle.level.kind == CellLevel::LowTube ? 1 : 0];
    auto edges = cell.tubeEdges(cell.section(body.level), body);
    if (edges[1][1] < edges[0][1])
      std::swap(edges[0], edges[1]);
    result.offset = body.offset;
    for (int end = 0; end < 2; ++end)
      result.edges[end] = {cell.point(edges[end][0]), cell.point(edges[end][1])};
  }
  if (saddle.upperCount == 1)
    result.edges[1] = result.edges[0];
  return result;
}

void TrilinearPaths::read(Index junction, Junction& result) const {
  const CellSaddle* saddle = saddleAt(junction);
  if (!saddle)
    return GridPaths::read(sources_[junction], result);
  result.lowerCount = saddle->lowerCount;
  result.upperCount = saddle->upperCount;
  result.pinned = allPinned_;
  result.minima.clear();
  result.maxima.clear();
  result.upperNeighbours.assign(saddle->highs.begin(), saddle->highs.begin() + saddle->upperCount);
  for (int path = 0; path < saddle->lowerCount; ++path)
    result.minima.push_back(minimumBelow(saddle->lows[path]));
  for (const Index high : result.upperNeighbours)
    result.maxima.push_back(maximumAbove(high));
}

Buffer<Index> TrilinearPaths::sort(std::span<const Index> junctions, const Monitor& monitor) const {
  return sortByKey(junctions.size(), false, monitor, [&](std::size_t i) {
    const CellSaddle* saddle = saddleAt(junctions[i]);
    return orderKey(saddle ? saddle->level.value : domain_.field().value(vertexOf(junctions[i])));
  });
}

std::array<int, 2> TrilinearPaths::linkEuler(Index junction) const {
  const CellSaddle* saddle = saddleAt(junction);
  return saddle ? std::array<int, 2>{saddle->euler[0], saddle->euler[1]} : GridPaths::linkEuler(sources_[junction]);
}

} // namespace lst::internal
