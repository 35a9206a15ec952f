// Answers by brute force: the level set between each two points is labelled afresh. Shares no code with the library.
#pragma once

#include "Support/Samples.h"
#include "lst/Topology.h"

#include <set>

namespace lst::testing {

struct Answer {
  Graph graph;
  std::vector<ArcId> segmentation;
};

class Oracle {
public:
  explicit Oracle(const Sample& sample);

  std::vector<CriticalPoint> criticalPoints() const;
  /// With segmentation and point counts. The points in `extraNodes` are nodes too.
  Answer graph(GraphKind kind, const std::set<Id>& extraNodes = {}) const;

  /// The used points, from the lowest.
  const std::vector<Id>& order() const { return order_; }
  Id rankOf(Id point) const { return rank_[point]; }
  /// A triangulation of the level set just above the first `passed` points. With an edge, only its contour.
  std::vector<Simplex> levelSet(Id passed, const Simplex& edge = {}) const;
  /// The simplices spanned by the first `passed` points, or by the others.
  std::vector<Simplex> solid(Id passed, bool below) const;
  /// An edge on the contour at that level which a rising path from the arc's seed meets.
  Simplex edgeOn(const Graph& graph, const Arc& arc, Id passed) const;

private:
  /// For each edge, its component of the level set, of the sub-level set or of the super-level set; -1 if it has none.
  std::vector<Id> labelEdges(GraphKind kind, Id passed) const;
  Id edgeNumber(Id a, Id b) const;
  bool crosses(Id edge, Id passed) const;
  CriticalPoint describe(Id point) const;

  std::vector<double> values_;
  std::vector<std::vector<Simplex>> faces_;
  std::vector<std::array<Id, 3>> edgesOfTriangle_;
  std::vector<Id> order_;
  std::vector<Id> rank_;
  int dimension_ = 0;
};

/// Says where two graphs differ; empty if they do not.
std::string difference(const Answer& found, const Answer& expected);

} // namespace lst::testing
