#include "Core/MeshPieces/CellMeans.h"

#include "Core/MeshPieces/MeshPoints.h"
#include "Core/Preparation/CellAverage.h"
#include "Core/Preparation/Hints.h"
#include "Core/Support/SortedRuns.h"

#include <algorithm>

namespace lst::internal {
namespace {

/// The value of a cell around a shared point. Sums must follow the cells' order in the whole mesh.
struct ValueAround {
  Id id;
  int block;
  int piece;
  Id cell;
  double value;

  auto order() const { return std::tie(id, block, piece, cell); }
};

/// A piece's point that waits for the mean of an id.
struct MeanRequest {
  Id id;
  int piece;
  Index point;
};

MeshFacts asPointArray(MeshFacts facts) {
  facts.choice.onCells = false;
  facts.choice.component = -1;
  facts.choice.missingValues.clear();
  facts.types = 1U << unsigned(ValueType::Float64);
  return facts;
}

/// A copy of a piece, with its cell array taken out.
struct PieceAndCells {
  PieceAndCells(const RawPiece& given, const FieldChoice& choice, const BoundaryPatches& patches,
                const Monitor& monitor)
      : piece(given) {
    piece.data.hiddenCells = patches.hiddenCellsOf(given.data);
    cells = readCellValues(piece.data, choice, monitor);
  }

  RawPiece with(Buffer<double> pointValues) && {
    piece.data.array = {Tuples{Numbers(std::move(pointValues))}};
    piece.cellValues = cells.numbers;
    return std::move(piece);
  }

  RawPiece piece;
  CellValues cells;
};

void sendSharedPoints(int number, const PieceAndCells& own, std::span<const Duplicate> duplicates, BinExchange& values,
                      BinExchange& requests, const Monitor& monitor) {
  const RawData& data = own.piece.data;
  Buffer<Id> sharedIds(data.pointCount, -1);
  for (const auto& [point, lowestId] : duplicates)
    sharedIds[point] = sharedIds[point] < 0 ? lowestId : std::min(sharedIds[point], lowestId);
  std::vector<std::vector<MeanRequest>> asked(requests.binCount());
  for (Index point = 0; point < sharedIds.size(); ++point)
    if (const Id id = sharedIds[point]; id >= 0)
      asked[id % asked.size()].push_back({id, number, point});
  requests.sendEach(asked);

  std::vector<std::vector<ValueAround>> lists(values.binCount());
  forEachCorner(
      {data.cells, data.positions, {}, data.hiddenCells}, monitor, [&](const CellBlock& block, Id cell, Index point) {
        if (const Id id = sharedIds[point]; id >= 0)
          lists[id % lists.size()].push_back({id, block.number, number, cell, own.cells.numbers.values.value(cell)});
      });
  values.sendEach(lists);
}

/// By piece.
std::vector<std::vector<SharedMean>> answer(std::span<const MeanRequest> requests, std::vector<ValueAround> values,
                                            int pieceCount) {
  std::ranges::sort(values, {}, &ValueAround::order);
  // A collapsed cell counts once.
  values.erase(std::unique(values.begin(), values.end(), [](auto& a, auto& b) { return a.order() == b.order(); }),
               values.end());
  std::vector<std::vector<SharedMean>> lists(pieceCount);
  for (const MeanRequest& request : requests) {
    Mean mean;
    for (const ValueAround& around : runOf(values, &ValueAround::id, request.id))
      mean.add(around.value);
    lists[request.piece].push_back({request.point, mean.value()});
  }
  return lists;
}

} // namespace

CellMeans::CellMeans(const RunContext& context, const MeshFacts& facts, const Pieces& pieces, int binCount)
    : choice_(facts.choice), ofPoints_(asPointArray(facts)), sharedMeans_(context.ranks, facts.pieceCount) {
  // The points of a cell array merge by position alone, as they do where all have the same value.
  MeshPoints points(context.ranks, ofPoints_, binCount);
  Id nonFiniteCount = 0;
  pieces([&](int number, const RawPiece& piece) {
    PieceAndCells own(piece, choice_, facts.patches, context.monitor);
    nonFiniteCount += own.cells.nonFiniteCount;
    points.add(number, std::move(own).with(Buffer<double>(piece.data.pointCount, 0.0)), context.monitor);
  });
  points.finish(context.monitor);
  duplicates_ = points.duplicates();
  if (nonFiniteCount = context.ranks.sum(nonFiniteCount); nonFiniteCount > 0)
    context.warn(nonFiniteCellsWarning(nonFiniteCount));
  context.note(cellArrayNote(choice_));

  BinExchange values(context.ranks, binCount);
  BinExchange requests(context.ranks, binCount);
  pieces([&](int number, const RawPiece& piece) {
    sendSharedPoints(number, {piece, choice_, facts.patches, context.monitor}, points.duplicatesOf(number), values,
                     requests, context.monitor);
  });
  values.deliver();
  requests.deliver();
  for (int bin = values.own().begin; bin < values.own().end; ++bin) {
    context.monitor.check();
    sharedMeans_.sendEach(answer(requests.joined<MeanRequest>(bin), values.joined<ValueAround>(bin), facts.pieceCount));
  }
  sharedMeans_.deliver();
}

RawPiece CellMeans::withMeans(int number, const RawPiece& piece, const Monitor& monitor) const {
  PieceAndCells own(piece, choice_, ofPoints_.patches, monitor);
  const RawData& data = own.piece.data;
  Buffer<double> means = averageOntoPoints({data.cells, data.positions, {}, data.hiddenCells}, data.pointCount,
                                           own.cells.numbers.values, monitor);
  for (const auto& [point, mean] : sharedMeans_.joined<SharedMean>(number))
    means[point] = mean;
  return std::move(own).with(std::move(means));
}

} // namespace lst::internal
