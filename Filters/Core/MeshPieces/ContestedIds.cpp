#include "Core/MeshPieces/ContestedIds.h"

#include "Core/Mesh/Order.h"
#include "Core/Support/Parallel.h"

namespace lst::internal {

Buffer<Index> orderOfIds(std::span<const Id> ids, const Monitor& monitor) {
  if (!std::ranges::is_sorted(ids))
    return sortByKey(ids.size(), std::ranges::max(ids) >> 32 == 0, monitor, [&](std::size_t i) { return ids[i]; });
  Buffer<Index> order(ids.size());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

std::vector<bool> findContestedIds(Ranks& ranks, std::span<const Id> ids, Id idCount, const Monitor& monitor) {
  // From its first id up to, but not including, its end.
  using IdRun = std::array<Id, 2>;
  const Id share = idCount / ranks.size() + 1;
  const Buffer<Index> order = orderOfIds(ids, monitor);
  std::vector<std::vector<IdRun>> lists(ranks.size());
  for (std::size_t i = 0; i < order.size();) {
    const Id first = ids[order[i]];
    const Id limit = (first / share + 1) * share;
    Id end = first;
    for (; i < order.size() && ids[order[i]] == end && end < limit; ++i)
      ++end;
    lists[first / share].push_back({first, end});
  }
  const auto exchange = [&] {
    std::vector<Bytes> messages = packEach(lists);
    messages = ranks.exchange(std::move(messages));
    std::vector<IdRun> all;
    for (std::size_t rank = 0; rank < lists.size(); ++rank)
      std::ranges::copy(lists[rank] = Unpacker(messages[rank]).joined<IdRun>(), std::back_inserter(all));
    std::ranges::sort(all);
    return all;
  };

  std::vector<IdRun> overlaps;
  Id reached = 0;
  for (const auto& [first, end] : exchange()) {
    if (first < reached && !overlaps.empty() && first <= overlaps.back()[1])
      overlaps.back()[1] = std::max(overlaps.back()[1], std::min(end, reached));
    else if (first < reached)
      overlaps.push_back({first, std::min(end, reached)});
    reached = std::max(reached, end);
  }
  for (std::vector<IdRun>& list : lists)
    for (const auto& [first, end] : std::exchange(list, {}))
      for (auto at = std::ranges::upper_bound(overlaps, first, {}, [](const IdRun& run) { return run[1]; });
           at != overlaps.end() && (*at)[0] < end; ++at)
        list.push_back({std::max(first, (*at)[0]), std::min(end, (*at)[1])});

  std::vector<bool> isContested(ids.size());
  for (const auto& [first, end] : exchange())
    for (auto at = std::ranges::lower_bound(order, first, {}, [&](Index point) { return ids[point]; });
         at != order.end() && ids[*at] < end; ++at)
      isContested[*at] = true;
  return isContested;
}

} // namespace lst::internal
