#include "Core/Mesh/CellTable.h"

namespace lst::internal {

void CellTable::forEachBatch(const Monitor& monitor, const std::function<void(const Simplices&)>& use) const {
  forEachChunk(cellCount(), 1 << 9, monitor, [&](std::size_t begin, std::size_t end) {
    const std::size_t size = std::size_t(firstSimplices[end] - firstSimplices[begin]) * width;
    // Each row is written four wide, and the next covers what is too much.
    Buffer<std::int64_t> rows(size + 3);
    visit([&, row = rows.data(), step = width, idCount = this->idCount()](const auto* starts, const auto* ids) {
      std::int64_t* next = row;
      for (std::size_t cell = begin; cell < end; ++cell) {
        const CellSplit& split = splitOf(cell);
        const auto* corners = ids + (split.simplexCount > 0 ? starts[cell] : 0);
        prefetch(corners + std::min<std::ptrdiff_t>(256, ids + idCount - corners));
        for (const auto [a, b, c, d] : std::span(split.simplices).first(split.simplexCount)) {
          next[0] = corners[a];
          next[1] = corners[b];
          next[2] = corners[c];
          next[3] = corners[d];
          next += step;
        }
      }
    });
    use({width, std::span<const std::int64_t>(rows).first(size)});
  });
}

} // namespace lst::internal
