// Small cubes of space are hashed to bins. A point goes to the bin of its cube, and as a guest to those of the cubes
// beside it if it is near enough to matter there. So each bin can decide about its own points alone.
// Of several ranks, each sends only the points that lie near another's, and is itself the bin for the rest.
#include "Core/Merging/DuplicateFinder.h"

#include "Core/Merging/Duplicates.h"
#include "Core/Support/Parallel.h"

#include <cmath>

namespace lst::internal {
namespace {

/// What becomes of a point depends on those within so many times the distance.
constexpr double context = 2.5;

struct Sent {
  Positions::Point position;
  std::uint64_t value;
  Reach reach;
  Id id;
  /// -1 for a guest.
  int piece;
  Index point;
};

} // namespace

std::vector<ContestedPoint> DuplicateFinder::contestedAmong(const PointSet& points, const Monitor& monitor) {
  const double size = tolerance_.size / std::cbrt(ranks_.size());
  std::vector<ContestedPoint> found = findContestedPoints(ranks_, points, size, context * tolerance_.distance, monitor);
  for (const auto [point, isCore] : found)
    if (isCore)
      contested_.push_back(point);
  return found;
}

void DuplicateFinder::addNothing(const Monitor& monitor) {
  contestedAmong({0, Positions(static_cast<const double*>(nullptr)), nullptr, {}}, monitor);
}

void DuplicateFinder::add(int piece, const PointSet& points, const CellMesh& cells, const std::function<Id(Id)>& idOf,
                          const Monitor& monitor) {
  const double distance = tolerance_.distance;
  // Without ranks all points are contested, and both lists stay empty.
  const bool isAlone = ranks_.size() == 1;
  const std::vector<ContestedPoint> contested =
      isAlone ? std::vector<ContestedPoint>() : contestedAmong(points, monitor);
  const std::vector<Index> crowded =
      isAlone ? std::vector<Index>() : findCrowdedPoints(points.count, points.positions, {}, distance, monitor);
  Buffer<Index> slots(isAlone || distance == 0 ? 0 : points.count, noIndex);
  auto slotCount = Index(isAlone ? points.count : 0);
  const auto want = [&](Index point) {
    if (!slots.empty() && slots[point] == noIndex)
      slots[point] = slotCount++;
  };
  std::ranges::for_each(contested, want, &ContestedPoint::point);
  std::ranges::for_each(crowded, want);
  const std::vector<Reach> reaches = distance > 0 && slotCount > 0 ? findReaches(cells, points.values, points.hidden,
                                                                                 distance, slots, slotCount, monitor)
                                                                   : std::vector<Reach>();

  const CubeLattice lattice(256 * distance);
  const std::size_t size = sizeOf(points.values->type());
  std::vector<std::vector<Sent>> lists(points_->binCount());
  std::size_t count = 0;
  const auto send = [&](Index point, bool isDecidedThere, bool staysHere) {
    if (std::isnan(points.values->value(point)) || (!points.hidden.empty() && points.hidden[point] != 0))
      return;
    const Reach reach = reaches.empty() ? Reach() : reaches[slots.empty() ? point : slots[point]];
    Sent sent{points.positions[point], 0, reach, idOf(point), isDecidedThere ? piece : -1, point};
    std::memcpy(&sent.value, static_cast<const char*>(points.values->data()) + size * point, size);
    lists[staysHere ? ranks_.rank() : lattice.hashAt(sent.position) % lists.size()].push_back(sent);
    sent.piece = -1;
    if (!staysHere)
      lattice.forEachCube(sent.position, context * distance, context * distance, [&](std::uint64_t hash) {
        if (auto& list = lists[hash % lists.size()]; list.empty() || list.back().point != sent.point)
          list.push_back(sent);
      });
    if (++count % (1 << 18) == 0) {
      monitor.check();
      points_->sendEach(std::exchange(lists, std::vector<std::vector<Sent>>(lists.size())));
    }
  };
  for (Index point = 0; point < points.count && isAlone; ++point)
    send(point, true, false);
  for (const auto [point, isCore] : contested)
    send(point, isCore, false);
  for (const Index point : crowded)
    send(point, !std::ranges::binary_search(contested_, point), true);
  points_->sendEach(lists);
}

bool DuplicateFinder::resolveBin(int bin, ValueType type, const Monitor& monitor) {
  const auto forEachPoint = [&](const auto& visit) {
    Index index = 0;
    points_->forEachMessage(bin, [&](Unpacker& message) {
      monitor.check();
      for (const Sent& sent : message.take<std::vector<Sent>>())
        visit(index++, sent);
    });
    return index;
  };
  const std::size_t room = points_->sizeOf(bin) / sizeof(Sent);
  const std::size_t size = sizeOf(type);
  Buffer<double> xyz(3 * room);
  Buffer<std::uint64_t> storage((room * size + 7) / 8);
  char* bytes = reinterpret_cast<char*>(storage.data());
  Buffer<Id> lowest(room);
  const Index count = forEachPoint([&](std::size_t i, const Sent& sent) {
    std::copy_n(sent.position.data(), 3, &xyz[3 * i]);
    std::memcpy(bytes + size * i, &sent.value, size);
    lowest[i] = sent.id;
  });
  const Positions positions(xyz.data());
  const Field values(bytes, type, count);
  const PointSet points{count, positions, &values, {}};

  const Buffer<Index> exact = findRepresentatives(count, positions, &values, {}, monitor);
  const std::vector<Index> candidates =
      tolerance_.distance > 0 ? mergeCandidates(points, exact, tolerance_.distance, monitor) : std::vector<Index>();
  if (exact.empty() && candidates.empty())
    return false;
  const auto firstOf = [&](Index i) { return exact.empty() ? i : exact[i]; };
  std::vector<bool> isMerged(count);
  for (Index i = 0; i < count; ++i) {
    isMerged[firstOf(i)] = isMerged[firstOf(i)] || lowest[firstOf(i)] != lowest[i];
    lowest[firstOf(i)] = std::min(lowest[firstOf(i)], lowest[i]);
  }

  Buffer<Index> slots(count, noIndex);
  std::vector<Id> ids;
  for (const Index candidate : candidates) {
    slots[candidate] = Index(ids.size());
    ids.push_back(lowest[candidate]);
  }
  std::vector<Reach> reaches(candidates.size());
  if (!candidates.empty())
    forEachPoint([&](Index i, const Sent& sent) {
      if (const Index slot = slots[firstOf(i)]; slot != noIndex)
        reaches[slot].add(sent.reach);
    });
  const std::vector<Index> roots = groupNearPoints(points, candidates, ids, reaches, tolerance_, monitor);
  for (std::size_t slot = 0; slot < roots.size(); ++slot)
    if (roots[slot] != slot)
      isMerged[candidates[roots[slot]]] = true;

  std::vector<std::vector<Duplicate>> duplicates(found_.binCount());
  std::vector<std::vector<MovedPoint>> moved(found_.binCount());
  bool foundAny = false;
  forEachPoint([&](Index i, const Sent& sent) {
    const Index first = firstOf(i);
    const Index root = slots[first] == noIndex ? first : candidates[roots[slots[first]]];
    if (sent.piece < 0 || !isMerged[root])
      return;
    foundAny = true;
    duplicates[sent.piece].push_back({sent.point, lowest[root]});
    if (root != first)
      std::memcpy(&moved[sent.piece].emplace_back(MovedPoint{sent.point, positions[root], 0}).value,
                  bytes + size * root, size);
  });
  found_.sendEach(duplicates);
  moved_.sendEach(moved);
  return foundAny;
}

bool DuplicateFinder::resolve(ValueType type, const Monitor& monitor) {
  points_->deliver();
  bool foundAny = false;
  for (int bin = points_->own().begin; bin < points_->own().end; ++bin)
    foundAny |= resolveBin(bin, type, monitor);
  points_.reset();
  found_.deliver();
  moved_.deliver();
  return foundAny;
}

} // namespace lst::internal
