// Internal. The global ids of one rank that another point may have too, found without sending the rest.
#pragma once

#include "lst/frontend/Ranks.h"

namespace lst::internal {

/// All ranks call it. They send the runs of consecutive ids that they have.
std::vector<bool> findContestedIds(Ranks& ranks, std::span<const Id> ids, Id idCount, const Monitor& monitor);

/// The positions in the list, by rising id.
Buffer<Index> orderOfIds(std::span<const Id> ids, const Monitor& monitor);

} // namespace lst::internal
