// Internal. Buffer, and its saving for the std::vectors of the installed headers.
#pragma once

#include "lst/frontend/Buffer.h"

namespace lst::internal {

/// Has all threads take the page faults of a big block that is not yet in use.
void touchInParallel(void* block, std::size_t bytes);

/// Gives an empty std::vector its size, on huge pages if it is big.
template <class T>
void resizeLarge(std::vector<T>& vector, std::size_t size) {
  vector.reserve(size);
  adviseHugePages(vector.data(), size * sizeof(T));
  touchInParallel(vector.data(), size * sizeof(T));
  vector.resize(size);
}

} // namespace lst::internal
