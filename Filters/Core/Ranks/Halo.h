// Internal. The simplices of all ranks around the points that this one shares, which so have their whole links.
#pragma once

#include "Core/Parts/Surroundings.h"
#include "Core/Ranks/SharedPoints.h"

namespace lst::internal {

class Halo final : public Surroundings {
public:
  /// All ranks call it. It borrows the piece and its shared points.
  Halo(const RunContext& context, const PiecePoints& piece, const SharedPoints& shared);

  int dimension() const override { return shared_.dimension(); }
  const std::vector<Index>& sharedPoints() const override { return shared_.points(); }
  bool isShared(Index point) const override { return shared_.has(point); }
  bool countsElsewhere(Index point) const override { return shared_.countsElsewhere(point); }
  std::vector<Threads> findThreads(const Monitor& monitor) const override;
  const Domain& halo() const override { return *domain_; }
  Index inHalo(Index sharedPoint) const override { return ofShared_[shared_.placeOf(sharedPoint)]; }
  Id idInHalo(Index haloPoint) const override { return ids_[haloPoint]; }
  bool isFirstAt(Index a, Index b) const override;

private:
  /// The simplices that one rank sends to another.
  struct Layer {
    int width = 1;
    /// Rising.
    std::vector<Id> ids;
    Bytes values;
    std::vector<std::int32_t> rows;
  };

  Layer layerAround(std::span<const Index> points, const Monitor& monitor) const;
  void join(const std::vector<Layer>& layers, const Monitor& monitor);
  /// The triangles, edges and points that this rank has in common with a neighbour, in rows of three. They are numbered
  /// by their places in the neighbour's list.
  std::vector<std::int32_t> borderWith(const Neighbour& neighbour, const Monitor& monitor) const;

  const PiecePoints& piece_;
  const SharedPoints& shared_;
  int rank_;
  std::vector<Id> ids_;
  std::vector<Index> ofShared_;
  Buffer<std::uint64_t> values_;
  int width_ = 1;
  Buffer<std::int32_t> rows_;
  /// By rank its first simplex, then the end.
  std::vector<std::size_t> firstSimplices_ = {0};
  std::optional<Domain> domain_;
};

} // namespace lst::internal
