#include "Core/Trees/Events.h"

#include "Core/Support/ChunkLists.h"

namespace lst::internal {
namespace {

struct Event {
  ExtremumPair minima;
  ExtremumPair maxima;
  Index junction;
  std::uint8_t flags;
};

bool partWays(const std::vector<Index>& ends) {
  return std::adjacent_find(ends.begin(), ends.end(), std::not_equal_to<>()) != ends.end();
}

/// In the order of the junctions.
Buffer<Event> listEvents(const Paths& paths, const Monitor& monitor) {
  const std::size_t chunkSize = chunkSizeFor(paths.junctionCount(), 8);
  ChunkLists<Event> events(chunkCount(paths.junctionCount(), chunkSize));
  forEachChunk(paths.junctionCount(), chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    std::vector<Event> found;
    found.reserve(2 * (end - begin));
    Junction junction;
    for (auto j = Index(begin); j < end; ++j) {
      paths.read(j, junction);
      const auto& minima = junction.minima;
      const auto& maxima = junction.maxima;
      if (!junction.pinned && !partWays(minima) && !partWays(maxima))
        continue;
      const int flags = (junction.lowerCount == 0 ? Events::Minimum : 0) |
                        (junction.upperCount == 0 ? Events::Maximum : 0) | (junction.pinned ? Events::Pinned : 0);
      std::size_t other = 1;
      do {
        found.push_back({{minima[0], minima[std::min(other, minima.size() - 1)]},
                         {maxima[0], maxima[std::min(other, maxima.size() - 1)]},
                         j,
                         std::uint8_t(flags)});
      } while (++other < std::max(minima.size(), maxima.size()));
    }
    events.set(begin / chunkSize, found);
  });
  return std::move(events).join(monitor);
}

} // namespace

void Events::resize(std::size_t count) {
  ends[0].resize(count);
  ends[1].resize(count);
  junctions.resize(count);
  flags.resize(count);
}

Events findEvents(const Paths& paths, const Monitor& monitor) {
  PathEnds::checkSize(paths.junctionCount());
  const Buffer<Event> found = listEvents(paths, monitor);
  const std::size_t count = found.size();
  PathEnds::checkSize(count);
  Events events;
  events.extremumCounts = {paths.minimumCount(), paths.maximumCount()};
  events.resize(count);
  forEachIndex(count, monitor, [&](std::size_t i) { events.junctions[i] = found[i].junction; });
  const Buffer<Index> order = paths.sort(events.junctions, monitor);
  forEachIndex(count, monitor, [&](std::size_t i) {
    prefetch(&found[order[std::min(i + 32, count - 1)]]);
    const Event& event = found[order[i]];
    events.ends[0][i] = event.minima;
    events.ends[1][i] = event.maxima;
    events.junctions[i] = event.junction;
    events.flags[i] = event.flags;
  });
  return events;
}

} // namespace lst::internal
