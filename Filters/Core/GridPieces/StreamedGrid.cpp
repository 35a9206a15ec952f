// A structured grid, streamed by extent through the divide-and-conquer merge.
#include "Core/Blocks/DivideAndConquer.h"
#include "Core/GridPieces/GluedStream.h"
#include "Core/GridPieces/GridReview.h"

#include <map>

namespace lst::frontend {
namespace {

using namespace internal;

/// A filter that looks at a point's neighbours gives other values at the side of a block than inside it, and a random
/// one gives others each time. The merge would make nonsense of those.
class ValueChecker {
public:
  /// Returns whether the block is new.
  bool check(const Block& block, const GridPiece& part, const Monitor& monitor) {
    if (!isFirst({block.number, block.number}, hashOfBox(part, block.held, monitor)))
      return false;
    for (const Block::Overlap& overlap : block.overlaps)
      isFirst(std::minmax(block.number, overlap.block), hashOfBox(part, overlap.box, monitor));
    return true;
  }

private:
  using Pair = std::pair<Index, Index>;

  bool isFirst(const Pair& blocks, std::uint64_t hash) {
    const auto [entry, isNew] = hashes_.emplace(blocks, hash);
    if (entry->second != hash)
      refuseChangingValues();
    if (!isNew)
      hashes_.erase(entry);
    return isNew;
  }

  std::map<Pair, std::uint64_t> hashes_;
};

/// Ends the merging of blocks, which is for full grids.
struct GapFound : std::exception {};

PiecewiseGraph mergeStreamedBlocks(const RunContext& context, const PiecewiseTask& task, const StreamedGrid& grid) {
  BlockSource source{grid.size, blockSides(grid.size, grid.pointsInLimit), {}};
  GridReview review(context, grid);
  PiecewiseGraph result;
  const GridPiece* piece = nullptr;
  ValueChecker checker;
  source.read = [&](const Block& block, const std::function<void(const Field&)>& use) {
    piece = &grid.read(block.held);
    grid.refuse(obstacleIn(*piece));
    if (hasGaps(*piece))
      throw GapFound();
    if (checker.check(block, *piece, context.monitor))
      review.add(*piece, block.owned);
    const Field& values = fieldOf(*piece);
    if (piece->box == block.held)
      return use(values);
    Buffer<char> held(block.held.pointCount() * sizeOf(values.type()));
    copyOverlap(piece->box, values.data(), block.held, held.data(), sizeOf(values.type()));
    use(Field(held.data(), values.type(), block.held.pointCount()));
  };
  source.inspect = [&](const Block&, const BlockFacts& facts, std::span<const ArcId>) {
    for (const BlockFacts::OfNode& fact : facts.nodes) {
      result.nodePositions.resize(std::max<std::size_t>(result.nodePositions.size(), fact.node + 1));
      result.nodePositions[fact.node] = positionIn(*piece, fact.saddle);
    }
  };
  result.tree = divideAndConquer({task.kind, task.interpolation}, source, task.segment, context.monitor);
  result.source = review.finish();
  return result;
}

} // namespace

PiecewiseGraph graphOfStreamedGrid(const RunContext& context, const PiecewiseTask& task, const StreamedGrid& grid) {
  try {
    return mergeStreamedBlocks(context, task, grid);
  } catch (const GapFound&) {
    grid.refuse(obstacleWithGaps(task));
    return glueStreamedBoxes(context, task, grid);
  }
}

} // namespace lst::frontend
