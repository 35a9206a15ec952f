#include "Core/Gluing/GluedGraph.h"

#include "Core/Support/IdMap.h"
#include "Core/Support/ParallelSort.h"
#include "Core/Support/UnionFind.h"

#include <algorithm>

namespace lst::internal {
namespace {

using Leg = PieceSummary::Leg;

[[noreturn]] void throwMisfit() {
  throw Error("The parts of the mesh do not fit together. The input may have changed while it was read.");
}

bool startsThread(const Leg& leg) {
  return leg.strand >= PieceSummary::startFlag;
}

/// Those of the threads on the border with one other piece.
std::span<const Leg> legsToward(const PieceSummary& piece, Index other) {
  const auto startOf = [&](Index number) {
    return std::ranges::partition_point(piece.legs, [&](const Leg& leg) {
      const Leg* start = &leg;
      while (!startsThread(*start))
        --start;
      return (start->strand ^ PieceSummary::startFlag) < number;
    });
  };
  return {startOf(other), startOf(other + 1)};
}

/// Neighbouring threads mostly tie the same two strands.
void joinOverlapping(std::vector<TiedStrands::Tie>& ties) {
  std::ranges::sort(ties, {}, [](const auto& tie) { return std::tuple(tie.strands[0], tie.strands[1], tie.from); });
  std::size_t count = 0;
  for (const TiedStrands::Tie& tie : ties) {
    if (count > 0 && ties[count - 1].strands == tie.strands && ties[count - 1].to >= tie.from)
      ties[count - 1].to = std::max(ties[count - 1].to, tie.to);
    else
      ties[count++] = tie;
  }
  ties.resize(count);
}

} // namespace

GluedGraph::GluedGraph(std::span<const PieceSummary> pieces, const Monitor& monitor) {
  std::size_t touchCount = 0;
  for (const PieceSummary& piece : pieces) {
    PathEnds::checkSize(touchCount += piece.touches.size());
    firstNode_.push_back(firstNode_.back() + Index(piece.heights.size()));
    firstStrand_.push_back(firstStrand_.back() + piece.strandCount);
  }
  strands_.strandCount = firstStrand_.back();
  strands_.touches.resize(touchCount);
  findEvents(pieces, monitor);
  tieThreads(pieces, monitor);
  link(monitor);
}

void GluedGraph::findEvents(std::span<const PieceSummary> pieces, const Monitor& monitor) {
  struct PieceNode {
    Height height;
    Index number;
    Index touchCount;
  };
  Buffer<PieceNode> nodes(firstNode_.back());
  forEachChunk(pieces.size(), 1, monitor, [&](std::size_t p, std::size_t /*end*/) {
    for (Index node = 0; node < pieces[p].heights.size(); ++node)
      nodes[firstNode_[p] + node] = {pieces[p].heights[node], firstNode_[p] + node, 0};
    for (const PieceSummary::Touch& touch : pieces[p].touches)
      ++nodes[firstNode_[p] + touch.node].touchCount;
  });
  sortInParallel(nodes, [](const PieceNode& a, const PieceNode& b) {
    return std::tie(a.height.key, a.height.tie, a.number) < std::tie(b.height.key, b.height.tie, b.number);
  });
  eventOfNode_.resize(nodes.size());
  Buffer<Index> nextTouch(nodes.size());
  Index touchCount = 0;
  for (const PieceNode& node : nodes) {
    if (heights_.empty() || heights_.back() != node.height) {
      heights_.push_back(node.height);
      strands_.firstTouch.push_back(touchCount);
    }
    eventOfNode_[node.number] = Index(heights_.size() - 1);
    nextTouch[node.number] = std::exchange(touchCount, touchCount + node.touchCount);
  }
  strands_.firstTouch.push_back(touchCount);
  forEachChunk(pieces.size(), 1, monitor, [&](std::size_t p, std::size_t /*end*/) {
    for (const PieceSummary::Touch& touch : pieces[p].touches)
      strands_.touches[nextTouch[firstNode_[p] + touch.node]++] = {
          eventOf(p, touch.node), firstStrand_[p] + touch.strand, touch.falls != 0, touch.rises != 0};
  });
}

void GluedGraph::tieThreads(std::span<const PieceSummary> pieces, const Monitor& monitor) {
  std::vector<std::vector<TiedStrands::Tie>> ties(pieces.size());
  forEachChunk(pieces.size(), 1, monitor, [&](std::size_t own, std::size_t /*end*/) {
    for (std::span<const Leg> rest = pieces[own].legs; !rest.empty();) {
      const Index other = rest.front().strand ^ PieceSummary::startFlag;
      const auto near = legsToward(pieces[own], other);
      const auto far = legsToward(pieces[other], Index(own));
      rest = rest.subspan(near.size());
      auto a = near.begin();
      auto b = far.begin();
      for (Index from = 0; other > own && a != near.end() && b != far.end();) {
        const std::array ends = {eventOf(own, a->node), eventOf(other, b->node)};
        if (startsThread(*a) != startsThread(*b) || (startsThread(*a) && ends[0] != ends[1]))
          throwMisfit();
        const Index to = std::ranges::min(ends);
        if (!startsThread(*a))
          ties[own].push_back({{firstStrand_[own] + a->strand, firstStrand_[other] + b->strand}, from, to});
        from = to;
        a += int(ends[0] == to);
        b += int(ends[1] == to);
      }
      if (far.empty() || (other > own && (a != near.end() || b != far.end())))
        throwMisfit();
    }
    joinOverlapping(ties[own]);
  });
  strands_.ties = concatenate(ties, monitor);
}

void GluedGraph::link(const Monitor& monitor) {
  const Buffer<TouchClasses> classes = classifyTouches(strands_, monitor);
  Buffer<Index> linkAbove(classes.size());
  linkBelow_.assign(classes.size(), noIndex);
  for (Index touch = 0; touch < classes.size(); ++touch) {
    checkSometimes(monitor, touch);
    const auto [event, strand, falls, rises] = strands_.touches[touch];
    if (falls) {
      Link& below = links_[linkBelow_[touch] = linkAbove[classes[touch].origin]];
      below = {below.lower, event, strand, classes[touch].strandsBelow};
    }
    if (classes[touch].leader == touch) {
      linkAbove[touch] = Index(links_.size());
      links_.push_back({event, noIndex, 0, 0});
    } else if (rises) {
      linkAbove[touch] = linkAbove[classes[touch].leader];
    }
  }
  if (std::ranges::find(links_, noIndex, &Link::upper) != links_.end())
    throwMisfit();
}

std::vector<Index> GluedGraph::linksToCut(const Monitor& monitor) const {
  std::vector<Index> cuts;
  std::vector<Index> below;
  UnionFind components(heights_.size());
  for (Index event = 0; event < heights_.size(); ++event) {
    checkSometimes(monitor, event);
    below.clear();
    std::remove_copy(&linkBelow_[strands_.firstTouch[event]], linkBelow_.data() + strands_.firstTouch[event + 1],
                     std::back_inserter(below), noIndex);
    std::ranges::sort(below, {}, [&](Index link) { return std::pair(~links_[link].strandCount, link); });
    below.erase(std::unique(below.begin(), below.end()), below.end());
    for (const Index link : below)
      if (!components.unite(links_[link].lower, event))
        cuts.push_back(link);
  }
  return cuts;
}

std::vector<std::vector<Index>> GluedGraph::strandsOf(std::span<const Index> cuts, const Monitor& monitor) const {
  std::vector<std::vector<Index>> tiesOf(cuts.empty() ? 0 : strands_.strandCount);
  for (Index tie = 0; tie < strands_.ties.size() && !cuts.empty(); ++tie)
    for (const Index strand : strands_.ties[tie].strands)
      tiesOf[strand].push_back(tie);
  std::vector<std::vector<Index>> members(cuts.size());
  forEachChunk(cuts.size(), 16, monitor, [&](std::size_t begin, std::size_t end) {
    IdMap<Index> seen;
    for (std::size_t cut = begin; cut < end; ++cut) {
      const Link& link = links_[cuts[cut]];
      std::vector<Index>& found = members[cut] = {link.strand};
      seen.clear();
      seen.insert(link.strand);
      for (std::size_t next = 0; found.size() < link.strandCount && next < found.size(); ++next) {
        for (const Index number : tiesOf[found[next]]) {
          const auto& [pair, from, to] = strands_.ties[number];
          if (const Index other = pair[0] ^ pair[1] ^ found[next];
              from < link.upper && to >= link.upper && seen.insert(other))
            found.push_back(other);
        }
      }
    }
  });
  return members;
}

} // namespace lst::internal
