#include "Core/Ranks/MeshOutline.h"

#include "Core/Ranks/SolidCycles.h"

namespace lst::internal {

MeshOutline::MeshOutline(const RunContext& context, const PiecePoints& piece, const SharedPoints& shared,
                         const PieceChanges& changes)
    : dimension_(shared.dimension()), own_(std::span(&changes.boundary, 1), dimension_) {
  Ranks& ranks = context.ranks;
  hasDuality_ = !ranks.any(dimension_ >= 2 && !own_.isManifold());
  if (!hasDuality_)
    return;
  std::vector<std::array<Id, 2>> onBorders;
  for (const Index point : shared.points())
    if (const Index number = own_.pieceOf(point); number != noIndex)
      onBorders.push_back({piece.idOf(point), number});
  const std::vector<Bytes> messages = ranks.gather(pack(own_.pieceCount(), onBorders));
  onBorders.clear();
  Index count = 0;
  for (const Bytes& message : messages) {
    Unpacker in(message);
    std::vector<Index>& numbers = pieces_.emplace_back(in.take<Index>());
    std::iota(numbers.begin(), numbers.end(), count);
    count += Index(numbers.size());
    for (const auto& [id, number] : in.take<std::vector<std::array<Id, 2>>>())
      onBorders.push_back({id, numbers[number]});
  }
  std::ranges::sort(onBorders);
  UnionFind sets(count);
  for (std::size_t i = 1; i < onBorders.size(); ++i)
    if (onBorders[i - 1][0] == onBorders[i][0])
      sets.unite(Index(onBorders[i - 1][1]), Index(onBorders[i][1]));
  std::vector<Index> joined(count);
  for (std::vector<Index>& numbers : pieces_)
    for (Index& number : numbers)
      number = joined[number] = sets.find(number) == number ? pieceCount_++ : joined[sets.find(number)];
  if (dimension_ < 3)
    return;

  // A solid's boundary has twice its Euler characteristic, which gives the boundary's genus.
  const Id genus = pieceCount_ - ranks.sum(changes.eulerCharacteristic());
  const SolidCycles solid = countSolidCycles(context, piece, shared, own_.points());
  hasDuality_ = !ranks.any(ranks.isFirst() && (solid.closedComponents > 0 || solid.cycles != genus));
}

DomainShape MeshOutline::shapeFor(const RunContext& context, std::size_t nodeCount, const GraphPart& part) const {
  std::vector<std::array<Index, 2>> own;
  for (std::size_t node = 0; node < part.graph.nodes.size(); ++node)
    if (const Id point = part.graph.nodes[node].vertex; point >= 0 && own_.pieceOf(Index(point)) != noIndex)
      own.push_back({Index(part.wholeNodes[node]), own_.pieceOf(Index(point))});
  DomainShape shape{dimension_, true, pieceCount_, std::vector<Index>(nodeCount, noIndex)};
  auto numbers = pieces_.begin();
  for (const Bytes& message : context.ranks.gather(pack(own))) {
    for (const auto& [node, number] : Unpacker(message).joined<std::array<Index, 2>>())
      shape.pieceOfNode[node] = (*numbers)[number];
    ++numbers;
  }
  return shape;
}

} // namespace lst::internal
