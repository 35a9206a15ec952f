// Each component of a piece is shrunk to a hub, with a ring for each of its cycles and a spoke to each shared point. An
// edge that two pieces have is a way along two spokes and some rings in either, and gluing makes those two ways equal.
#include "Core/Ranks/SolidCycles.h"

#include "Core/Links/Cycles.h"
#include "Core/Support/Parallel.h"

namespace lst::internal {
namespace {

struct Hubs {
  struct Spoke {
    Id id;
    Index hub;
  };
  struct Way {
    /// Places among the spokes, rising.
    std::array<Index, 2> spokes;
    /// Where its rings end in `rings`.
    Index ringsEnd;
  };

  /// Not zero for a hub that touches the boundary.
  std::vector<std::uint8_t> isOpen;
  Id cycleCount = 0;
  std::vector<Spoke> spokes;
  std::vector<Way> ways;
  std::vector<Index> rings;
};

Hubs shrinkToHubs(const PiecePoints& piece, const SharedPoints& shared, std::span<const Index> boundaryPoints,
                  const Monitor& monitor) {
  const Complex& complex = piece.domain().complex();
  CycleCounter counter(complex);
  counter.addAll(monitor);
  Hubs hubs;
  hubs.cycleCount = counter.cycleCount();
  IdMap<Index> hubNumbers;
  for (Index point = 0; point < complex.pointCount(); ++point)
    if (counter.componentOf(point) == point && complex.starSize(point) > 0)
      hubNumbers.insert(point);
  hubs.isOpen.resize(hubNumbers.size());
  for (const Index point : boundaryPoints)
    hubs.isOpen[hubNumbers.find(counter.componentOf(point))] = 1;

  IdMap<Index> spokeNumbers;
  IdMap<Index> ringNumbers;
  Link link(complex);
  for (const Index point : shared.points()) {
    checkSometimes(monitor, point);
    link.build(point);
    if (link.isUnused())
      continue;
    const Index spoke = spokeNumbers.numberOf(point);
    hubs.spokes.push_back({piece.idOf(point), hubNumbers.find(counter.componentOf(point))});
    for (Index local = 1; local < link.size(); ++local) {
      if (const Index other = spokeNumbers.find(link.point(local)); other != noIndex) {
        for (const Index cycle : counter.annotationOf(point, link.point(local)))
          hubs.rings.push_back(ringNumbers.numberOf(cycle));
        hubs.ways.push_back({{other, spoke}, Index(hubs.rings.size())});
      }
    }
  }
  return hubs;
}

/// Sums of generators, modulo 2, some of which are declared to be zero.
class Relations {
public:
  explicit Relations(std::size_t generators) : equals_(generators) {}

  /// Returns whether that is news.
  bool declareZero(std::vector<Index> sum) {
    // Keeping what each generator equals short keeps chains of them from being followed again and again.
    for (const Index generator : sum)
      if (equals_[generator])
        equals_[generator] = reduced(*equals_[generator]);
    sum = reduced(std::move(sum));
    if (sum.empty())
      return false;
    equals_[sum.front()].emplace(sum.begin() + 1, sum.end());
    return true;
  }

private:
  /// In generators that equal no others, falling.
  std::vector<Index> reduced(std::vector<Index> heap) const {
    std::vector<Index> sum;
    std::ranges::make_heap(heap);
    while (!heap.empty()) {
      const Index generator = heap.front();
      bool isOdd = false;
      for (; !heap.empty() && heap.front() == generator; heap.pop_back(), isOdd = !isOdd)
        std::ranges::pop_heap(heap);
      if (isOdd && !equals_[generator])
        sum.push_back(generator);
      for (std::size_t i = 0; isOdd && equals_[generator] && i < equals_[generator]->size(); ++i) {
        heap.push_back((*equals_[generator])[i]);
        std::ranges::push_heap(heap);
      }
    }
    return sum;
  }

  /// A sum of lower generators.
  std::vector<std::optional<std::vector<Index>>> equals_;
};

SolidCycles glueHubs(const std::vector<Hubs>& pieces, const Monitor& monitor) {
  struct Edge {
    std::array<Id, 2> ids;
    std::vector<Index> generators;
  };
  // The rings come before the spokes, so that a spoke is what a relation gets rid of.
  Id cycles = 0;
  for (const Hubs& piece : pieces)
    cycles += piece.cycleCount;
  std::vector<Edge> edges;
  std::vector<std::uint8_t> isOpen;
  std::vector<std::array<Id, 2>> spokes;
  Index firstRing = 0;
  for (const Hubs& piece : pieces) {
    const auto firstSpoke = Index(cycles + Id(spokes.size()));
    for (const Hubs::Spoke& spoke : piece.spokes)
      spokes.push_back({spoke.id, Id(isOpen.size()) + spoke.hub});
    isOpen.insert(isOpen.end(), piece.isOpen.begin(), piece.isOpen.end());
    Index ring = 0;
    for (const auto& [ends, ringsEnd] : piece.ways) {
      edges.push_back(
          {{piece.spokes[ends[1]].id, piece.spokes[ends[0]].id}, {firstSpoke + ends[0], firstSpoke + ends[1]}});
      for (; ring < ringsEnd; ++ring)
        edges.back().generators.push_back(firstRing + piece.rings[ring]);
    }
    firstRing += Index(piece.cycleCount);
  }

  // The spokes of a spanning forest are no generators.
  Relations relations(cycles + spokes.size());
  std::vector<Index> order(spokes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index spoke) { return spokes[spoke]; });
  UnionFind components(isOpen.size());
  const auto firstSpoke = Index(cycles);
  for (std::size_t i = 0; i < order.size(); ++i) {
    const auto [id, hub] = spokes[order[i]];
    if (i == 0 || spokes[order[i - 1]][0] != id || components.unite(Index(spokes[order[i - 1]][1]), Index(hub)))
      relations.declareZero({firstSpoke + order[i]});
    else
      ++cycles;
  }
  std::ranges::sort(edges, {}, &Edge::ids);
  for (std::size_t i = 1; i < edges.size(); ++i) {
    checkSometimes(monitor, i);
    if (edges[i - 1].ids != edges[i].ids)
      continue;
    std::vector<Index> sum = std::move(edges[i - 1].generators);
    sum.insert(sum.end(), edges[i].generators.begin(), edges[i].generators.end());
    cycles -= Id(relations.declareZero(std::move(sum)));
  }

  Id closed = 0;
  for (auto hub = Index(isOpen.size()); hub-- > 0;) {
    isOpen[components.find(hub)] |= isOpen[hub];
    closed += Id(components.find(hub) == hub && isOpen[hub] == 0);
  }
  return {cycles, closed};
}

} // namespace

SolidCycles countSolidCycles(const RunContext& context, const PiecePoints& piece, const SharedPoints& shared,
                             std::span<const Index> boundaryPoints) {
  const Hubs own = shrinkToHubs(piece, shared, boundaryPoints, context.monitor);
  std::vector<Hubs> pieces;
  for (const Bytes& message : context.ranks.gather(pack(own.isOpen, own.cycleCount, own.spokes, own.ways, own.rings))) {
    Hubs& hubs = pieces.emplace_back();
    Unpacker(message).into(hubs.isOpen, hubs.cycleCount, hubs.spokes, hubs.ways, hubs.rings);
  }
  return glueHubs(pieces, context.monitor);
}

} // namespace lst::internal
