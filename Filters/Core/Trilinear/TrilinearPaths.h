// Internal. Monotone paths in the trilinear field: along the grid's edges, and from each saddle to its cell's corners.
#pragma once

#include "Core/Support/Intrinsics.h"
#include "Core/Trees/GridPaths.h"
#include "Core/Trilinear/Saddles.h"

namespace lst::internal {

class TrilinearPaths final : public GridPaths {
public:
  TrilinearPaths(const Domain& domain, std::span<const Index> pinned, const Monitor& monitor);

  Index junctionCount() const override { return Index(sources_.size()); }
  Index vertexOf(Index junction) const override;
  Place placeOf(Index junction) const override;
  Saddle saddleOf(Index junction) const override;
  Interpolation interpolation() const override { return Interpolation::Trilinear; }
  void read(Index junction, Junction& result) const override;
  void readBriefly(std::span<const Index> junctions, BriefJunction* results) const override {
    Paths::readBriefly(junctions, results); // NOLINT(bugprone-parent-virtual-call): GridPaths knows no saddles
  }
  Buffer<Index> sort(std::span<const Index> junctions, const Monitor& monitor) const override;
  std::array<int, 2> linkEuler(Index junction) const override;

private:
  /// Null for a point of the grid.
  const CellSaddle* saddleAt(Index junction) const {
    // Junctions are read in their order, which leaps through the saddles.
    if (const Index ahead = sources_[std::min<std::size_t>(junction + 8, sources_.size() - 1)];
        ahead >= pointJunctions_)
      prefetch(&saddles_[ahead - pointJunctions_]);
    return sources_[junction] < pointJunctions_ ? nullptr : &saddles_[sources_[junction] - pointJunctions_];
  }

  const std::array<Index, 8>& cornerOffsets_;
  Index pointJunctions_;
  Buffer<CellSaddle> saddles_;
  /// For each junction, its number in GridPaths, or pointJunctions_ plus its number in saddles_.
  Buffer<Index> sources_;
};

} // namespace lst::internal
