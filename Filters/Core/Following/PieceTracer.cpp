#include "Core/Following/Follower.h"
#include "Core/Solids/Gauge.h"
#include "Core/Support/UnionFind.h"
#include "Core/Trees/Forest.h"
#include "Core/Walks/Climber.h"

namespace lst::frontend {
namespace {

using namespace internal;

class OnlyPiece final : public PieceSource {
public:
  explicit OnlyPiece(const LocalPiece& piece) : piece_(piece) {}

  int count() const override { return 1; }
  bool mayHold(int /*number*/, Id id) const override { return piece_.pointOf(id) >= 0; }
  void visit(int /*number*/, const Monitor& /*monitor*/, const std::function<void(const LocalPiece&)>& use) override {
    use(piece_);
  }

private:
  const LocalPiece& piece_;
};

Quests shareQuests(Ranks& ranks, const SimplifiedGraph& simplified, const ChosenArcs& chosen) {
  Quests quests{simplified.graph.kind, {}, {}, 0};
  for (const auto [position, value] : chosen.contours)
    quests.seeds.push_back(contourSeed(simplified, position, value));
  for (; quests.regionCount < chosen.regions.size(); ++quests.regionCount)
    for (const RegionSlab& slab : slabsOf(simplified, chosen.regions[quests.regionCount]))
      quests.slabs.push_back({quests.regionCount, slab, {}, {}});
  Unpacker(ranks.broadcast(pack(quests.kind, quests.seeds, quests.slabs, quests.regionCount)))
      .into(quests.kind, quests.seeds, quests.slabs, quests.regionCount);
  return quests;
}

/// A graph has only the nearest doubles of its nodes' values, and not even those along its chains.
void findSlabEnds(const RunContext& context, PieceSource& pieces, std::vector<Quests::Slab>& slabs) {
  struct End {
    std::size_t number;
    std::uint64_t key;
    double value;
  };
  const auto idOf = [&](std::size_t end) {
    return end % 2 == 0 ? slabs[end / 2].points.lower : slabs[end / 2].points.upper;
  };
  std::vector<End> found;
  for (int number = 0; number < pieces.count(); ++number) {
    std::vector<std::size_t> wanted;
    for (std::size_t end = 0; end < 2 * slabs.size(); ++end)
      if (pieces.mayHold(number, idOf(end)))
        wanted.push_back(end);
    if (wanted.empty())
      continue;
    pieces.visit(number, context.monitor, [&](const LocalPiece& piece) {
      for (const std::size_t end : wanted)
        if (const Id point = piece.pointOf(idOf(end)); point >= 0)
          found.push_back({end, piece.domain().field().key(point), piece.domain().field().value(point)});
    });
  }
  std::vector<bool> isFound(2 * slabs.size());
  for (const auto [end, key, value] : Unpacker(context.ranks.share(pack(found))).joined<End>()) {
    slabs[end / 2].keys[end % 2] = key;
    slabs[end / 2].values[end % 2] = value;
    isFound[end] = std::isfinite(value);
  }
  if (std::ranges::count(isFound, false) > 0 || std::ranges::any_of(slabs, [](const Quests::Slab& slab) {
        return std::pair(slab.keys[0], slab.points.lower) >= std::pair(slab.keys[1], slab.points.upper);
      }))
    throwForeignGraph();
}

std::vector<Lead> firstLeads(const Quests& quests) {
  std::vector<Lead> leads;
  for (const ContourSeed& seed : quests.seeds)
    leads.push_back({leads.size(), seed.vertex, isMergeTree(quests.kind) ? seed.vertex : seed.neighbour});
  for (const Quests::Slab& slab : quests.slabs) {
    const auto [lower, seed, upper] = slab.points;
    const Id tip = quests.kind == GraphKind::Join ? lower : upper;
    leads.push_back(isMergeTree(quests.kind) ? Lead{leads.size(), tip, tip} : Lead{leads.size(), lower, seed});
  }
  return leads;
}

/// What tells which whole contour a part belongs to, and the part's size.
void describePart(const LocalPiece& piece, const Contour& part, GraphKind kind, Bytes& bytes, const Monitor& monitor) {
  std::vector<std::array<Id, 2>> sharedEdges;
  for (const EdgePoint& point : part.points)
    if (isMergeTree(kind) && piece.mayBeShared(point.a) && piece.mayBeShared(point.b))
      sharedEdges.push_back({piece.idOf(point.a), piece.idOf(point.b)});
  const auto [low, high] = leastEdgeOf(part);
  put(bytes, part.seed, piece.idOf(low), piece.idOf(high), sharedEdges);
  gaugePart(piece, part, monitor).putInto(bytes);
}

struct WholeContours {
  std::vector<std::size_t> seeds;
  std::vector<ContourSize> sizes;
  /// By rank, the number of each of its parts' contours.
  std::vector<std::vector<std::size_t>> ofParts;
};

WholeContours joinParts(const std::vector<Bytes>& messages, const Quests& quests) {
  // A part's seed and least edge.
  using Name = std::tuple<std::size_t, Id, Id>;
  WholeContours whole;
  std::vector<Name> names;
  std::vector<Bytes> gauges;
  std::vector<std::pair<Name, Index>> meetings;
  for (const Bytes& message : messages) {
    std::vector<std::size_t>& numbers = whole.ofParts.emplace_back();
    for (Unpacker in(message); !in.done();) {
      const auto part = Index(numbers.emplace_back(names.size()));
      auto& [seed, low, high] = names.emplace_back();
      in.into(seed, low, high);
      for (const auto& edge : in.take<std::vector<std::array<Id, 2>>>())
        meetings.push_back({{seed, edge[0], edge[1]}, part});
      if (!isMergeTree(quests.kind))
        meetings.push_back({{seed, 0, 0}, part});
      ContourGauge gauge;
      gauge.addFrom(in);
      gauge.putInto(gauges.emplace_back());
    }
  }
  std::ranges::sort(meetings);
  UnionFind contours(names.size());
  for (std::size_t i = 1; i < meetings.size(); ++i)
    if (meetings[i - 1].first == meetings[i].first)
      contours.unite(meetings[i - 1].second, meetings[i].second);

  std::vector<Index> order(names.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index part) { return names[part]; });
  std::vector<Index> numbers(names.size(), noIndex);
  std::vector<std::vector<Index>> parts;
  for (const Index part : order) {
    if (Index& number = numbers[contours.find(part)]; number == noIndex) {
      number = Index(parts.size());
      parts.emplace_back();
      whole.seeds.push_back(std::get<0>(names[part]));
    }
    parts[numbers[contours.find(part)]].push_back(part);
  }
  for (const std::vector<Index>& list : parts) {
    ContourGauge gauge;
    for (const Index part : list) {
      Unpacker in(gauges[part]);
      gauge.addFrom(in);
    }
    const ContourSize size = gauge.size();
    whole.sizes.push_back({size.area, std::abs(size.enclosedVolume)});
  }
  for (std::vector<std::size_t>& list : whole.ofParts)
    for (std::size_t& part : list)
      part = numbers[contours.find(Index(part))];
  if (!messages.empty() && std::set(whole.seeds.begin(), whole.seeds.end()).size() != quests.seeds.size())
    throwForeignGraph();
  return whole;
}

} // namespace

