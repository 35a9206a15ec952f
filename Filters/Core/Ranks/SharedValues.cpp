#include "Core/Ranks/SharedValues.h"

#include "Core/Features/FeatureSums.h"
#include "Core/Preparation/CellAverage.h"
#include "Core/Support/Geometry.h"

namespace lst::internal {
namespace {

std::vector<double> sizesOnMesh(Ranks& ranks, const LocalPiece& piece, const SharedPoints& shared) {
  const Complex& complex = piece.domain().complex();
  const int corners = shared.dimension() + 1;
  std::vector<std::array<double, 2>> sums;
  Star star;
  std::vector<Index> row;
  for (const Index point : shared.points()) {
    auto& [sum, count] = sums.emplace_back();
    complex.star(point, star);
    for (auto first = star.points.begin(); first != star.points.end(); first += complex.width()) {
      row.assign(first, first + complex.width());
      if (moveDistinctToFront(row) == corners) {
        sum += simplexSize(piece.positions(), row.data(), corners);
        ++count;
      }
    }
  }
  shared.combine(ranks, sums, [](auto& own, const auto& other) { own = {own[0] + other[0], own[1] + other[1]}; });
  std::vector<double> sizes;
  sizes.reserve(sums.size());
  for (const auto& [sum, count] : sums)
    sizes.push_back(sum / std::max(count, 1.0));
  return sizes;
}

std::vector<double> sizesOnGrid(Ranks& ranks, const LocalPiece& piece, const SharedPoints& shared) {
  // The way to the next point along each axis, and from the one before.
  using Steps = std::array<std::array<std::optional<Vector>, 2>, 3>;
  const GridComplex* grid = piece.domain().complex().asGrid();
  std::vector<Steps> all;
  for (const Index point : shared.points()) {
    Steps& steps = all.emplace_back();
    for (int axis = 0; axis < 3; ++axis) {
      for (const int way : {-1, 1}) {
        std::array<int, 3> by = {};
        by[axis] = way;
        if (const Index next = grid->step(grid->coordinates(point), by); next != noIndex)
          steps[axis][int(way > 0)] = double(way) * (piece.positions()[next] - piece.positions()[point]);
      }
    }
  }
  shared.combine(ranks, all, [](Steps& own, const Steps& other) {
    for (int axis = 0; axis < 3; ++axis)
      for (const int way : {0, 1})
        own[axis][way] = own[axis][way] ? own[axis][way] : other[axis][way];
  });
  std::vector<double> sizes;
  for (const Steps& steps : all) {
    std::array<Vector, 3> sides = {};
    std::ranges::transform(steps, sides.begin(), [](const auto& ways) {
      return ways[0] && ways[1] ? 0.5 * (*ways[0] + *ways[1]) : ways[0].value_or(ways[1].value_or(Vector()));
    });
    sizes.push_back(sizeOfBox(sides, shared.dimension()));
  }
  return sizes;
}

} // namespace

PointWeights weighPoints(const RunContext& context, const LocalPiece& piece, const SharedPoints& shared) {
  if (!context.ranks.any(!piece.isUniformGrid()))
    return PointWeights({});
  const Domain& domain = piece.domain();
  const bool isGrid = context.ranks.any(domain.complex().asGrid());
  std::vector<double> sizes(domain.pointCount());
  if (domain.dimension() == shared.dimension() && !sizes.empty()) {
    const PointWeights own(domain, piece.positions(), context.monitor);
    const double even = own.areEqual() ? SampleVolumes(domain, piece.positions())[0] : 0;
    forEachIndex(sizes.size(), context.monitor,
                 [&](std::size_t point) { sizes[point] = own.areEqual() ? even : own[Index(point)]; });
  }
  const std::vector<double> atBorders = (isGrid ? sizesOnGrid : sizesOnMesh)(context.ranks, piece, shared);
  for (std::size_t place = 0; place < atBorders.size(); ++place)
    sizes[shared.points()[place]] = atBorders[place];
  return PointWeights(std::move(sizes));
}

Numbers averageOverRanks(const RunContext& context, const LocalPiece& piece, const SharedPoints& shared,
                         const Field& cellValues) {
  const CellMesh cells = piece.cells();
  Buffer<double> values(piece.domain().pointCount());
  const Buffer<double> ofGiven =
      averageOntoPoints(cells, Id(std::max(values.size(), cells.representatives.size())), cellValues, context.monitor);
  forEachIndex(values.size(), context.monitor,
               [&](std::size_t point) { values[point] = ofGiven[piece.givenPointOf(Id(point))]; });
  std::vector<Mean> means(shared.points().size());
  std::vector<Id> latestCells(means.size(), -1);
  forEachCorner(cells, context.monitor, [&](const CellBlock& /*block*/, Id cell, Index point) {
    // A collapsed cell counts once.
    if (shared.has(point) && std::exchange(latestCells[shared.placeOf(point)], cell) != cell)
      means[shared.placeOf(point)].add(cellValues.value(cell));
  });
  shared.combine(context.ranks, means, [](Mean& own, const Mean& other) { own.add(other); });
  for (std::size_t place = 0; place < means.size(); ++place)
    values[shared.points()[place]] = means[place].value();
  return Numbers(std::move(values));
}

Numbers valuesOfKeptPoints(const RunContext& context, const LocalPiece& piece, const SharedPoints& shared,
                           const Field& given) {
  Buffer<double> values(piece.domain().pointCount());
  given.visit([&](const auto* all) {
    forEachIndex(values.size(), context.monitor,
                 [&](std::size_t point) { values[point] = double(all[piece.givenPointOf(Id(point))]); });
  });
  std::vector<std::optional<double>> kept;
  for (const Index point : shared.points())
    kept.push_back(piece.hasArraysOf(point) ? std::optional(values[point]) : std::nullopt);
  shared.combine(context.ranks, kept, [](auto& own, const auto& other) { own = own ? own : other; });
  for (std::size_t place = 0; place < kept.size(); ++place)
    values[shared.points()[place]] = kept[place].value_or(values[shared.points()[place]]);
  return Numbers(std::move(values));
}

} // namespace lst::internal
