// Internal. The points of one rank that lie near those of another, found without sending the rest.
#pragma once

#include "Core/Merging/NearPoints.h"
#include "lst/frontend/Ranks.h"

namespace lst::internal {

struct ContestedPoint {
  Index point;
  /// If not, no other rank has a point within `reach` of it.
  bool isCore;
};

/// All ranks call it. Gives, by rising point, the core points and all of any rank that are within `reach` of one.
/// `size` is that of a typical piece.
std::vector<ContestedPoint> findContestedPoints(Ranks& ranks, const PointSet& points, double size, double reach,
                                                const Monitor& monitor);

} // namespace lst::internal