std::unique_ptr<PieceSource> onlyPiece(const LocalPiece& piece) {
  return std::make_unique<OnlyPiece>(piece);
}

struct PieceTracer::State {
  const Monitor& monitor;
  PieceSource& pieces;
  Quests quests;
  std::vector<Follower> followers = {};
  std::vector<std::size_t> seeds = {};
  std::vector<ContourSize> sizes = {};
};

PieceTracer::PieceTracer(const RunContext& context, PieceSource& pieces, const SimplifiedGraph& simplified,
                         const ChosenArcs& chosen)
    : state_(std::make_unique<State>(State{context.monitor, pieces, shareQuests(context.ranks, simplified, chosen)})) {
  Ranks& ranks = context.ranks;
  Quests& quests = state_->quests;
  std::vector<Follower>& followers = state_->followers;
  findSlabEnds(context, pieces, quests.slabs);
  followers.assign(pieces.count(), {quests, context.monitor});
  std::vector<Bytes> parts(followers.size());
  for (std::vector<Lead> leads = firstLeads(quests); !leads.empty();) {
    std::vector<Lead> news;
    for (int number = 0; number < pieces.count(); ++number) {
      Follower& follower = followers[number];
      // With what the pieces before it have just told, it need seldom be read again.
      std::vector<Lead> own;
      for (const std::vector<Lead>* list : {&leads, &news})
        std::ranges::copy_if(*list, std::back_inserter(own), [&](const Lead& lead) {
          return pieces.mayHold(number, lead.high) && !follower.knows(lead);
        });
      if (own.empty())
        continue;
      pieces.visit(number, context.monitor, [&](const LocalPiece& piece) {
        const std::size_t known = follower.contours.size();
        follower.follow(piece, own, news);
        for (const Contour& part : std::span(follower.contours).subspan(known))
          describePart(piece, part, quests.kind, parts[number], context.monitor);
      });
    }
    leads = Unpacker(ranks.share(pack(news))).joined<Lead>();
  }

  Bytes message;
  for (const Bytes& bytes : parts)
    putRaw(message, bytes.data(), bytes.size());
  const WholeContours whole = joinParts(ranks.gather(std::move(message)), quests);
  std::vector<std::size_t> numbers;
  Unpacker(ranks.scatter([&](int rank) {
    return pack(whole.seeds, whole.sizes, whole.ofParts[rank]);
  })).into(state_->seeds, state_->sizes, numbers);
  auto number = numbers.begin();
  for (Follower& follower : followers) {
    for (Contour& part : follower.contours)
      part.seed = *number++;
    std::ranges::stable_sort(follower.contours, {}, &Contour::seed);
  }
}

PieceTracer::~PieceTracer() = default;

const std::vector<std::size_t>& PieceTracer::seedsOfContours() const {
  return state_->seeds;
}

const std::vector<ContourSize>& PieceTracer::sizes() const {
  return state_->sizes;
}

void PieceTracer::forEachPiece(const std::function<void(const LocalPiece&, PieceShapes)>& use) {
  for (int number = 0; number < state_->pieces.count(); ++number) {
    Follower& follower = state_->followers[number];
    if (!follower.contours.empty() || follower.hasRegions())
      state_->pieces.visit(number, state_->monitor, [&](const LocalPiece& piece) {
        use(piece, {std::move(follower.contours), follower.regions(piece)});
      });
  }
}

} // namespace lst::frontend
