// Internal. Critical points that all ranks find, and the first one keeps.
#pragma once

#include "Parts/Attributes.h"
#include "Parts/SpreadInput.h"

namespace lst::plugin {

/// In the order of their ids. Empty on all ranks but the first.
struct CollectedPoints {
  std::vector<CriticalPoint> points;
  std::vector<double> xyz;
  std::vector<double> values;
  AttributeMerger arrays;
};

/// All ranks call it.
CollectedPoints collectCriticalPoints(const Job& job, SpreadInput& input);

} // namespace lst::plugin
