// Each rank names the cubes of a lattice that it has points in or near, and keeps those in cubes that another names
// too. That is repeated with ever finer cubes, so what is sent grows with the borders.
#include "Core/Merging/Contested.h"

#include "Core/Support/IdMap.h"
#include "Core/Support/Parallel.h"

namespace lst::internal {
namespace {

/// For each of this rank's cubes, whether another rank has it too.
std::vector<bool> areContested(Ranks& ranks, std::span<const std::uint64_t> cubes) {
  std::vector<std::vector<std::uint64_t>> lists(ranks.size());
  for (const std::uint64_t cube : cubes)
    lists[cube % lists.size()].push_back(cube);
  std::vector<Bytes> messages = packEach(lists);
  messages = ranks.exchange(std::move(messages));
  IdMap<std::uint64_t> seen;
  IdMap<std::uint64_t> seenTwice;
  for (std::size_t rank = 0; rank < lists.size(); ++rank)
    for (const std::uint64_t cube : lists[rank] = Unpacker(messages[rank]).joined<std::uint64_t>())
      if (!seen.insert(cube))
        seenTwice.insert(cube);
  for (std::size_t rank = 0; rank < lists.size(); ++rank) {
    messages[rank].resize(lists[rank].size());
    std::ranges::transform(lists[rank], messages[rank].begin(), [&](auto cube) { return seenTwice.contains(cube); });
  }
  messages = ranks.exchange(std::move(messages));
  std::vector<std::size_t> next(ranks.size());
  std::vector<bool> answers;
  for (const std::uint64_t cube : cubes)
    answers.push_back(messages[cube % next.size()][next[cube % next.size()]++] != 0);
  return answers;
}

/// Consecutive points of a list that meet the same cubes.
struct CubeRun {
  Index end;
  /// Where the numbers of its cubes end in their list. The first holds the points themselves.
  Index cubesEnd;
};

/// Keeps the contested ones of `count` points, and returns the number of cubes that they were in.
template <class PointAt>
std::size_t narrowDown(Ranks& ranks, const Positions& positions, Index count, PointAt pointAt, double edge,
                       double margin, std::vector<ContestedPoint>& kept, const Monitor& monitor) {
  const CubeLattice lattice(edge);
  IdMap<std::uint64_t> numbers;
  std::vector<std::uint64_t> cubes;
  std::vector<Index> cubesOfRuns;
  std::vector<CubeRun> runs;
  const auto add = [&](std::uint64_t cube) {
    if (cubesOfRuns.emplace_back(numbers.numberOf(cube)) == cubes.size())
      cubes.push_back(cube);
  };
  for (Index i = 0; i < count;) {
    checkSometimes(monitor, runs.size());
    const Positions::Point at = positions[pointAt(i++).point];
    add(lattice.hashAt(at));
    if (const CubeLattice::Inside inside = lattice.insideAround(at, margin); inside.holds(at)) {
      while (i < count && inside.holds(positions[pointAt(i).point]))
        ++i;
    } else {
      lattice.forEachCube(at, margin, margin, add);
    }
    runs.push_back({i, Index(cubesOfRuns.size())});
  }

  const std::vector<bool> isContested = areContested(ranks, cubes);
  CubeRun previous = {0, 0};
  for (const CubeRun& run : runs) {
    const auto own = std::span(cubesOfRuns).subspan(previous.cubesEnd, run.cubesEnd - previous.cubesEnd);
    if (std::ranges::any_of(own, [&](Index cube) { return isContested[cube]; }))
      for (Index i = previous.end; i < run.end; ++i)
        kept.push_back({pointAt(i).point, pointAt(i).isCore && isContested[own.front()]});
    previous = run;
  }
  return cubes.size();
}

} // namespace

std::vector<ContestedPoint> findContestedPoints(Ranks& ranks, const PointSet& points, double size, double reach,
                                                const Monitor& monitor) {
  // Whatever is within reach of a core point is kept along with it, and so is named to the other ranks.
  const double margin = 1.1 * reach;
  const double finest = std::max(16 * margin, 0x1p-30 * size);
  double edge = std::isfinite(size) ? std::max(size / 16, finest) : 0;
  std::vector<ContestedPoint> kept;
  if (!(edge > 0)) {
    for (Index point = 0; point < points.count; ++point)
      kept.push_back({point, true});
    return kept;
  }
  narrowDown(
      ranks, points.positions, Index(points.count),
      [](Index point) {
        return ContestedPoint{point, true};
      },
      edge, margin, kept, monitor);
  // It ends once the cubes hold only a few points each, or the last round has dropped hardly any.
  for (bool helps = true; (edge /= 4) >= finest && ranks.any(helps && !kept.empty());) {
    const std::vector<ContestedPoint> before = std::exchange(kept, {});
    const std::size_t cubes = narrowDown(
        ranks, points.positions, Index(before.size()), [&](Index i) { return before[i]; }, edge, margin, kept, monitor);
    helps = before.size() > 16 * cubes || 3 * kept.size() < 2 * before.size();
  }
  return kept;
}

} // namespace lst::internal
