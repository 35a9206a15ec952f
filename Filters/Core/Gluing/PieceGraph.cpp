#include "Core/Gluing/PieceGraph.h"

#include "Core/Gluing/RootedArcs.h"
#include "Core/Reeb/Loops.h"
#include "Core/Support/SortedRuns.h"
#include "Core/Trees/PathGraph.h"

#include <algorithm>

namespace lst::internal {
namespace {

/// Makes junctions of points that are none yet.
void pinPoints(const Domain& domain, std::vector<Index> points, MeshSteps& mesh) {
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  const auto known = std::ptrdiff_t(mesh.junctions.size());
  for (const Index point : points) {
    const auto end = mesh.junctions.begin() + known;
    if (const auto at =
            std::ranges::lower_bound(mesh.junctions.begin(), end, point, {}, &MeshSteps::MeshJunction::vertex);
        at != end && at->vertex == point) {
      at->pinned = true;
      continue;
    }
    if (point >= domain.pointCount() || mesh.up[point] == noIndex)
      throw Error("The parts of the mesh do not fit together. The input may have changed while it was read.");
    mesh.junctions.push_back({point, Index(mesh.steps.size()), 1, 1, true});
    mesh.steps.insert(mesh.steps.end(), {{mesh.down[point], mesh.down[point]}, {mesh.up[point], mesh.up[point]}});
  }
  std::ranges::inplace_merge(mesh.junctions, mesh.junctions.begin() + known, {}, &MeshSteps::MeshJunction::vertex);
}

/// Each strand goes on into its largest subtree, so that a rising path meets few.
class Strands {
public:
  explicit Strands(const RootedArcs& rooted) : ofNode_(rooted.arcOf.size(), noIndex) {
    const auto& parents = rooted.forest.parent;
    const auto nodes = std::span(rooted.forest.order).subspan(rooted.unwantedCount);
    Buffer<Index> sizes(parents.size(), 1);
    Buffer<Index> heaviest(parents.size(), noIndex);
    for (const Index node : nodes) {
      const Index parent = parents[node];
      if (parent == noIndex)
        continue;
      sizes[parent] += sizes[node];
      if ((parents[parent] == noIndex || (node < parent) == (parent < parents[parent])) &&
          (heaviest[parent] == noIndex || sizes[node] > sizes[heaviest[parent]]))
        heaviest[parent] = node;
    }
    for (std::size_t i = nodes.size(); i-- > 0;) {
      const Index node = nodes[i];
      const Index parent = parents[node];
      const bool goesOn = parent != noIndex && heaviest[parent] == node;
      ofNode_[node] = goesOn ? ofNode_[parent] : count();
      if (!goesOn)
        attachments_.push_back(parent);
    }
  }

  Index count() const { return Index(attachments_.size()); }
  /// That of the arc to its parent.
  Index of(Index node) const { return ofNode_[node]; }

