// Internal. The steps of measureFeatures, which ranks take apart.
#pragma once

#include "Core/Features/Integrals.h"

#include <cmath>

namespace lst::internal {

struct ValueSums {
  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;
  double sum = 0;

  ValueSums& operator+=(const ValueSums& other) {
    return *this = {std::min(least, other.least), std::max(greatest, other.greatest), sum + other.sum};
  }
};

/// `whole` is the graph that `simplified` was made from. Throws an Error if it is another.
FeatureTree featuresOf(const Graph& whole, const SimplifiedGraph& simplified, const Monitor& monitor);
/// With all that the graph tells of them.
std::vector<Feature> nameFeatures(const FeatureTree& tree, const Graph& graph,
                                  const std::function<Positions::Point(NodeId)>& positionOf);
/// For each feature in turn, without its children, one for each quantity.
std::vector<ValueSums> sumValues(const Partition& partition, std::span<const Quantity> quantities,
                                 const Monitor& monitor);
/// From those sums, and the result of integrateFeatures.
void summarise(const FeatureTree& tree, std::size_t quantityCount, std::vector<ValueSums> sums,
               std::vector<double> integrals, Children children, Catalogue& catalogue);

} // namespace lst::internal
