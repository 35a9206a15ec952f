// Internal. The bytes of one value.
#pragma once

#include "lst/Field.h"

namespace lst::internal {

inline std::size_t sizeOf(ValueType type) {
  return Field(nullptr, type, 0).visit([](const auto* value) { return sizeof(*value); });
}

} // namespace lst::internal
