#include "Core/Mesh/CellTable.h"

namespace lst::internal {

void CellTable::forEachBatch(const Monitor& monitor, const std::function<void(const Simplices&)>& use) const {
  forEachChunk(cellCount(), 1 << 10, monitor, [&](std::size_t begin, std::size_t end) {
    const std::size_t size = std::size_t(firstSimplices[end] - firstSimplices[begin]) * width;
    // Each row is written four wide, and the next covers what is too much.
    Buffer<std::int32_t> rows(size + 3);
    visit([&, row = rows.data(), step = width](const auto* starts, const auto* ids) {
      std::int32_t* next = row;
      for (std::size_t cell = begin; cell < end; ++cell) {
        const CellSplit& split = splitOf(cell);
        const auto* corners = ids + (split.simplexCount > 0 ? starts[cell] : 0);
        for (const auto [a, b, c, d] : std::span(split.simplices).first(split.simplexCount)) {
          next[0] = std::int32_t(corners[a]);
          next[1] = std::int32_t(corners[b]);
          next[2] = std::int32_t(corners[c]);
          next[3] = std::int32_t(corners[d]);
          next += step;
        }
      }
    });
    use({width, std::span<const std::int32_t>(rows).first(size)});
  });
}

} // namespace lst::internal
