#include "Core/MeshPieces/MeshPoints.h"

#include "Core/MeshPieces/ContestedIds.h"
#include "Core/Preparation/Fingerprint.h"
#include "Core/Preparation/Hints.h"
#include "Core/Slabs/Slabs.h"

#include <algorithm>
#include <cmath>

namespace lst::internal {
namespace {

constexpr Id idsInRange = 1 << 12;

struct NamedValue {
  Id id;
  std::uint64_t key;
  std::array<char, 8> bytes;
  bool isHidden;
  int piece;
  Index point;
};

Field partOf(const Field& values, Id begin, Id end) {
  return {static_cast<const char*>(values.data()) + sizeOf(values.type()) * begin, values.type(), end - begin};
}

std::span<const std::uint8_t> partOf(std::span<const std::uint8_t> marks, Id begin, Id end) {
  return marks.empty() ? marks : marks.subspan(begin, end - begin);
}

/// By piece, the points whose id is not theirs alone.
std::vector<std::vector<Duplicate>> findNamesakes(const std::vector<NamedValue>& sorted, int pieceCount) {
  std::vector<std::vector<Duplicate>> lists(pieceCount);
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    if (sorted[i - 1].id != sorted[i].id)
      continue;
    if (sorted[i - 1].key != sorted[i].key)
      throw Error("Points with different values have the same global id, " + std::to_string(sorted[i].id) +
                  ". Apply Generate Global Ids, or remove the array of global point ids with Pass Arrays.");
    for (const NamedValue& named : {sorted[i - 1], sorted[i]})
      lists[named.piece].push_back({named.point, named.id});
  }
  return lists;
}

} // namespace

MeshPoints::MeshPoints(Ranks& ranks, const MeshFacts& facts, int binCount, std::shared_ptr<DuplicateFinder> known)
    : ranks_(ranks), facts_(facts), seeksDuplicates_(!known),
      duplicates_(known ? std::move(known)
                        : std::make_shared<DuplicateFinder>(ranks, facts.pieceCount, binCount,
                                                            Tolerance(facts.choice, facts.bounds))),
      byGlobalId_(ranks, binCount), namesakes_(ranks, facts.pieceCount),
      sampleStep_(1 + facts.pointCount / (256 * std::max(binCount, 64))) {}

void MeshPoints::add(int number, const RawPiece& piece, const Monitor& monitor) {
  Buffer<std::uint8_t> hidden;
  const Numbers numbers = fieldOfPiece(piece, facts_, hidden, monitor);
  const Field& values = numbers.values;
  if (facts_.choice.mergePoints && seeksDuplicates_) {
    const Buffer<std::uint8_t> hiddenCells = facts_.patches.hiddenCellsOf(piece.data);
    duplicates_->add(
        number, {values.size(), piece.data.positions, &values, hidden},
        {piece.data.cells, piece.data.positions, {}, hiddenCells}, [&](Id point) { return piece.ids[point]; }, monitor);
  }
  if (fillWarning_.empty() && facts_.choice.coordinate < 0)
    fillWarning_ = fillValueWarning(values, hidden);

  // The offset varies, lest the step fall in with the rows of a regular mesh.
  for (Id start = 0; start < values.size() && ranks_.size() == 1; start += sampleStep_)
    if (const Id point = start + Id(sample_.size() * 2654435761 % sampleStep_);
        point < values.size() && (hidden.empty() || hidden[point] == 0) && std::isfinite(values.value(point)))
      sample_.push_back(Place::of(values, Index(point), piece.ids[point]).height);

  if (facts_.hasGlobalIds)
    return sendByGlobalId(number, piece, values, hidden, monitor);
  // The ids run on through each of the piece's blocks.
  for (Id begin = 0, end = 0; begin < values.size(); begin = end) {
    const auto isInRun = [&](const Id& id) { return id - piece.ids[begin] == &id - &piece.ids[begin]; };
    end = std::partition_point(piece.ids.begin() + begin, piece.ids.end(), isInRun) - piece.ids.begin();
    countValues(partOf(values, begin, end), partOf(hidden, begin, end), piece.ids[begin], monitor);
  }
}

