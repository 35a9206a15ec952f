#include "Core/MeshPieces/MeshPiece.h"

#include "Core/Cells/TabulateCells.h"
#include "Core/MeshPieces/ContestedIds.h"
#include "Core/Preparation/Fingerprint.h"
#include "Core/Preparation/PointField.h"
#include "Core/Support/Parallel.h"

#include <cmath>

namespace lst::internal {

void MeshTotals::add(const MeshTotals& other) {
  for (std::size_t i = 0; i < rowHashes.size(); ++i)
    rowHashes[i] += other.rowHashes[i];
  width = std::max(width, other.width);
  dimension = std::max(dimension, other.dimension);
  overhangingCells += other.overhangingCells;
  cellDimensions |= other.cellDimensions;
}

Numbers fieldOfPiece(const RawPiece& piece, const MeshFacts& facts, Buffer<std::uint8_t>& hidden,
                     const Monitor& monitor) {
  hidden = piece.data.hiddenPoints;
  Numbers values = pointValues(piece.data, facts.choice, hidden, monitor);
  if (piece.data.pointCount == 0)
    values.values = Field(nullptr, facts.type(), 0);
  if (values.values.type() != facts.type())
    throw Error("The pieces of the input have different active scalars. Set Scalars to the array to use.");
  return values;
}

Numbers select(const Field& values, std::span<const Index> points, std::span<const MovedPoint> moved) {
  return values.visit([&]<class T>(const T* all) {
    Buffer<T> chosen(points.size());
    std::transform(points.begin(), points.end(), chosen.begin(), [&](Index point) { return all[point]; });
    for (const MovedPoint& point : moved)
      std::memcpy(&chosen[point.point], &point.value, sizeof(T));
    return Numbers(std::move(chosen));
  });
}

MeshPiece::MeshPiece(const RawPiece& piece, std::span<const Duplicate> duplicates, std::span<const MovedPoint> moved,
                     const MeshFacts& facts, const Monitor& monitor)
    : piece_(piece), moved_(moved.begin(), moved.end()), hiddenCells_(facts.patches.hiddenCellsOf(piece.data)) {
  renumber(duplicates, monitor);
  for (MovedPoint& point : moved_)
    point.point = ofGiven_[point.point];
  std::ranges::sort(moved_, {}, &MovedPoint::point);
  Buffer<std::uint8_t> hidden;
  // The means of a cell array were taken after the points had merged.
  const bool areMeans = piece.cellValues.values.size() > 0;
  values_ = select(fieldOfPiece(piece, facts, hidden, monitor).values, inGiven_,
                   std::span(moved_).first(areMeans ? 0 : moved_.size()));
  hidden_.resize(hidden.empty() ? 0 : ids_.size());
  forEachIndex(hidden_.size(), monitor, [&](std::size_t point) { hidden_[point] = hidden[inGiven_[point]]; });

  if (!renumberSimplices(monitor) && !(table_ = tabulateCells(cells(), Id(ids_.size()), monitor)))
    split_ = splitCells(cells(), monitor);
  if (table_)
    domain_.emplace(values_.values, *table_, hidden_, monitor);
  else
    domain_.emplace(split_.simplices(), values_.values, hidden_, monitor);
  // Few jobs need them again.
  positions_.reset();
  xyz_ = Buffer<double>();
}

void MeshPiece::renumber(std::span<const Duplicate> duplicates, const Monitor& monitor) {
  const std::span<const Id> given = piece_.ids;
  // Of duplicates, the one with the lowest id of its own gives the point its arrays.
  std::vector<Duplicate> lowered;
  std::ranges::copy_if(duplicates, std::back_inserter(lowered),
                       [&](const Duplicate& each) { return each.lowestId < given[each.point]; });
  std::ranges::sort(lowered, {},
                    [&](const Duplicate& each) { return std::tuple(each.lowestId, given[each.point], each.point); });
  std::vector<bool> isLowered(given.size());
  std::erase_if(lowered, [&](const Duplicate& each) {
    const bool isRepeat = isLowered[each.point];
    isLowered[each.point] = true;
    return isRepeat;
  });

  ids_.resize(given.size());
  inGiven_.resize(given.size());
  ofGiven_.resize(given.size());
  Index count = 0;
  const auto add = [&](Index point, Id id) {
    if (count == 0 || ids_[count - 1] != id) {
      ids_[count] = id;
      inGiven_[count++] = point;
    }
    ofGiven_[point] = count - 1;
  };
  auto next = lowered.begin();
  for (const Index point : orderOfIds(given, monitor)) {
    for (; next != lowered.end() && next->lowestId < given[point]; ++next)
      add(next->point, next->lowestId);
    if (!isLowered[point])
      add(point, given[point]);
  }
  ids_.resize(count);
  inGiven_.resize(count);
  hasDuplicate_.resize(count);
  for (const Duplicate& duplicate : duplicates)
    hasDuplicate_[ofGiven_[duplicate.point]] = true;
}

bool MeshPiece::renumberSimplices(const Monitor& monitor) {
  const RawData& data = piece_.data;
  const auto given =
      data.cells.size() == 1 && hiddenCells_.empty() ? asSimplices(data.cells[0], monitor) : std::nullopt;
  if (!given || data.pointCount > std::numeric_limits<std::int32_t>::max())
    return false;
  const auto width = std::size_t(split_.width = given->width);
  const auto limit = std::uint64_t(data.cells[0].pointCount);
  std::atomic<bool> arePlain = true;
  const auto renumber = [&](auto from) {
    split_.rows.resize(from.size());
    forEachChunk(from.size(), width << 12, monitor, [&](std::size_t begin, std::size_t end) {
      std::int32_t* to = split_.rows.data();
      const Index* numbers = ofGiven_.data();
      for (std::size_t i = begin; i < end; ++i) {
        if (std::uint64_t(from[i]) >= limit)
          return void(arePlain = false);
        to[i] = std::int32_t(numbers[from[i]]);
      }
      // Splitting puts the repeats of a collapsed cell in the order that the fingerprint expects.
      for (std::size_t apart = 1; apart < width; ++apart) {
        int repeats = 0;
        for (std::size_t corner = 0; corner + apart < width; ++corner)
          for (std::size_t i = begin + corner; i < end; i += width)
            repeats |= int(to[i] == to[i + apart]);
        if (repeats != 0)
          arePlain = false;
      }
    });
  };
  std::visit(renumber, given->points);
  return arePlain;
}

MeshTotals MeshPiece::totals(int widest, const Monitor& monitor) const {
  MeshTotals totals{{}, width(), domain_->dimension(), split_.overhangingCells, dimensionsOf(piece_.data.cells)};
  std::array<std::atomic<std::uint64_t>, 4> hashes = {};
  const auto addRows = [&, given = width()](auto own) {
    Buffer<std::int64_t> rows;
    for (int width = given; width <= widest; ++width) {
      rows.resize(own.size() / given * width);
      if (width == given)
        std::ranges::transform(own, rows.begin(), [ids = ids_.data()](auto point) { return ids[point]; });
      for (std::size_t i = 0; i < rows.size() && width > given; ++i)
        rows[i] = ids_[own[i / width * given + std::min(int(i % width), given - 1)]];
      hashes[width - 1] += hashSimplices({width, std::span<const std::int64_t>(rows)}, {});
    }
  };
  if (table_)
    table_->forEachBatch(monitor, [&](const Simplices& batch) { std::visit(addRows, batch.points); });
  forEachChunk(split_.rows.size(), std::size_t(split_.width) << 10, monitor, [&](std::size_t begin, std::size_t end) {
    addRows(std::span<const std::int32_t>(split_.rows).subspan(begin, end - begin));
  });
  std::ranges::copy(hashes, totals.rowHashes.begin());
  return totals;
}

bool MeshPiece::has(Index point) const {
  return (hidden_.empty() || hidden_[point] == 0) && std::isfinite(values_.values.value(point));
}

Positions::Point MeshPiece::positionOf(Id point) const {
  const auto moved = std::ranges::lower_bound(moved_, point, {}, &MovedPoint::point);
  return moved != moved_.end() && moved->point == point ? moved->position : piece_.data.positions[inGiven_[point]];
}

const Positions& MeshPiece::positions() const {
  if (positions_)
    return *positions_;
  xyz_.resize(3 * ids_.size());
  forEachIndex(ids_.size(), {},
               [&](std::size_t point) { std::ranges::copy(piece_.data.positions[inGiven_[point]], &xyz_[3 * point]); });
  for (const MovedPoint& point : moved_)
    std::ranges::copy(point.position, &xyz_[3 * std::size_t(point.point)]);
  return positions_.emplace(xyz_.data());
}

CellMesh MeshPiece::cells() const {
  return {piece_.data.cells, positions(), ofGiven_, hiddenCells_, piece_.data.lagrangeNumbering};
}

Id MeshPiece::cellOf(Id simplex) const {
  return split_.firstSimplices.empty() ? domain_->complex().cellOf(simplex) : split_.cellOf(simplex);
}

Id MeshPiece::idOfCell(Id cell) const {
  const auto [here, inWhole] =
      std::ranges::upper_bound(piece_.firstCells, cell, {}, [](auto& pair) { return pair[0]; })[-1];
  return inWhole + cell - here;
}

} // namespace lst::internal

namespace lst::frontend {

BoundaryPatches findPatches(const RunContext& context, const MeshFacts& facts, const BoundaryPatches::Pieces& pieces) {
  if (!facts.hasBlocks || !facts.choice.dropBoundaryPatches)
    return {};
  const auto distance = [&] { return internal::Tolerance(facts.choice, facts.bounds).distance; };
  BoundaryPatches patches(context.ranks, pieces, distance, context.monitor);
  context.note(patches.note());
  return patches;
}

} // namespace lst::frontend
