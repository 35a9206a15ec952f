// Internal. Linux grants memory that it does not have, and kills the process that then touches it. So ask first.
#pragma once

#include <cstddef>
#include <filesystem>

namespace lst::internal {

/// The bytes that the process could still touch, by the system's count and its control group's. The largest size_t
/// where that is not known. `root` is the folder that holds proc and sys.
std::size_t availableMemory(const std::filesystem::path& root = "/");

/// Throws std::bad_alloc if a block of this size would not fit. Small ones are not checked, and cost nothing.
void requireMemory(std::size_t bytes);

} // namespace lst::internal
