// Contours as sets of crossed edges, from their definition, to compare traced ones with.
#pragma once

#include "Support/Samples.h"
#include "lst/Contours.h"

#include <set>

namespace lst::testing {

/// Each edge from its point below the isovalue to its point above.
using CrossedEdges = std::set<std::pair<Id, Id>>;

std::vector<Simplex> simplicesOf(const Contour& contour);
CrossedEdges edgesOf(const Contour& contour);
CrossedEdges crossedEdges(const Sample& sample, const Simplex& simplex, double value);
/// The connected pieces of the level set.
std::multiset<CrossedEdges> levelSetPieces(const Sample& sample, double value);

/// A few isovalues: some equal to a point's value, and some between two.
std::vector<double> someIsovalues(const Sample& sample, Random& random);

/// The contours of all the arcs at the value. Their `seed` is the arc's position in the graph.
std::vector<Contour> contoursAt(const Sample& sample, const SimplifiedGraph& simplified, double value);

/// A sample's graph and segmentation.
struct Analysis {
  Analysis(const Sample& sample, GraphKind kind, Interpolation interpolation = Interpolation::Linear);

  std::vector<ArcId> segmentation;
  /// Not simplified.
  SimplifiedGraph whole;
};

/// Simplified by persistence to a random number of branches.
SimplifiedGraph randomlySimplified(const Graph& graph, Random& random);

} // namespace lst::testing
