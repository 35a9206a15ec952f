// Internal. Hashes that tell whether a saved graph belongs to a mesh. Files hold them, so they must never change.
//
// Each is a sum over points, cells or simplices. So the hashes of the parts of a mesh add up to that of the whole.
#pragma once

#include "lst/Domain.h"
#include "lst/frontend/Fingerprint.h"

namespace lst::internal {

/// The ids, from `first` on, whose byte is not zero.
std::uint64_t hashMarks(std::span<const std::uint8_t> marks, Id first, const Monitor& monitor);
/// The same for a grid's cells. The factor tells them from hidden points.
inline std::uint64_t hashHiddenCells(std::span<const std::uint8_t> marks, Id first, const Monitor& monitor) {
  return 3 * hashMarks(marks, first, monitor);
}
/// The rows, in any order.
std::uint64_t hashSimplices(const Simplices& simplices, const Monitor& monitor);
std::uint64_t hashGridSize(const std::array<Id, 3>& size);

} // namespace lst::internal
