#include "Core/Trees/Paths.h"

#include "Core/Mesh/Order.h"
#include "Core/Support/Parallel.h"

#include <string>

namespace lst::internal {

CriticalType classify(int lowerCount, int upperCount, int dimension) {
  if (lowerCount == 0)
    return CriticalType::Minimum;
  if (upperCount == 0)
    return CriticalType::Maximum;
  if (lowerCount == 1 && upperCount == 1)
    return CriticalType::Regular;
  if (dimension <= 2)
    return lowerCount <= 2 && upperCount <= 2 ? CriticalType::Saddle1 : CriticalType::Degenerate;
  if (lowerCount + upperCount == 3)
    return lowerCount == 2 ? CriticalType::Saddle1 : CriticalType::Saddle2;
  return CriticalType::Degenerate;
}

void Paths::readBriefly(std::span<const Index> junctions, BriefJunction* results) const {
  const auto firstTwo = [](const std::vector<Index>& list) {
    return list.empty() ? std::array{noIndex, noIndex} : std::array{list[0], list[std::size_t(list.size() > 1)]};
  };
  Junction whole;
  for (const Index junction : junctions) {
    read(junction, whole);
    *results++ = {firstTwo(whole.minima),
                  firstTwo(whole.maxima),
                  firstTwo(whole.upperNeighbours),
                  std::uint8_t(std::min(whole.lowerCount, 3)),
                  std::uint8_t(std::min(whole.upperCount, 3)),
                  whole.pinned};
  }
}

Buffer<Index> Paths::sort(std::span<const Index> junctions, const Monitor& monitor) const {
  Buffer<Index> points(junctions.size());
  forEachIndex(points.size(), monitor, [&](std::size_t i) { points[i] = vertexOf(junctions[i]); });
  return sortByValue(domain_.field(), points, monitor);
}

void PathEnds::followAll(const Monitor& monitor) {
  constexpr std::size_t chunkSize = 1 << 10;
  forEachChunk(entries_.size(), chunkSize, monitor, [&, entries = entries_.data()](std::size_t begin, std::size_t end) {
    std::array<Index, chunkSize> open;
    std::size_t count = 0;
    for (auto start = Index(begin); start < end; ++start) {
      open[count] = start;
      count += std::size_t(loadShared(entries[start]) < endFlag);
    }
    // All paths take a step in turn. Long ones are then followed one by one, which shortens them for other chunks too.
    for (int step = 0; step < 6; ++step) {
      for (const Index start : std::span(open).first(std::exchange(count, 0))) {
        const Index known = loadShared(entries[start]);
        const Index next = loadShared(entries[known < endFlag ? known : start]);
        storeShared(entries[start], next);
        open[count] = start;
        count += std::size_t(next < endFlag);
      }
    }
    for (const Index start : std::span(open).first(count))
      storeShared(entries[start], endAt(follow(start)));
  });
}

void PathEnds::checkSize(std::size_t entries) {
  if (entries >= endFlag - 1)
    throw Error("The field needs " + std::to_string(entries) + " path steps, past the limit of " +
                std::to_string(endFlag - 2) + ". Smooth it, or use a part of it.");
}

} // namespace lst::internal
