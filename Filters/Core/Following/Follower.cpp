#include "Core/Following/Follower.h"

#include "Core/Support/SortedRuns.h"
#include "Core/Trees/Forest.h"
#include "Core/Walks/Climber.h"
#include "Core/Walks/PointSet.h"

namespace lst::internal {
namespace {

/// The parts of a merge tree's slab hang together only through what lies beyond it, so it is walked with one end open.
Band bandOf(const LocalPiece& piece, const Quests::Slab& slab, GraphKind kind) {
  const Band::Bound lower = {slab.keys[0], piece.pointsBefore(slab.points.lower + 1)};
  const Band::Bound upper = {slab.keys[1], piece.pointsBefore(slab.points.upper)};
  return Band::within(piece.domain().field(), kind == GraphKind::Join ? Band::Bound(0, 0) : lower,
                      kind == GraphKind::Split ? Band::Bound(~std::uint64_t(0), Domain::maxSize) : upper);
}

} // namespace

/// One call of follow.
class Follower::Visit {
public:
  Visit(Follower& state, const LocalPiece& piece, std::vector<Lead>& news)
      : state_(state), quests_(*state.quests_), monitor_(*state.monitor_), piece_(piece),
        field_(piece.domain().field()), news_(news), climber_(piece.domain(), Interpolation::Linear, monitor_) {}

  void follow(std::span<const Lead> leads) {
    std::vector<Lead> climbs;
    for (const Lead& lead : leads) {
      const Id high = piece_.pointOf(lead.high);
      if (!state_.told_.insert(lead).second || high < 0)
        continue;
      if (lead.quest >= quests_.seeds.size())
        enterSlab(lead, Index(high));
      else if (isMergeTree(quests_.kind))
        enterComponent(lead, Index(high));
      else if (field_.value(high) < quests_.seeds[lead.quest].value)
        climbs.push_back(lead);
      else if (hasEdge(lead))
        start(lead);
    }
    for (const Lead& lead : climbs)
      if (!state_.foundSeeds_.contains(lead.quest))
        climb(lead);
    while (!starts_.empty())
      traceOneOfEach();
  }

private:
  bool isUsed(Index point) const { return piece_.domain().complex().starSize(point) > 0; }

  bool hasEdge(const Lead& lead) {
    const Id low = piece_.pointOf(lead.low);
    if (low < 0)
      return false;
    const std::vector<Index>& around = climber_.neighbours(Index(low));
    return std::ranges::find(around, piece_.pointOf(lead.high)) != around.end();
  }

  void tell(const Lead& lead) {
    if (state_.told_.insert(lead).second)
      news_.push_back(lead);
  }

  /// Returns the lead if another piece may have the edge.
  std::optional<Lead> tellIfShared(std::size_t quest, Id low, Id high) {
    if (!piece_.mayBeShared(low) || !piece_.mayBeShared(high))
      return {};
    const Lead lead{quest, piece_.idOf(low), piece_.idOf(high)};
    tell(lead);
    return lead;
  }

  void start(const Lead& lead) {
    starts_.emplace(lead.quest, lead);
    state_.foundSeeds_.insert(lead.quest);
  }

  /// Any rising path meets the contour, so it does no harm that several pieces may go on from one point.
  void climb(const Lead& lead) {
    Id high = piece_.pointOf(lead.high);
    Id low = -1;
    for (std::size_t step = 1; high != low && field_.value(high) < quests_.seeds[lead.quest].value; ++step) {
      checkSometimes(monitor_, step);
      for (const Index point : climber_.neighbours(Index(low = high)))
        high = field_.below(high, point) ? point : high;
    }
    const Lead last{lead.quest, piece_.idOf(low), piece_.idOf(high)};
    high == low ? tell(last) : start(last);
  }

