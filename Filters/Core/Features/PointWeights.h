// Internal. How large the cells around each point are, so that a finely meshed side does not pull a centroid its way.
#pragma once

#include "Core/Mesh/Voxels.h"

#include <cmath>

namespace lst::internal {

class PointWeights {
public:
  /// If `wanted` is given, only the points with a label other than -1 there get their weight.
  PointWeights(const Domain& domain, const Positions& positions, const Monitor& monitor,
               std::span<const std::int32_t> wanted = {});
  /// With a size for each point, or none for equal weights.
  explicit PointWeights(std::vector<double> sizes) : ofMesh_(std::move(sizes)) {}

  bool areEqual() const { return !ofGrid_ && ofMesh_.empty(); }

  double operator[](Index point) const {
    const double size = ofGrid_ ? (*ofGrid_)[point] : ofMesh_.empty() ? 1 : ofMesh_[point];
    // Points without any volume around them count only among themselves.
    return size > 0 && std::isfinite(size) ? size : 0x1p-500;
  }

private:
  std::optional<SampleVolumes> ofGrid_;
  std::vector<double> ofMesh_;
};

} // namespace lst::internal
