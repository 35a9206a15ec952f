#include "Mesh/Duplicates.h"

#include "Support/Parallel.h"

#include <cmath>
#include <numeric>

namespace lst::internal {
namespace {

constexpr std::size_t chunkSize = 1 << 14;

/// A Bloom filter whose bits for one hash share a word, so that adding is one atomic step.
class HashFilter {
public:
  explicit HashFilter(std::size_t capacity) : words_(std::bit_ceil(capacity / 4 + 1), 0) {}

  /// Returns whether the hash seemed to be there already.
  bool add(std::uint64_t hash) {
    const std::uint64_t bits = bitsOf(hash);
    return (std::atomic_ref(words_[wordOf(hash)]).fetch_or(bits, std::memory_order_relaxed) & bits) == bits;
  }
  bool mayHold(std::uint64_t hash) const { return (words_[wordOf(hash)] & bitsOf(hash)) == bitsOf(hash); }
  void prefetch(std::uint64_t hash) const { __builtin_prefetch(&words_[wordOf(hash)], 1); }

private:
  std::size_t wordOf(std::uint64_t hash) const { return hash >> 24 & (words_.size() - 1); }
  static std::uint64_t bitsOf(std::uint64_t hash) {
    constexpr std::uint64_t one = 1;
    return one << (hash & 63) | one << (hash >> 6 & 63) | one << (hash >> 12 & 63) | one << (hash >> 18 & 63);
  }

  Buffer<std::uint64_t> words_;
};

std::uint64_t hashOf(const Positions::Point& position) {
  std::uint64_t hash = 0;
  for (const double coordinate : position) {
    hash ^= std::bit_cast<std::uint64_t>(coordinate + 0.0);
    hash = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15;
  }
  hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
  return hash ^ hash >> 32;
}

/// Every point that shares its position, and a few others, as the upper half of its hash over its id.
Buffer<std::uint64_t> findCandidates(std::size_t count, const Positions& positions, const Monitor& monitor) {
  std::vector<std::vector<std::uint64_t>> found(chunkCount(count, chunkSize));
  const auto total = [&] {
    return std::accumulate(found.begin(), found.end(), std::size_t(0),
                           [](std::size_t sum, const auto& list) { return sum + list.size(); });
  };

  HashFilter seen(count);
  forEachChunk(count, chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    std::array<std::uint64_t, 64> batch;
    for (std::size_t first = begin; first < end; first += batch.size()) {
      const auto hashes = std::span(batch).first(std::min(batch.size(), end - first));
      for (std::size_t i = 0; i < hashes.size(); ++i)
        seen.prefetch(hashes[i] = hashOf(positions[Id(first + i)]));
      for (const std::uint64_t hash : hashes)
        if (seen.add(hash))
          found[begin / chunkSize].push_back(hash);
    }
  });

  HashFilter seenTwice(std::min(count, 16 * total()));
  forEachChunk(found.size(), 1, monitor, [&](std::size_t chunk, std::size_t) {
    for (const std::uint64_t hash : std::exchange(found[chunk], {}))
      seenTwice.add(hash);
  });
  forEachChunk(count, chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    for (std::size_t point = begin; point < end; ++point)
      if (const std::uint64_t hash = hashOf(positions[Id(point)]); seenTwice.mayHold(hash))
        found[begin / chunkSize].push_back(hash >> 32 << 32 | point);
  });

  Buffer<std::uint64_t> candidates;
  candidates.reserve(total());
  for (const auto& list : found)
    candidates.insert(candidates.end(), list.begin(), list.end());
  return candidates;
}

/// Sorts by the top byte, and returns where each byte's entries start. The parts can then be sorted apart, so that no
/// step is too long to abort.
std::vector<std::size_t> partition(Buffer<std::uint64_t>& entries, const Monitor& monitor) {
  std::vector<std::size_t> starts(258);
  for (const std::uint64_t entry : entries)
    ++starts[(entry >> 56) + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Buffer<std::uint64_t> parted(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    checkSometimes(monitor, i);
    parted[starts[(entries[i] >> 56) + 1]++] = entries[i];
  }
  entries = std::move(parted);
  return starts;
}

using Merge = std::pair<Index, Index>;

/// Appends (duplicate, representative) for a run of points with the same hash.
void mergeRun(std::span<const std::uint64_t> run, const Positions& positions, const Field* values,
              std::span<const std::uint8_t> hidden, std::vector<std::array<std::uint64_t, 5>>& keys,
              std::vector<Merge>& merges) {
  keys.clear();
  for (const std::uint64_t entry : run) {
    const auto point = Index(entry);
    const auto [x, y, z] = positions[point];
    if (!std::isnan(x) && !std::isnan(y) && !std::isnan(z) && !(values && std::isnan(values->value(point))) &&
        (hidden.empty() || hidden[point] == 0))
      keys.push_back({orderKey(x), orderKey(y), orderKey(z), values ? values->key(point) : 0, point});
  }
  std::sort(keys.begin(), keys.end());
  for (std::size_t i = 1, first = 0; i < keys.size(); ++i) {
    if (std::equal(keys[i].begin(), keys[i].end() - 1, keys[first].begin()))
      merges.emplace_back(keys[i].back(), keys[first].back());
    else
      first = i;
  }
}

} // namespace

Buffer<Index> findRepresentatives(Id pointCount, const Positions& positions, const Field* values,
                                  std::span<const std::uint8_t> hidden, const Monitor& monitor) {
  Buffer<std::uint64_t> candidates = findCandidates(pointCount, positions, monitor);
  const std::vector<std::size_t> starts = partition(candidates, monitor);
  std::vector<std::vector<Merge>> merges(256);
  forEachChunk(merges.size(), 1, monitor, [&](std::size_t part, std::size_t) {
    const auto entries = std::span(candidates).subspan(starts[part], starts[part + 1] - starts[part]);
    std::sort(entries.begin(), entries.end());
    std::vector<std::array<std::uint64_t, 5>> keys;
    for (std::size_t begin = 0, end = 0; begin < entries.size(); begin = end) {
      while (end < entries.size() && entries[end] >> 32 == entries[begin] >> 32)
        ++end;
      if (end - begin > 1)
        mergeRun(entries.subspan(begin, end - begin), positions, values, hidden, keys, merges[part]);
    }
  });
  if (std::all_of(merges.begin(), merges.end(), [](const auto& part) { return part.empty(); }))
    return {};

  Buffer<Index> representatives(pointCount);
  forEachIndex(pointCount, monitor, [&](std::size_t point) { representatives[point] = Index(point); });
  forEachChunk(merges.size(), 1, monitor, [&](std::size_t part, std::size_t) {
    for (const auto& [duplicate, representative] : merges[part])
      representatives[duplicate] = representative;
  });
  return representatives;
}

} // namespace lst::internal