  /// Most leads to one contour are on the same part of it, and are dropped once that is traced.
  void traceOneOfEach() {
    std::vector<ContourSeed> seeds;
    std::vector<std::size_t> numbers;
    for (auto next = starts_.begin(); next != starts_.end();) {
      const Lead lead = next->second;
      next = starts_.erase(next);
      if (state_.traced_.contains(lead))
        continue;
      seeds.push_back(
          {GraphKind::Contour, quests_.seeds[lead.quest].value, piece_.pointOf(lead.low), piece_.pointOf(lead.high)});
      numbers.push_back(lead.quest);
      next = starts_.upper_bound(lead.quest);
    }
    for (Contour& contour : traceContours(piece_.domain(), piece_.positions(), seeds, monitor_)) {
      contour.seed = numbers[contour.seed];
      for (const EdgePoint& point : contour.points)
        if (const std::optional<Lead> lead = tellIfShared(contour.seed, point.a, point.b))
          state_.traced_.insert(*lead);
      state_.contours.push_back(std::move(contour));
    }
  }

  /// Every later lead into the same part of the component is one that this tells.
  void enterComponent(const Lead& lead, Index first) {
    if (!isUsed(first))
      return;
    ContourSeed seed = quests_.seeds[lead.quest];
    seed.vertex = first;
    for (Contour& contour : traceContours(piece_.domain(), piece_.positions(), {&seed, 1}, monitor_))
      state_.contours.emplace_back(std::move(contour)).seed = lead.quest;
    const Band band = Band::atValue(field_, seed.value);
    const Side side = band.sideOf(first);
    PointSet seen;
    seen.insert(first);
    std::vector<Index> open = {first};
    for (std::size_t step = 1; !open.empty(); ++step) {
      checkSometimes(monitor_, step);
      const Index point = open.back();
      open.pop_back();
      tellIfShared(lead.quest, point, point);
      for (const Index next : climber_.neighbours(point))
        if (band.sideOf(next) == side && seen.insert(next))
          open.push_back(next);
    }
  }

  void enterSlab(const Lead& lead, Index high) {
    const Band band = bandOf(piece_, quests_.slabs[lead.quest - quests_.seeds.size()], quests_.kind);
    const bool isInside = band.sideOf(high) == Side::Inside;
    if (isInside && lead.low != lead.high && !state_.told_.insert({lead.quest, lead.high, lead.high}).second)
      return;
    if (isInside ? !isUsed(high) : !hasEdge(lead))
      return;
    const Crossing first = {isInside ? high : Index(piece_.pointOf(lead.low)), high};
    state_.slabStarts_.emplace(lead.quest, first);
    BandWalker walker(piece_.domain().complex(), BandWalker::Repeats::Skip, monitor_);
    walker.walk(band, first, [](const BandSimplex& /*simplex*/) { return true; });
    for (const auto [from, to] : walker.crossings())
      tellIfShared(lead.quest, from, to);
  }

  Follower& state_;
  const Quests& quests_;
  const Monitor& monitor_;
  const LocalPiece& piece_;
  const Field& field_;
  std::vector<Lead>& news_;
  Climber climber_;
  std::multimap<std::size_t, Lead> starts_;
};

void Follower::follow(const LocalPiece& piece, std::span<const Lead> leads, std::vector<Lead>& news) {
  Visit(*this, piece, news).follow(leads);
}

std::vector<Region> Follower::regions(const LocalPiece& piece) const {
  std::vector<Region> regions(quests_->regionCount);
  forEachChunk(hasRegions() ? regions.size() : 0, 1, *monitor_, [&](std::size_t region, std::size_t /*end*/) {
    Clipper clipper(piece.domain(), piece.positions());
    BandWalker walker(piece.domain().complex(), BandWalker::Repeats::Skip, *monitor_);
    for (const Quests::Slab& slab : runOf(quests_->slabs, &Quests::Slab::region, region)) {
      clipper.setEnds(bandOf(piece, slab, GraphKind::Contour), slab.values,
                      {piece.pointOf(slab.points.lower), piece.pointOf(slab.points.upper)});
      auto [start, end] = slabStarts_.equal_range(quests_->seeds.size() + (&slab - quests_->slabs.data()));
      for (; start != end; ++start)
        walker.walk(bandOf(piece, slab, quests_->kind), start->second, [&](const BandSimplex& simplex) {
          clipper.add(simplex);
          return true;
        });
    }
    regions[region] = clipper.take();
  });
  return regions;
}

} // namespace lst::internal
