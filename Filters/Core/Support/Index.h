// Internal. The id of a point, or of anything that there are no more of.
#pragma once

#include <cstdint>

namespace lst::internal {

/// Domain::maxSize keeps it within 32 bits.
using Index = std::uint32_t;
constexpr Index noIndex = ~Index(0);

} // namespace lst::internal
