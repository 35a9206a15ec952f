// Internal. The parallel loops, and what only the core needs beside them.
#pragma once

#include "Core/Support/Buffer.h"
#include "lst/frontend/Parallel.h"

#include <algorithm>
#include <numeric>

namespace lst::internal {

inline std::size_t chunkCount(std::size_t count, std::size_t chunkSize) {
  return (count + chunkSize - 1) / chunkSize;
}

/// Joins the lists that the chunks of a loop made, emptying them.
template <class List, class T = typename List::value_type>
Buffer<T> concatenate(std::vector<List>& parts, const Monitor& monitor) {
  std::vector<std::size_t> starts(parts.size() + 1);
  for (std::size_t part = 0; part < parts.size(); ++part)
    starts[part + 1] = starts[part] + parts[part].size();
  Buffer<T> whole(starts.back());
  forEachChunk(parts.size(), 1, monitor, [&](std::size_t part, std::size_t) {
    const List items = std::move(parts[part]);
    std::copy(items.begin(), items.end(), whole.data() + starts[part]);
  });
  return whole;
}

/// For a loop whose chunks fill one list: where each chunk's part starts, and then the list's size. countIn(begin, end)
/// is the size of a part.
template <class CountIn>
std::vector<std::size_t> startsOfChunks(std::size_t count, std::size_t chunkSize, const Monitor& monitor,
                                        CountIn countIn) {
  std::vector<std::size_t> starts(chunkCount(count, chunkSize) + 1);
  forEachChunk(count, chunkSize, monitor,
               [&](std::size_t begin, std::size_t end) { starts[begin / chunkSize + 1] = countIn(begin, end); });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

/// The numbers below `count` for which keep(i) holds, in rising order. It is asked twice.
template <class Keep>
Buffer<Index> selectIndices(std::size_t count, const Monitor& monitor, Keep keep) {
  const std::size_t chunkSize = chunkSizeFor(count);
  const auto starts = startsOfChunks(count, chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    Index kept = 0;
    for (std::size_t i = begin; i < end; ++i)
      kept += Index(keep(i));
    return kept;
  });
  Buffer<Index> selected(starts.back());
  forEachChunk(count, chunkSize, monitor, [&](std::size_t begin, std::size_t) {
    const std::size_t last = starts[begin / chunkSize + 1];
    for (std::size_t i = begin, next = starts[begin / chunkSize]; next < last; next += std::size_t(keep(i++)))
      selected[next] = Index(i);
  });
  return selected;
}

/// Buffer(count, value), written by all threads.
template <class T>
Buffer<T> filledBuffer(std::size_t count, T value, const Monitor& monitor) {
  Buffer<T> buffer(count);
  forEachChunk(count, 1 << 14, monitor, [&](std::size_t begin, std::size_t end) {
    std::fill(buffer.data() + begin, buffer.data() + end, value);
  });
  return buffer;
}

/// Calls body(0) and body(1), at the same time if a thread is free.
template <class Body>
void runOnBothSides(Body body) {
  runBoth([&] { body(0); }, [&] { body(1); });
}

/// Runs a task whose oneTBB algorithms must finish, even if a task group of the caller's is cancelled.
void runUncancelled(const std::function<void()>& task);

} // namespace lst::internal