void MeshPoints::sendByGlobalId(int number, const RawPiece& piece, const Field& values,
                                std::span<const std::uint8_t> hidden, const Monitor& monitor) {
  std::vector<bool> isContested = ranks_.size() > 1 ? findContestedIds(ranks_, piece.ids, facts_.idCount, monitor)
                                                    : std::vector<bool>(values.size(), true);
  // Of very many ids only the ranges count that are told of a point.
  for (Id point = 0; point < values.size() && facts_.idCount > Domain::maxSize; ++point)
    if (point == 0 || piece.ids[point] / idsInRange != piece.ids[point - 1] / idsInRange)
      isContested[point] = true;
  const std::size_t size = sizeOf(values.type());
  const std::vector<std::uint64_t> zeros(idsInRange);
  std::vector<std::vector<NamedValue>> lists(byGlobalId_.binCount());
  for (Id point = 0, end = 1; point < values.size(); point = end++) {
    const Id id = piece.ids[point];
    if (isContested[point]) {
      const bool isHidden = !hidden.empty() && hidden[point] != 0;
      NamedValue named{id, std::isnan(values.value(point)) ? 0 : values.key(point), {}, isHidden, number, Index(point)};
      std::copy_n(static_cast<const char*>(values.data()) + size * point, size, named.bytes.data());
      lists[id / idsInRange % lists.size()].push_back(named);
      if (ranks_.size() > 1)
        contestedIds_.push_back(Index(point));
      continue;
    }
    while (end < std::min(values.size(), point + idsInRange) && piece.ids[end] - id == end - point && !isContested[end])
      ++end;
    countValues(partOf(values, point, end), partOf(hidden, point, end), id, monitor);
    // The rank that counts this range of ids is told nothing of these, and takes them for zeros.
    hash_ -= hashValues(Field(zeros.data(), values.type(), end - point), id, monitor);
  }
  byGlobalId_.sendEach(lists);
}

void MeshPoints::countValues(const Field& values, std::span<const std::uint8_t> hidden, Id firstId,
                             const Monitor& monitor) {
  hash_ += hashValues(values, firstId, monitor) + hashMarks(hidden, firstId, monitor);
  nonFiniteCount_ += values.visit([&](const auto* all) {
    return std::count_if(all, all + values.size(), [](auto value) { return !std::isfinite(double(value)); });
  });
}

void MeshPoints::countByGlobalId(const Monitor& monitor) {
  byGlobalId_.deliver();
  const std::size_t size = sizeOf(facts_.type());
  for (int bin = byGlobalId_.own().begin; bin < byGlobalId_.own().end; ++bin) {
    std::vector<NamedValue> all = byGlobalId_.joined<NamedValue>(bin);
    std::stable_sort(all.begin(), all.end(), [](const auto& a, const auto& b) { return a.id < b.id; });
    namesakes_.sendEach(findNamesakes(all, namesakes_.binCount()));

    // An id that no point has counts as a 0, as it does in the gathered mesh, if there can be one.
    auto next = all.begin();
    for (Id first = bin * idsInRange; first < facts_.idCount; first += byGlobalId_.binCount() * idsInRange) {
      if (facts_.idCount > Domain::maxSize) {
        if (next == all.end())
          break;
        first = next->id / idsInRange * idsInRange;
      }
      const Id count = std::min(idsInRange, facts_.idCount - first);
      Bytes values(count * size);
      std::vector<std::uint8_t> hidden(count);
      for (; next != all.end() && next->id < first + count; ++next) {
        std::copy_n(next->bytes.data(), size, &values[(next->id - first) * size]);
        hidden[next->id - first] = std::uint8_t(next->isHidden);
      }
      countValues(Field(values.data(), facts_.type(), count), hidden, first, monitor);
    }
  }
  namesakes_.deliver();
}

std::vector<Duplicate> MeshPoints::duplicatesOf(int piece) const {
  std::vector<Duplicate> duplicates = duplicates_->of(piece);
  const std::vector<Duplicate> namesakes = namesakes_.joined<Duplicate>(piece);
  duplicates.insert(duplicates.end(), namesakes.begin(), namesakes.end());
  return duplicates;
}

std::vector<Index> MeshPoints::contestedPoints() const {
  std::vector<Index> points = duplicates_->contested();
  points.insert(points.end(), contestedIds_.begin(), contestedIds_.end());
  return points;
}

void MeshPoints::finish(const Monitor& monitor) {
  if (facts_.hasGlobalIds)
    countByGlobalId(monitor);
  if (seeksDuplicates_)
    duplicates_->resolve(facts_.type(), monitor);
}

std::vector<Height> MeshPoints::slabBorders(int slabCount) {
  std::vector<Height> sample = std::exchange(sample_, {});
  std::sort(sample.begin(), sample.end());
  std::vector<Height> borders(slabCount + 1, Slab().low);
  for (int slab = 1; slab < slabCount && !sample.empty(); ++slab)
    borders[slab] = sample[sample.size() * slab / slabCount];
  borders.back() = Slab().high;
  return borders;
}

GraphSource MeshPoints::sourceOf(const RunContext& context, MeshTotals& totals) const {
  for (const MeshTotals& part : context.ranks.fromAll(std::exchange(totals, {})))
    totals.add(part);
  context.warn(context.ranks.firstText(fillWarning_));
  for (const std::string& warning : meshWarnings(totals.overhangingCells, context.ranks.sum(nonFiniteCount_),
                                                 totals.cellDimensions == 1 && facts_.pointCount > 1))
    context.warn(warning);
  return {facts_.choice, facts_.choice.fieldName(), context.ranks.sum(hash_) + totals.rowHashes[totals.width - 1]};
}

} // namespace lst::internal
