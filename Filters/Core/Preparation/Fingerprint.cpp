#include "Core/Preparation/Fingerprint.h"

#include "Core/Support/Parallel.h"
#include "Core/Support/WideVectors.h"
#include "lst/frontend/Basics.h"

#include <cstring>

namespace lst::internal {
namespace {

constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;

std::uint64_t scramble(std::uint64_t word) {
  word = (word ^ word >> 32) * 0xD6E8FEB86659FD93;
  return word ^ word >> 29;
}

/// In 32-bit steps, which vectorise. For a given id, different values give different terms.
template <class Word>
LST_WIDE_VECTORS std::uint64_t sumNarrowValues(const char* bytes, std::size_t count, std::uint64_t firstId) {
  constexpr std::uint32_t step = 0x9E3779B1;
  std::uint32_t key = std::uint32_t(firstId) * step + std::uint32_t(scramble(firstId >> 32));
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < count; ++i, key += step) {
    Word word;
    std::memcpy(&word, bytes + i * sizeof(Word), sizeof(Word));
    std::uint32_t term = word ^ key;
    term = (term ^ term >> 16) * 0x7FEB352DU;
    term = (term ^ term >> 15) * 0x846CA68BU;
    sum += term ^ term >> 16;
  }
  return sum;
}

std::uint64_t sumWideValues(const char* bytes, std::size_t count, std::uint64_t firstId) {
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < count; ++i) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes + i * sizeof(word), sizeof(word));
    sum += scramble(scramble(word ^ (firstId + i) * golden));
  }
  return sum;
}

/// `FixedWidth` is 0 for any width.
template <int FixedWidth, class PointId>
std::uint64_t sumRows(const PointId* rows, std::size_t count, int anyWidth) {
  const int width = FixedWidth > 0 ? FixedWidth : anyWidth;
  std::uint64_t sum = 0;
  for (std::size_t row = 0; row < count; ++row, rows += width) {
    std::uint64_t hash = golden;
    for (int corner = 0; corner < width; corner += 2) {
      const std::uint64_t second = corner + 1 < width ? std::uint64_t(rows[corner + 1]) : 0;
      hash = scramble(hash + std::uint64_t(rows[corner]) + std::rotl(second, 32));
    }
    sum += hash;
  }
  return sum;
}

/// Adds up term(begin, end). No range crosses a multiple of 2^32 in `first` + index.
std::uint64_t sumOver(std::size_t count, Id first, const Monitor& monitor,
                      const std::function<std::uint64_t(std::size_t, std::size_t)>& term) {
  constexpr std::size_t chunkSize = 1 << 16;
  const std::size_t lead = std::size_t(first) % chunkSize;
  std::atomic<std::uint64_t> sum = 0;
  forEachChunk(lead + count, chunkSize, monitor,
               [&](std::size_t begin, std::size_t end) { sum += term(std::max(begin, lead) - lead, end - lead); });
  return sum;
}

} // namespace

std::uint64_t hashMarks(std::span<const std::uint8_t> marks, Id first, const Monitor& monitor) {
  return sumOver(marks.size(), first, monitor, [&](std::size_t begin, std::size_t end) {
    std::uint64_t sum = 0;
    for (std::size_t i = begin; i < end; ++i)
      if (marks[i] != 0)
        sum += scramble(scramble((first + i + 1) * golden));
    return sum;
  });
}

std::uint64_t hashSimplices(const Simplices& simplices, const Monitor& monitor) {
  const int width = simplices.width;
  const auto hash = [&](auto rows) {
    return sumOver(rows.size() / width, 0, monitor, [&](std::size_t begin, std::size_t end) {
      const auto* first = rows.data() + begin * width;
      if (width == 3)
        return sumRows<3>(first, end - begin, width);
      return width == 4 ? sumRows<4>(first, end - begin, width) : sumRows<0>(first, end - begin, width);
    });
  };
  return std::visit(hash, simplices.points);
}

std::uint64_t hashGridSize(const std::array<Id, 3>& size) {
  return ~sumRows<3>(size.data(), 1, 3);
}

} // namespace lst::internal

namespace lst::frontend {

using namespace internal;

std::uint64_t hashValues(const Field& values, Id firstPoint, const Monitor& monitor) {
  const std::size_t size = sizeOf(values.type());
  const auto* bytes = static_cast<const char*>(values.data());
  const std::uint64_t sum = sumOver(values.size(), firstPoint, monitor, [&](std::size_t begin, std::size_t end) {
    if (size == 1)
      return sumNarrowValues<std::uint8_t>(bytes + begin, end - begin, firstPoint + begin);
    if (size == 2)
      return sumNarrowValues<std::uint16_t>(bytes + 2 * begin, end - begin, firstPoint + begin);
    if (size == 4)
      return sumNarrowValues<std::uint32_t>(bytes + 4 * begin, end - begin, firstPoint + begin);
    return sumWideValues(bytes + 8 * begin, end - begin, firstPoint + begin);
  });
  // The same bits in another type are other values.
  return sum * (scramble(golden + std::uint64_t(values.type())) | 1);
}

} // namespace lst::frontend
