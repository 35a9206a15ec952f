#include "Core/GridPieces/PieceOperations.h"

#include "Core/Blocks/Blocks.h"
#include "Core/Preparation/Fingerprint.h"
#include "Core/Preparation/GridSamples.h"
#include "Core/Preparation/Hints.h"

#include <cmath>

namespace lst::internal {

std::string obstacleIn(const GridPiece& piece) {
  if (!piece.wholeGridOption.empty())
    return piece.wholeGridOption;
  return piece.data->domain().complex().asGrid() ? "" : duplicatesInGrid;
}

std::string obstacleWithGaps(const PiecewiseTask& task) {
  if (!task.divides && task.interpolation == Interpolation::Linear)
    return "";
  return std::string(task.divides ? "divide and conquer" : "trilinear interpolation") +
         " on a grid with missing values or hidden cells";
}

DataBounds boundsOf(const GridPiece& piece, const Monitor& monitor) {
  return DataBounds::of(piece.box.pointCount(), piece.data->positions(), &fieldOf(piece), monitor);
}

void addPoints(const GridPiece& piece, int number, DuplicateFinder& duplicates, const Monitor& monitor) {
  const RawData& raw = piece.data->raw();
  const Positions& positions = piece.data->positions();
  // The points of a cell array merge by position alone.
  const Buffer<double> zeros(piece.data->choice().onCells ? raw.pointCount : 0, 0.0);
  const Field values = zeros.empty() ? fieldOf(piece) : Field(zeros.data(), raw.pointCount);
  duplicates.add(
      number, {raw.pointCount, positions, &values, raw.hiddenPoints}, {raw.cells, positions, {}, raw.hiddenCells},
      [&](Id point) { return piece.idOf(point); }, monitor);
}

std::string fillWarningFor(const GridPiece& piece) {
  const PreparedData& data = *piece.data;
  if (data.choice().onCells)
    return fillValueWarning(data.cellValues(), data.raw().hiddenCells);
  return data.choice().coordinate < 0 ? fillValueWarning(fieldOf(piece), data.raw().hiddenPoints) : "";
}

Positions::Point positionIn(const GridPiece& piece, Saddle saddle) {
  if (piece.wholePositions)
    return positionOf(saddle, piece.whole.size(), *piece.wholePositions);
  saddle.corner = piece.box.indexOf(piece.whole.pointAt(saddle.corner));
  return positionOf(saddle, piece.box.size(), piece.data->positions());
}

void placeIn(const GridPiece& piece, std::span<const EdgePoint> points, double* xyz, const Monitor& monitor) {
  if (!piece.wholePositions)
    return placePoints(piece.data->positions(), points, xyz, monitor);
  std::vector<EdgePoint> inWhole(points.begin(), points.end());
  for (EdgePoint& point : inWhole)
    point = {piece.idOf(point.a), piece.idOf(point.b), point.t};
  placePoints(*piece.wholePositions, inWhole, xyz, monitor);
}

Box ownedIn(const Box& whole, Box box) {
  for (int axis = 0; axis < 3; ++axis)
    box.end[axis] -= Id(box.end[axis] < whole.end[axis]);
  return box;
}

std::uint64_t hashOfBox(const GridPiece& piece, const Box& box, const Monitor& monitor) {
  const Field& field = fieldOf(piece);
  const std::span<const std::uint8_t> hidden = piece.data->raw().hiddenPoints;
  std::uint64_t sum = 0;
  box.forEachRow([&](const std::array<Id, 3>& row) {
    const Id first = piece.box.indexOf(row);
    const char* values = static_cast<const char*>(field.data()) + first * sizeOf(field.type());
    sum += hashValues(Field(values, field.type(), box.size()[0]), piece.whole.indexOf(row), monitor);
    if (!hidden.empty())
      sum += hashMarks(hidden.subspan(first, box.size()[0]), piece.whole.indexOf(row), monitor);
  });
  return sum;
}

std::uint64_t hashOfCells(const GridPiece& piece, const Box& box, const Monitor& monitor) {
  const std::span<const std::uint8_t> hidden = piece.data->raw().hiddenCells;
  const Box all = piece.whole.cellsIn(piece.whole);
  const Box cells = hidden.empty() ? Box() : box.intersection(all);
  std::uint64_t sum = 0;
  cells.forEachRow([&](const std::array<Id, 3>& row) {
    sum += hashHiddenCells(hidden.subspan(piece.whole.cellsIn(piece.box).indexOf(row), cells.size()[0]),
                           all.indexOf(row), monitor);
  });
  return sum;
}

Id countNonFinite(const GridPiece& piece, const Box& box) {
  if (!hasGaps(piece))
    return 0;
  const bool onCells = piece.data->choice().onCells;
  const Box held = onCells ? piece.whole.cellsIn(piece.box) : piece.box;
  const Box counted = box.intersection(held);
  Id count = 0;
  (onCells ? piece.data->cellValues() : fieldOf(piece)).visit([&](const auto* values) {
    counted.forEachRow([&](const std::array<Id, 3>& row) {
      count += std::count_if(values + held.indexOf(row), values + held.indexOf(row) + counted.size()[0],
                             [](auto value) { return !std::isfinite(double(value)); });
    });
  });
  return count;
}

void tellOfGrid(const RunContext& context, const FieldChoice& choice, const std::string& fillWarning, Id nonFiniteCount,
                Id droppedCount) {
  context.warn(fillWarning);
  context.note(choice.onCells ? cellArrayNote(choice) : "");
  if (choice.onCells && nonFiniteCount > 0)
    context.warn(nonFiniteCellsWarning(nonFiniteCount));
  std::vector<std::string> warnings = meshWarnings(0, choice.onCells ? 0 : nonFiniteCount, false);
  warnOfDroppedPoints(droppedCount, !warnings.empty(), warnings);
  for (const std::string& warning : warnings)
    context.warn(warning);
}

void exchangeBoxes(Ranks& ranks, std::span<const Box> owned, const Box& from, const void* source, const Box& to,
                   void* target, std::size_t itemSize) {
  const std::vector<Box> wanted = ranks.fromAll(to);
  std::vector<Bytes> messages(ranks.size());
  for (int other = 0; other < ranks.size(); ++other) {
    const Box shared = owned[ranks.rank()].intersection(wanted[other]);
    if (other == ranks.rank() || shared.empty())
      continue;
    messages[other].resize(shared.pointCount() * itemSize);
    copyOverlap(from, source, shared, messages[other].data(), itemSize);
  }
  messages = ranks.exchange(std::move(messages));
  copyOverlap(from, source, to, target, itemSize);
  for (int other = 0; other < ranks.size(); ++other)
    if (!messages[other].empty())
      copyOverlap(owned[other].intersection(to), messages[other].data(), to, target, itemSize);
}

} // namespace lst::internal