  /// Appends the rising path between two nodes.
  void addLegs(Index from, Index to, std::vector<PieceSummary::Leg>& legs) const {
    // A strand's number is higher than that of the one it is attached to.
    auto gap = std::ptrdiff_t(legs.size());
    while (from != noIndex && to != noIndex && of(from) != of(to)) {
      if (of(from) > of(to)) {
        legs.insert(legs.begin() + gap++, {of(from), attachments_[of(from)]});
        from = attachments_[of(from)];
      } else {
        legs.insert(legs.begin() + gap, {of(to), to});
        to = attachments_[of(to)];
      }
    }
    if (from > to || to == noIndex)
      throw Error("A path along a border does not rise in the graph. Please report this as a bug.");
    if (from != to)
      legs.insert(legs.begin() + gap, {of(to), to});
  }

private:
  std::vector<Index> ofNode_;
  std::vector<Index> attachments_;
};

/// Lists, for each node that is kept, the strands of its arcs. Returns the nodes' new numbers.
std::vector<Index> listTouches(const Graph& graph, std::span<const Index> strandOfArc, const Strands& strands,
                               const std::vector<bool>& isPinned, PieceSummary& summary) {
  std::vector<PieceSummary::Touch> ends;
  for (std::size_t arc = 0; arc < graph.arcs.size(); ++arc) {
    if (strandOfArc[arc] != noIndex) {
      ends.push_back({Index(graph.arcs[arc].lower), strandOfArc[arc], 0, 1});
      ends.push_back({Index(graph.arcs[arc].upper), strandOfArc[arc], 1, 0});
    }
  }
  std::ranges::sort(ends, {}, [](const auto& end) { return std::uint64_t(end.node) << 32 | end.strand; });
  std::vector<Index> numbers(graph.nodes.size(), noIndex);
  Index count = 0;
  auto& touches = summary.touches;
  auto end = ends.begin();
  for (Index node = 0; node < graph.nodes.size(); ++node) {
    const std::size_t first = touches.size();
    for (; end != ends.end() && end->node == node; ++end) {
      if (touches.size() > first && touches.back().strand == end->strand)
        touches.back().falls = touches.back().rises = 1;
      else
        touches.push_back({count, end->strand, end->falls, end->rises});
    }
    if (isPinned[node] && touches.size() == first)
      touches.push_back({count, strands.of(node), 0, 0});
    if (!isPinned[node] && touches.size() == first + 1 && touches.back().falls != 0 && touches.back().rises != 0)
      touches.pop_back();
    if (touches.size() > first)
      numbers[node] = count++;
  }
  return numbers;
}

} // namespace

PieceGraph::PieceGraph(const Domain& domain, MeshSteps steps, std::span<const Threads> borders,
                       std::vector<Index> pinned, std::span<ArcId> segmentation, const Monitor& monitor)
    : domain_(domain), borders_(borders) {
  EdgeSet edges;
  for (const Threads& threads : borders) {
    for (std::size_t i = 0; i < threads.size(); ++i) {
      const auto thread = threads[i];
      pinned.insert(pinned.end(), {thread.front(), thread.back()});
      for (std::size_t next = 1; next < thread.size(); ++next)
        edges.push_back(edgeKey(thread[next - 1], thread[next]));
    }
  }
  pinPoints(domain, std::move(pinned), steps);
  CutMesh mesh = cutAtAllSuspects(domain, std::move(steps), monitor, std::move(edges));
  PathGraph built =
      buildGraph(MeshPaths(domain, std::move(mesh.steps)), GraphKind::Contour, mesh.caps, segmentation, monitor);
  graph_ = std::move(built.graph);
  cutArcs_ = std::move(built.cutArcs);
  for (const auto& [edge, cut] : mesh.crossings)
    crossings_.emplace_back(edge, cutArcs_[cut]);
  std::ranges::sort(crossings_, {}, [&](const auto& at) { return std::pair(at.first, graph_.arcs[at.second].upper); });
}

Index PieceGraph::nodeAt(Index point) const {
  const auto found = std::ranges::partition_point(
      graph_.nodes, [&](const Node& node) { return domain_.field().below(node.vertex, point); });
  return found != graph_.nodes.end() && found->vertex == point ? Index(found - graph_.nodes.begin()) : noIndex;
}

PieceSummary PieceGraph::summarise(Detail detail, const std::function<Id(Index)>& idOf,
                                   std::vector<Index>& strandOfArc) const {
  std::vector<bool> isPinned(graph_.nodes.size(), detail == Detail::Whole);
  std::vector<bool> isCut(graph_.arcs.size());
  for (const ArcId arc : cutArcs_)
    isCut[arc] = isPinned[graph_.arcs[arc].lower] = isPinned[graph_.arcs[arc].upper] = true;
  std::vector<Index> ends;
  for (const Threads& threads : borders_)
    for (std::size_t i = 0; i < threads.size(); ++i)
      for (const Index point : {threads[i].front(), threads[i].back()})
        isPinned[ends.emplace_back(nodeAt(point))] = true;

  const RootedArcs rooted(graph_.nodes.size(), graph_.arcs, isCut, isPinned);
  const Strands strands(rooted);
  PieceSummary summary;
  summary.strandCount = strands.count();
  strandOfArc.assign(graph_.arcs.size(), noIndex);
  for (Index node = 0; node < graph_.nodes.size(); ++node)
    if (rooted.arcOf[node] != noIndex)
      strandOfArc[rooted.arcOf[node]] = strands.of(node);
  for (const ArcId arc : cutArcs_)
    strandOfArc[arc] = summary.strandCount++;
  PathEnds::checkSize(2 * std::size_t(summary.strandCount));

  auto end = ends.begin();
  for (const Threads& threads : borders_) {
    for (std::size_t i = 0; i < threads.size(); ++i) {
      const auto thread = threads[i];
      Index from = *end++;
      summary.legs.push_back({threads.other | PieceSummary::startFlag, from});
      for (std::size_t next = 1; next < thread.size() && !crossings_.empty(); ++next) {
        for (const auto& [edge, arc] :
             runOf(crossings_, &std::pair<std::uint64_t, ArcId>::first, edgeKey(thread[next - 1], thread[next]))) {
          strands.addLegs(from, graph_.arcs[arc].lower, summary.legs);
          summary.legs.push_back({strandOfArc[arc], from = graph_.arcs[arc].upper});
        }
      }
      strands.addLegs(from, *end++, summary.legs);
    }
  }

  const std::vector<Index> numbers = listTouches(graph_, strandOfArc, strands, isPinned, summary);
  for (PieceSummary::Leg& leg : summary.legs)
    leg.node = numbers[leg.node];
  for (std::size_t node = 0; node < numbers.size(); ++node)
    if (const auto point = Index(graph_.nodes[node].vertex); numbers[node] != noIndex)
      summary.heights.push_back(Place::of(domain_.field(), point, idOf(point)).height);
  return summary;
}

} // namespace lst::internal
