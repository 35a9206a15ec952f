// The means of a cell array on the sides that a rank's box shares with others.
#include "Core/GridPieces/PieceOperations.h"
#include "Core/Preparation/CellAverage.h"
#include "Core/Support/Parallel.h"

#include <cmath>

namespace lst::frontend {

std::vector<SharedMean> meansOnSharedSides(const RunContext& context, const GridPartition& partition,
                                           std::span<const Tuples> array, Buffer<std::uint8_t> hidden,
                                           const FieldChoice& choice) {
  using namespace internal;
  if (!context.ranks.any(!array.empty()))
    return {};
  const Box& whole = partition.whole;
  const Box given = whole.cellsIn(partition.given);
  const Numbers chosen = chosenValues(array, choice, hidden, context.monitor);
  // The type may differ between ranks.
  Buffer<double> values(given.pointCount(), 0.0);
  // A piece that is flatter than the whole has values for cells that the whole has not.
  forEachIndex(given.empty() ? 0 : chosen.values.size(), context.monitor,
               [&](std::size_t i) { values[i] = hidden.empty() || hidden[i] == 0 ? chosen.values.value(Id(i)) : NAN; });
  std::vector<Box> owned;
  for (const Box& core : partition.cores)
    owned.push_back(whole.cellsIn(core));

  const Box& core = partition.cores[context.ranks.rank()];
  std::vector<SharedMean> result;
  for (int axis = 0; axis < 3; ++axis) {
    for (const Id layer : {core.begin[axis], core.end[axis] - 1}) {
      Box side = core;
      side.begin[axis] = layer;
      side.end[axis] = layer + 1;
      const bool isShared = !core.empty() && layer > 0 && layer + 1 < whole.end[axis];
      const Box around = isShared ? whole.around(side) : Box();
      Buffer<double> cells(whole.cellsIn(around).pointCount());
      exchangeBoxes(context.ranks, owned, given, values.data(), whole.cellsIn(around), cells.data(), sizeof(double));
      if (!isShared)
        continue;
      Buffer<std::uint8_t> isLeftOut(cells.size());
      std::ranges::transform(cells, isLeftOut.begin(), [](double value) { return !std::isfinite(value); });
      const Buffer<double> means =
          averageOnGrid(around.size(), isLeftOut, {cells.data(), Id(cells.size())}, context.monitor);
      side.forEachRow([&](std::array<Id, 3> at) {
        for (; at[0] < side.end[0]; ++at[0])
          result.push_back({Index(core.indexOf(at)), means[around.indexOf(at)]});
      });
    }
  }
  return result;
}

} // namespace lst::frontend
