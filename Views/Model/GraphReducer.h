// Internal. The server's side of the view: a whole graph, its top branches, and the way from one to the other.
#pragma once

#include "Model/RankedGraph.h"
#include "lst/Contours.h"
#include "lst/frontend/Outlines.h"

#include <functional>

namespace lst::view {

/// What is known about a graph beside its nodes and arcs.
struct GraphOrigin {
  /// Of the data that it was computed from.
  std::uint64_t fingerprint = 0;
  /// Whether the field is a coordinate, whose pits are no different from its peaks.
  bool isCoordinate = false;
  /// May be empty.
  std::function<Place(NodeId)> placeOfNode = {};
};

class GraphReducer {
public:
  /// `whole` is the graph of an Arcs data set. Call keep() before anything else.
  GraphReducer(SimplifiedGraph whole, std::string fieldName, GraphOrigin origin = {});
  GraphReducer(const GraphReducer&) = delete;
  GraphReducer& operator=(const GraphReducer&) = delete;

  /// The top branches, and the `revealed` ones whatever their rank. `noise` hides changes of shape.
  void keep(int branchCount, Measure measure = Measure::Persistence, std::span<const BranchKey> revealed = {},
            NoiseLevel noise = {});
  const ReducedGraph& reduced() const { return reduced_; }
  /// Leaves the revision and the reduced graph to the caller.
  Answer answer(const Question& question) const;

private:
  /// What does not depend on the ranking.
  void survey();
  void describeArcs();
  void describeTips();
  void describeNodes();
  void dropSurplusNodes(int branchCount);
  /// A position is an index into the whole graph's arcs.
  ArcId positionOf(const Pick& pick) const;
  ArcId drawnArcOf(ArcId position) const;
  Pick pickAt(ArcId position, double value) const;
  LocatedContour locate(ArcId position, double value) const;
  const frontend::BranchOutlines& outlines() const;
  void relateToFeatures(const Question& question, Answer& answer) const;
  LocatedContour find(const Pick& sought) const;
  void locateRequest(const Question& question, Answer& answer) const;
  void makePicks(const Question& question, Answer& answer) const;
  std::span<const OriginalArc> chainOf(ArcId drawnArc) const;

  SimplifiedGraph whole_;
  GraphOrigin origin_;
  ArcIndex index_;
  /// By node, its arcs above and below, counted up to 2.
  std::vector<std::array<std::uint8_t, 2>> degrees_;
  std::optional<Measure> wanted_;
  std::optional<RankedGraph> ranked_;
  /// By branch.
  std::vector<bool> isDrawn_;
  SimplifiedGraph drawn_;
  ReducedGraph reduced_;
  /// Made when first needed.
  mutable std::optional<frontend::BranchOutlines> outlines_;
};

} // namespace lst::view
