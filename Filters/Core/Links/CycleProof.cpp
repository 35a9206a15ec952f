#include "Core/Links/CycleProof.h"

#include "Core/Support/Parallel.h"

#include <cmath>

namespace lst::internal {

CycleProof::CycleProof(const Domain& domain, const Monitor& monitor) {
  const Positions* positions = domain.positionsHint();
  if (!positions || domain.complex().asGrid())
    return;
  // The ids are cheaper to compare. A few points tell whether they stand a chance.
  Link link(domain.complex());
  const Id samples = std::min<Id>(domain.pointCount(), 128);
  for (Id sample = 0; sample < samples && holds(); ++sample) {
    const auto point = Index(sample * domain.pointCount() / samples);
    if (domain.complex().starSize(point) > 1000)
      continue;
    link.build(point);
    check(link);
  }
  if (holds())
    return;

  holds_ = true;
  heights_.resize(domain.pointCount());
  forEachIndex(heights_.size(), monitor, [&, origin = (*positions)[0]](Id point) {
    const Positions::Point at = (*positions)[point];
    // The slope is askew, so that neighbours in a lattice are not level.
    const double height = 0.318 * (at[0] - origin[0]) + 0.577 * (at[1] - origin[1]) + 0.753 * (at[2] - origin[2]);
    heights_[point] = std::abs(height) < 1e38 ? float(height) : 0;
  });
}

void CycleProof::check(Link& link) {
  if (!holds() || link.isUnused())
    return;
  const Index centre = link.point(0);
  if (heights_.empty())
    link.divide([centre](Index neighbour) { return neighbour > centre; });
  else
    link.divideAt(Field(heights_.data(), Id(heights_.size())), centre);
  if (!link.isWhole(false))
    holds_ = false;
}

} // namespace lst::internal
