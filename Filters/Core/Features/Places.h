// Internal. Where each feature's points lie, and how they are spread.
#pragma once

#include "Core/Features/Integrals.h"
#include "Core/Features/Moments.h"
#include "Core/Features/PointWeights.h"

namespace lst::internal {

/// Each feature's own points, from its tipPosition.
std::vector<Moments> sumOwnPoints(const Partition& partition, const PointWeights& weights,
                                  std::span<const Feature> features, const Monitor& monitor);
/// The second half of describePlaces, for an input that does not wrap.
void describeMoments(const FeatureTree& tree, std::vector<Moments> moments, Children children,
                     std::span<Feature> features, const Monitor& monitor);

/// Fills in each feature's count of points, centroids, bounds and axes. Its tipPosition must be set.
void describePlaces(const Partition& partition, Children children, std::span<Feature> features, const Monitor& monitor);

} // namespace lst::internal
