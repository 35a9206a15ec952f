#include "Core/Gaps/TornSteps.h"

#include "Core/Links/GridMasks.h"
#include "Core/Support/Bits.h"
#include "Core/Support/ChunkLists.h"

namespace lst::internal {
namespace {

/// Works on one chunk of points.
class TornScanner {
public:
  TornScanner(const Domain& domain, const TornLinks& links, const TornInspector& inspector, MeshSteps& mesh)
      : grid_(*domain.complex().asGrid()), field_(domain.field()), links_(links), inspector_(inspector),
        down_(mesh.down.data()), up_(mesh.up.data()) {}

  void scan(Index begin, Index end) {
    const GridNeighbours& neighbours = links_.neighbours();
    std::array<LinkMask, meshChunkSize> above;
    findUpperNeighbours(field_, neighbours, begin, end, above.data());
    for (Index point = begin; point < end;) {
      auto at = grid_.coordinates(point);
      while (at[0] < grid_.size()[0] && point < end) {
        if (at[0] > 0 && neighbours.existing(at) == links_.whole().neighbours()) {
          const Index stop = std::min(end, point + (grid_.size()[0] - 1 - at[0]));
          const Index passed = passPlain(point, stop, &above[point - begin]);
          point += passed;
          at[0] += passed;
          if (point == end)
            return;
        }
        add(point, links_.starOf(point, at), above[point - begin]);
        ++point;
        ++at[0];
      }
    }
  }

  std::vector<MeshSteps::MeshJunction> junctions;
  std::vector<MeshSteps::Step> steps;
  bool numberingProvesNoCycles = true;

private:
  /// Paths that keep to their row let a run of points share their ends.
  Id offsetInto(unsigned part) const {
    const unsigned inRow = part & (previousInRow | nextInRow);
    return links_.neighbours().offsets()[std::countr_zero(inRow != 0 ? inRow : part)];
  }

  /// Settles inner points for as long as they are unused, or regular and away from gaps. Returns how many.
  Index passPlain(Index begin, Index end, const LinkMask* above) {
    const LinkTable& table = LinkTable::simplicial();
    const unsigned all = links_.whole().neighbours();
    unsigned known = noIndex;
    Index toLower = 0;
    Index toUpper = 0;
    for (Index point = begin; point < end; ++point) {
      const StarState state = grid_.starState(point);
      if (state == StarState::Empty) {
        down_[point] = up_[point] = noIndex;
        continue;
      }
      const unsigned upper = above[point - begin] & all;
      if (state == StarState::Torn || (upper != known && !(table.isConnected(upper) && table.isConnected(all ^ upper))))
        return point - begin;
      if (std::exchange(known, upper) != upper) {
        toLower = Index(offsetInto(all ^ upper));
        toUpper = Index(offsetInto(upper));
      }
      down_[point] = point + toLower;
      up_[point] = point + toUpper;
    }
    return end - begin;
  }

  void add(Index point, StarMask star, LinkMask above) {
    if (star == 0) {
      down_[point] = up_[point] = noIndex;
      return;
    }
    const TornLink link = links_.linkOf(star);
    if (numberingProvesNoCycles)
      numberingProvesNoCycles = countBits(link.representatives(link.neighbours() & (2 * previousInRow - 1))) <= 1;
    const LinkHalves halves = {LinkMask(link.neighbours() & ~above), LinkMask(link.neighbours() & above)};
    const unsigned lower = link.representatives(halves.lower);
    const unsigned upper = link.representatives(halves.upper);
    const bool isCritical = !std::has_single_bit(lower) || !std::has_single_bit(upper);
    const bool isPinned = inspector_ && inspector_(point / meshChunkSize, point, link, halves, isCritical);
    if (!isCritical && !isPinned) {
      down_[point] = Index(point + offsetInto(halves.lower));
      up_[point] = Index(point + offsetInto(halves.upper));
      return;
    }
    junctions.push_back({point, 0, int(countBits(lower)), int(countBits(upper)), isPinned || lower == 0 || upper == 0});
    down_[point] = addSteps(point, lower);
    up_[point] = addSteps(point, upper);
  }

  /// Returns the last one's neighbour.
  Index addSteps(Index point, unsigned representatives) {
    if (representatives == 0)
      steps.push_back({noIndex, noIndex});
    for (; representatives != 0; representatives &= representatives - 1) {
      const Index neighbour = links_.neighbours().first(point, representatives);
      steps.push_back({neighbour, neighbour});
    }
    return steps.back().neighbour;
  }

  const GridComplex& grid_;
  const Field& field_;
  const TornLinks& links_;
  const TornInspector& inspector_;
  Index* down_;
  Index* up_;
};

} // namespace

MeshSteps findTornSteps(const Domain& domain, const Monitor& monitor, const TornInspector& inspector) {
  const TornLinks links(*domain.complex().asGrid());
  StepCollector collector(domain.pointCount());
  std::atomic<bool> noCycles = true;
  forEachChunk(domain.pointCount(), meshChunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    TornScanner scanner(domain, links, inspector, collector.mesh);
    scanner.numberingProvesNoCycles = noCycles;
    scanner.scan(Index(begin), Index(end));
    collector.junctions.set(begin / meshChunkSize, scanner.junctions);
    collector.steps.set(begin / meshChunkSize, scanner.steps);
    if (!scanner.numberingProvesNoCycles)
      noCycles = false;
  });
  collector.mesh.numberingProvesNoCycles = noCycles;
  return std::move(collector).finish(monitor);
}

} // namespace lst::internal
