#include "Core/Trees/Events.h"

#include "Core/Support/ChunkLists.h"

namespace lst::internal {
namespace {

constexpr std::size_t mostJunctions = 1 << 10;

struct Event {
  ExtremumPair minima;
  ExtremumPair maxima;
  Index junction;
  std::uint8_t flags;
};

template <class AnyJunction>
std::uint8_t flagsOf(const AnyJunction& junction) {
  return std::uint8_t(int(junction.lowerCount == 0) * Events::Minimum |
                      int(junction.upperCount == 0) * Events::Maximum | int(junction.pinned) * Events::Pinned);
}

bool partWays(const std::vector<Index>& ends) {
  return std::adjacent_find(ends.begin(), ends.end(), std::not_equal_to<>()) != ends.end();
}

/// Appends to the `count` events that have been found, and keeps the room behind them.
void addEvents(Index number, const Junction& junction, Buffer<Event>& found, std::size_t& count) {
  const auto& minima = junction.minima;
  const auto& maxima = junction.maxima;
  if (!junction.pinned && !partWays(minima) && !partWays(maxima))
    return;
  const std::size_t added = std::max({minima.size(), maxima.size(), std::size_t(2)}) - 1;
  found.resize(found.size() + added);
  for (std::size_t other = 1; other <= added; ++other)
    found[count++] = {{minima[0], minima[std::min(other, minima.size() - 1)]},
                      {maxima[0], maxima[std::min(other, maxima.size() - 1)]},
                      number,
                      flagsOf(junction)};
}

void listEvents(const Paths& paths, std::size_t chunkSize, ChunkLists<Event>& events, const Monitor& monitor) {
  forEachChunk(paths.junctionCount(), chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    std::array<Index, mostJunctions> numbers;
    std::array<BriefJunction, mostJunctions> briefs;
    std::iota(numbers.begin(), numbers.begin() + (end - begin), Index(begin));
    paths.readBriefly({numbers.data(), end - begin}, briefs.data());
    Buffer<Event> found;
    found.reserve(2 * (end - begin));
    found.resize(end - begin);
    std::size_t count = 0;
    Junction junction;
    for (std::size_t i = 0; i < end - begin; ++i) {
      if (const BriefJunction& brief = briefs[i]; brief.isWhole()) {
        found[count] = {brief.minima, brief.maxima, numbers[i], flagsOf(brief)};
        count +=
            Index(brief.pinned) | Index(brief.minima[0] != brief.minima[1]) | Index(brief.maxima[0] != brief.maxima[1]);
      } else {
        paths.read(numbers[i], junction);
        addEvents(numbers[i], junction, found, count);
      }
    }
    events.set(begin / chunkSize, {found.data(), count});
  });
}

} // namespace

Events Events::sorted(const Monitor& monitor) const {
  Events result;
  result.extremumCounts = extremumCounts;
  result.resize(size());
  const auto gather = [&](const auto& from, auto& to) {
    forEachIndex(size(), monitor, [&, from = from.data(), to = to.data()](std::size_t i) { to[i] = from[order[i]]; });
  };
  gather(ends[0], result.ends[0]);
  gather(ends[1], result.ends[1]);
  gather(junctions, result.junctions);
  gather(flags, result.flags);
  return result;
}

void Events::resize(std::size_t count) {
  ends[0].resize(count);
  ends[1].resize(count);
  junctions.resize(count);
  flags.resize(count);
}

Events findEvents(const Paths& paths, const Monitor& monitor) {
  PathEnds::checkSize(paths.junctionCount());
  Events events;
  events.extremumCounts = {paths.minimumCount(), paths.maximumCount()};
  {
    const std::size_t chunkSize = std::min(chunkSizeFor(paths.junctionCount(), 8), mostJunctions);
    const std::size_t chunks = chunkCount(paths.junctionCount(), chunkSize);
    ChunkLists<Event> found(chunks);
    listEvents(paths, chunkSize, found, monitor);
    std::vector<std::size_t> starts(chunks + 1);
    for (std::size_t chunk = 0; chunk < chunks; ++chunk)
      starts[chunk + 1] = starts[chunk] + found[chunk].size();
    PathEnds::checkSize(starts.back());
    events.resize(starts.back());
    forEachChunk(chunks, 1, monitor, [&](std::size_t chunk, std::size_t) {
      std::size_t i = starts[chunk];
      for (const Event& event : found[chunk]) {
        events.ends[0][i] = event.minima;
        events.ends[1][i] = event.maxima;
        events.junctions[i] = event.junction;
        events.flags[i++] = event.flags;
      }
    });
  }
  events.order = paths.sort(events.junctions, monitor);
  return events;
}

} // namespace lst::internal
