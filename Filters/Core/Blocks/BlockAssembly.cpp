#include "Core/Blocks/BlockAssembly.h"

#include "Core/Betti/Curves.h"
#include "Core/Support/ParallelSort.h"
#include "Core/Trees/Arcs.h"

namespace lst::internal {

BlockAssembly::BlockAssembly(const GridTask& task, BlockTrees trees, bool countPoints, const Monitor& monitor)
    : task_(task), countPoints_(countPoints), monitor_(monitor) {
  Buffer<Index> anchorNodes;
  Buffer<Place> anchorPlaces;
  for (Index node = 0; node < trees.nodes.size(); ++node) {
    if (trees.nodes[node].isAnchor) {
      anchorNodes.push_back(node);
      anchorPlaces.push_back(trees.nodes[node].place);
    }
  }
  const auto nearest = dropRegularNodes(trees, [](const BlockTrees::Node& node) { return node.isEvent; });
  PathNodes nodes{Buffer<Index>(trees.nodes.size()), {}, {}};
  std::iota(nodes.junctions.begin(), nodes.junctions.end(), 0);
  for (const Index node : anchorNodes) {
    nodes.ofMinimum.push_back(nearest[0][node]);
    nodes.ofMaximum.push_back(nearest[1][node]);
  }
  const Forest forest = makeForest(trees.trees, task.kind, nodes, monitor);

  for (const Index node : nodes.junctions)
    places_.push_back(trees.nodes[node].place);
  listNodes();
  locator_.emplace(forest, monitor);
  locator_->relabel(writeArcs(forest, {}, {}, graph_, monitor), monitor);
  nodeArcs_ = arcsOfNodes(graph_);
  graph_.pointCounts.resize(countPoints ? graph_.arcs.size() : 0);
  if (task.kind == GraphKind::Betti)
    changes_.emplace(graph_);

  anchors_.resize(anchorPlaces.size());
  forEachIndex(anchors_.size(), monitor, [&](std::size_t i) {
    const Place& place = anchorPlaces[i];
    Anchor& anchor = anchors_[i] = {place.point, nodes.ofMinimum[i], nodes.ofMaximum[i]};
    // The way to these two need not be monotone. That to the ends of the anchor's own arc is, which keeps searches
    // short.
    if (!isMergeTree(task.kind) && anchor.low != anchor.high) {
      const auto rank = Index(std::lower_bound(places_.begin(), places_.end(), place) - places_.begin());
      const Arc& arc = graph_.arcs[locator_->find(anchor.low, anchor.high, rank)];
      anchor = {place.point, Index(arc.lower), Index(arc.upper)};
    }
  });
  sortInParallel(anchors_, [](const Anchor& a, const Anchor& b) { return a.point < b.point; });
}

BlockAssembly::BlockAssembly(const GridTask& task, const BlockPart& part, bool countPoints, const Monitor& monitor)
    : task_(task), countPoints_(countPoints), monitor_(monitor), places_(part.places.begin(), part.places.end()),
      anchors_(part.anchors.begin(), part.anchors.end()),
      nodeArcs_(part.whole.arcOfNode.begin(), part.whole.arcOfNode.end()) {
  listNodes();
  graph_.arcs = part.arcs;
  locator_.emplace(locateOn(graph_, monitor));
}

void BlockAssembly::listNodes() {
  graph_.kind = task_.kind;
  graph_.interpolation = task_.interpolation;
  Buffer<Height> heights;
  for (const Place& place : places_) {
    graph_.nodes.push_back({place.vertex(), place.value});
    heights.push_back(place.height);
    nodePoints_.push_back(place.point);
  }
  numberSaddles(graph_);
  sortInParallel(nodePoints_);
  ranks_.emplace(std::move(heights), monitor_);
}

BlockPart BlockAssembly::partFor(std::span<const Id> extrema) {
  if (!parts_)
    parts_.emplace(graph_, monitor_);
  BlockPart part;
  std::vector<Index> ends;
  for (const Id point : extrema) {
    const Anchor& anchor = part.anchors.emplace_back(anchorAt(point));
    ends.insert(ends.end(), {anchor.low, anchor.high});
  }
  part.whole = parts_->between(ends);
  part.arcs = parts_->arcsOf(part.whole);
  for (const Index node : part.whole.nodes)
    part.places.push_back(places_[node]);
  for (Anchor& anchor : part.anchors)
    anchor = {anchor.point, part.whole.placeOf(anchor.low), part.whole.placeOf(anchor.high)};
  std::ranges::sort(part.anchors, {}, &Anchor::point);
  return part;
}

Index BlockAssembly::nodeAt(const Place& place) const {
  const auto found = std::lower_bound(places_.begin(), places_.end(), place);
  return found != places_.end() && *found == place ? Index(found - places_.begin()) : noIndex;
}

bool BlockAssembly::needs(const Block& block) const {
  bool found = !block.owned.empty() && tallies();
  block.owned.forEachRow([&](const std::array<Id, 3>& row) {
    const Id first = block.whole.indexOf(row);
    const auto next = found ? nodePoints_.end() : std::lower_bound(nodePoints_.begin(), nodePoints_.end(), first);
    found |= next != nodePoints_.end() && *next < first + block.owned.size()[0];
  });
  return found;
}

void BlockAssembly::label(const Block& block, const ArcFinder& finder, const Paths& paths,
                          std::span<ArcId> labels) const {
  const Id length = block.held.size()[0];
  forEachChunk(labels.size() / length, (1 << 14) / length + 1, monitor_, [&](std::size_t begin, std::size_t end) {
    for (Id first = Id(begin) * length; first < Id(end) * length; first += length) {
      const Id firstId = block.globalId(first);
      finder.label(paths, Index(first), Index(first + length), firstId, &labels[first]);
      // Few rows have a node, and this test vectorises.
      const auto row = labels.subspan(first, length);
      const bool hasNode = std::accumulate(row.begin(), row.end(), 0, std::bit_or()) < 0;
      for (Id x = 0; hasNode && x < length; ++x)
        if (labels[first + x] < 0)
          labels[first + x] = nodeArcs_[nodeAt(Place::of(paths.domain().field(), Index(first + x), firstId + x))];
    }
  });
}

void BlockAssembly::tally(const Block& block, const BlockPaths& local, std::span<const ArcId> labels,
                          BlockFacts& facts) const {
  std::vector<Index>& scratch = scratch_.local();
  scratch.resize(graph_.arcs.size());
  block.owned.forEachRow([&, counts = scratch.data()](const std::array<Id, 3>& row) {
    for (const ArcId arc : labels.subspan(block.held.indexOf(row), block.owned.size()[0]))
      if (counts[arc]++ == 0) [[unlikely]]
        facts.arcs.push_back({arc, 0, {}});
  });
  // From here on it has each arc's position in the facts.
  for (Index position = 0; position < facts.arcs.size(); ++position)
    facts.arcs[position].pointCount = std::exchange(scratch[facts.arcs[position].arc], position);
  for (const PointChange& change : local.sideChanges()) {
    const Arc& arc = graph_.arcs[labels[change.vertex]];
    const Id id = block.globalId(change.vertex);
    if (graph_.nodes[arc.lower].vertex != id && graph_.nodes[arc.upper].vertex != id)
      facts.arcs[scratch[labels[change.vertex]]].change += change.difference();
  }
  for (const BlockFacts::OfArc& arc : facts.arcs)
    scratch[arc.arc] = 0;
}

BlockFacts BlockAssembly::visit(const BlockPaths& local, std::span<ArcId> labels) const {
  BlockFacts facts;
  const Block& block = local.block();
  const GridPaths& paths = local.paths();
  Buffer<Approach> fromMinimum(paths.minimumCount());
  Buffer<Approach> fromMaximum(paths.maximumCount());
  Buffer<Index> nodeOfJunction(paths.junctionCount());
  forEachChunk(paths.junctionCount(), 1 << 12, monitor_, [&](std::size_t begin, std::size_t end) {
    Junction junction;
    for (auto j = Index(begin); j < end; ++j) {
      const Place place = local.placeOf(j);
      nodeOfJunction[j] = block.owns(paths.vertexOf(j)) ? nodeAt(place) : noIndex;
      paths.read(j, junction);
      if (junction.lowerCount > 0 && junction.upperCount > 0)
        continue;
      const Anchor& anchor = anchorAt(place.point);
      if (junction.lowerCount == 0)
        fromMinimum[junction.minima[0]] = Approach::from(locator_->chainOf(anchor.low));
      else
        fromMaximum[junction.maxima[0]] = Approach::from(locator_->chainOf(anchor.high));
    }
  });

  Junction junction;
  const auto& sides = local.sideChanges();
  for (Index j = 0; j < paths.junctionCount(); ++j) {
    checkSometimes(monitor_, j);
    const Index node = nodeOfJunction[j];
    if (node == noIndex)
      continue;
    paths.read(j, junction);
    const auto [lowerEuler, upperEuler] = paths.linkEuler(j);
    const Index point = paths.vertexOf(j);
    BlockFacts::OfNode fact{NodeId(node),
                            classify(junction.lowerCount, junction.upperCount, paths.domain().dimension()),
                            {point, lowerEuler, upperEuler, 0, 0},
                            {block.globalId(point)}};
    if (graph_.nodes[node].saddle >= 0) {
      fact.saddle = paths.saddleOf(j);
      for (Id* id : {&fact.saddle.corner, &fact.saddle.edges[0][0], &fact.saddle.edges[0][1], &fact.saddle.edges[1][0],
                     &fact.saddle.edges[1][1]})
        *id = block.globalId(*id);
    } else if (const auto side =
                   std::partition_point(sides.begin(), sides.end(), [&](auto& s) { return s.vertex < point; });
               side != sides.end() && side->vertex == point) {
      fact.change = *side;
    }
    facts.nodes.push_back(fact);
    // Backwards, so that the lowest id wins where several paths rise into one arc.
    for (int path = isMergeTree(task_.kind) ? 0 : junction.upperCount; path-- > 0;) {
      const auto stretch =
          locator_->findStretch(locator_->chainOf(node), fromMaximum[junction.maxima[path]].above, node + 1);
      facts.seeds.push_back(
          {ArcId(locator_->labelOn(stretch.chain, node + 1)), block.globalId(junction.upperNeighbours[path])});
    }
  }

  Buffer<ArcId> ownLabels(labels.empty() && tallies() ? block.held.pointCount() : 0);
  labels = labels.empty() ? std::span(ownLabels) : labels;
  label(block, {*ranks_, *locator_, fromMinimum, fromMaximum}, paths, labels);
  if (tallies())
    tally(block, local, labels, facts);
  return facts;
}

void BlockAssembly::add(const BlockFacts& facts) {
  for (const BlockFacts::OfNode& fact : facts.nodes) {
    Node& node = graph_.nodes[fact.node];
    node.type = fact.type;
    if (node.saddle >= 0)
      graph_.saddles[node.saddle] = fact.saddle;
    if (changes_)
      changes_->ofNode[fact.node] = fact.change;
  }
  for (const BlockFacts::Seed& fact : facts.seeds)
    graph_.arcs[fact.arc].seed = fact.seed;
  for (const BlockFacts::OfArc& fact : facts.arcs) {
    if (countPoints_)
      graph_.pointCounts[fact.arc] += fact.pointCount;
    if (changes_)
      changes_->ofArc[fact.arc] += fact.change;
  }
}

BettiTree BlockAssembly::finish(const std::array<Id, 3>& size) && {
  std::vector<BettiRange> curves;
  if (changes_) {
    const DomainShape box = describeBox(size, graph_);
    graph_.shapes = findShapes(graph_, box.dimension, *changes_, {}, {}, monitor_);
    curves = findCurves(graph_, *changes_, box, nullptr, monitor_);
  }
  return {std::move(graph_), std::move(curves)};
}

} // namespace lst::internal
