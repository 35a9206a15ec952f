#include "Core/Gluing/CutGraph.h"

#include "Core/Gluing/MergeTreeOfArcs.h"
#include "Core/Trees/Arcs.h"

#include <algorithm>

namespace lst::internal {

CutGraph::CutGraph(const GluedGraph& glued, GraphKind kind, const std::vector<bool>& isKept, const Monitor& monitor)
    : placeOfEvent(glued.heights().size()) {
  forest.kind = kind;
  if (isMergeTree(kind))
    keepComponents(glued, monitor);
  else
    keepContours(glued, isKept, monitor);
}

void CutGraph::addNode(const GluedGraph& glued, Index event, bool isCap) {
  forest.nodes.push_back({isCap ? -1 : Id(glued.heights()[event].tie / 2)});
  eventOfNode.push_back(event);
}

void CutGraph::keepContours(const GluedGraph& glued, const std::vector<bool>& isKept, const Monitor& monitor) {
  const Buffer<GluedGraph::Link>& links = glued.links();
  std::vector<std::array<Index, 2>> degrees(placeOfEvent.size());
  Buffer<Index> linkAbove(placeOfEvent.size());
  for (Index link = 0; link < links.size(); ++link) {
    ++degrees[links[link].upper][0];
    ++degrees[links[link].lower][1];
    linkAbove[links[link].lower] = link;
  }

  const std::vector<Index> cuts = glued.linksToCut(monitor);
  const std::vector<std::vector<Index>> strands = glued.strandsOf(cuts, monitor);
  Buffer<Index> nodeOfEvent(placeOfEvent.size(), noIndex);
  Buffer<Index> capOfLink(links.size(), noIndex);
  for (Index event = 0, cut = 0; event < placeOfEvent.size(); ++event) {
    for (; cut < cuts.size() && links[cuts[cut]].upper == event; ++cut) {
      capOfLink[cuts[cut]] = Index(forest.nodes.size());
      for (const Index strand : strands[cut])
        capsOfStrands.push_back({strand, capOfLink[cuts[cut]]});
      addNode(glued, event, true);
    }
    if (degrees[event] != std::array<Index, 2>{1, 1} || (!isKept.empty() && isKept[event])) {
      placeOfEvent[event].fill(nodeOfEvent[event] = Index(forest.nodes.size()));
      addNode(glued, event, false);
    }
  }
  std::ranges::sort(capsOfStrands);

  std::vector<Index> passed;
  for (Index first = 0; first < links.size(); ++first) {
    checkSometimes(monitor, first);
    const Index lower = nodeOfEvent[links[first].lower];
    if (lower == noIndex)
      continue;
    Index last = first;
    for (passed.clear(); nodeOfEvent[links[last].upper] == noIndex; last = linkAbove[links[last].upper])
      passed.push_back(links[last].upper);
    const Index upper = std::min(capOfLink[last], nodeOfEvent[links[last].upper]);
    for (const Index event : passed)
      placeOfEvent[event] = {lower, upper};
    forest.arcs.push_back({NodeId(lower), NodeId(upper)});
  }
  std::ranges::sort(forest.arcs, {}, [](const Arc& arc) { return std::pair(arc.lower, arc.upper); });
}

void CutGraph::keepComponents(const GluedGraph& glued, const Monitor& monitor) {
  std::vector<Arc> arcs;
  for (const GluedGraph::Link& link : glued.links())
    arcs.push_back({NodeId(link.lower), NodeId(link.upper)});
  PathNodes nodes;
  const Forest tree = mergeTreeOfArcs(Index(placeOfEvent.size()), arcs, forest.kind, nodes, monitor);
  for (const Index event : nodes.junctions)
    addNode(glued, event, false);
  writeArcs(tree, {}, {}, forest, monitor);
  for (Index event = 0; event < placeOfEvent.size(); ++event) {
    const Index near = (forest.kind == GraphKind::Join ? nodes.ofMinimum : nodes.ofMaximum)[event];
    const Index far = eventOfNode[near] == event ? near : tree.parent[near];
    placeOfEvent[event] = {std::min(near, far), std::max(near, far)};
  }
}

} // namespace lst::internal
