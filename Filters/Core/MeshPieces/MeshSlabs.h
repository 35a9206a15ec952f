// Internal. Deals the simplices of a mesh's parts out to the slabs that they meet, and works on those in turn.
#pragma once

#include "Core/MeshPieces/MeshPiece.h"
#include "Core/Slabs/Slabs.h"
#include "lst/frontend/Piecewise.h"

namespace lst::internal {

class MeshSlabs {
public:
  /// There is one slab fewer than borders.
  MeshSlabs(Ranks& ranks, std::vector<Height> borders, ValueType type);

  void deal(const MeshPiece& part, const Monitor& monitor);
  /// What was sent to the largest slab.
  std::size_t largestBytes() const;

  /// Once, after all parts are dealt.
  PiecewiseGraph graph(const RunContext& context, const PiecewiseTask& task, const MeshTotals& totals);

private:
  struct Message;
  struct Mesh;

  void forEachMessage(int slab, const std::function<void(const Message&)>& read) const;
  Mesh load(int slab, int width, const Monitor& monitor) const;
  Slab slabAt(int slab) const { return {borders_[slab], borders_[slab + 1]}; }
  std::vector<Positions::Point> positionsOf(int slab, std::span<const Node> nodes) const;
  std::vector<Id> countPoints(SlabAssembly& assembly, const BinExchange& pieces, const Monitor& monitor) const;

  std::vector<Height> borders_;
  ValueType type_;
  BinExchange exchange_;
};

/// The simplices of a part that meet one slab. Its points start with all those that lie in the slab, used or not.
struct MeshSlabs::Message {
  int width = 1;
  std::vector<Id> ids;
  Bytes values;
  /// Of the points that lie in the slab.
  std::vector<Positions::Point> positions;
  std::vector<std::int32_t> rows;
};

struct MeshSlabs::Mesh {
  Buffer<Id> ids;
  Buffer<char> values;
  Field field;
  Buffer<std::int32_t> rows;
  int width = 1;

  Id pointOf(Id id) const { return std::lower_bound(ids.begin(), ids.end(), id) - ids.begin(); }
  Height heightOf(Id point) const { return Place::of(field, Index(point), ids[point]).height; }
  Domain domain(const Monitor& monitor) const {
    return {Simplices{width, std::span<const std::int32_t>(rows)}, field, {}, monitor};
  }
};

} // namespace lst::internal
