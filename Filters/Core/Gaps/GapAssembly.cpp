#include "Core/Gaps/GapAssembly.h"

#include "Core/Gaps/GapPieces.h"

#include <algorithm>

namespace lst::internal {

std::vector<std::array<Index, 2>> nodesIn(const Graph& graph, const Box& whole, const Box& box) {
  std::vector<std::array<Index, 2>> nodes;
  for (Index node = 0; node < graph.nodes.size(); ++node)
    if (const auto at = whole.pointAt(graph.nodes[node].vertex); box.holds(at))
      nodes.push_back({node, Index(box.indexOf(at))});
  return nodes;
}

GapFacts findGapFacts(const Domain& domain, const Box& whole, const Box& box, const std::map<Index, Box>& others,
                      std::span<const std::array<Index, 2>> nodes, const Monitor& monitor) {
  GapFacts facts;
  if (box.empty() || std::ranges::min(whole.size()) < 2)
    return facts;
  unsigned innerSides = 0;
  for (int axis = 0; axis < 3; ++axis)
    innerSides |= (unsigned(box.begin[axis] > 0) | unsigned(box.end[axis] < whole.end[axis]) << 1) << 2 * axis;
  const GapPieces gaps(*domain.complex().asGrid(), monitor, innerSides);
  facts.pieceCount = gaps.count();

  for (const auto& [other, beside] : others) {
    const Box side = box.intersection(beside);
    const auto size = side.size();
    if (side.empty() || std::ranges::count(size, 1) != 1)
      continue;
    const auto axis = int(std::ranges::find(size, 1) - size.begin());
    const bool atEnd = side.begin[axis] > box.begin[axis];
    const Box faces = side.cellsIn(side);
    for (Id face = 0; face < faces.pointCount(); ++face) {
      std::array<Index, 3> cell = {};
      for (int i = 0; i < 3; ++i)
        cell[i] = Index(faces.pointAt(face)[i] - box.begin[i] - Id(i == axis && atEnd));
      for (const Index piece : gaps.behindFace(cell, axis, atEnd)) {
        if (facts.runs.empty() || facts.runs.back().other != other || facts.runs.back().piece != piece)
          facts.runs.push_back({other, piece, 0});
        ++facts.runs.back().length;
      }
    }
  }

  constexpr std::size_t chunkSize = 1 << 11;
  std::vector<std::vector<std::array<Index, 2>>> touches(chunkCount(nodes.size(), chunkSize));
  forEachChunk(nodes.size(), chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    for (const auto& [node, point] : nodes.subspan(begin, end - begin))
      for (const Index piece : gaps.around(point))
        touches[begin / chunkSize].push_back({node, piece});
  });
  for (const auto& list : touches)
    facts.touches.insert(facts.touches.end(), list.begin(), list.end());
  return facts;
}

DomainShape joinGaps(const std::vector<GapFacts>& boxes, int dimension, std::size_t nodeCount) {
  // No part of a plane is closed.
  if (dimension < 3)
    return {dimension, true, 1, std::vector<Index>(nodeCount, 0)};
  std::vector<Index> first = {0};
  for (const GapFacts& box : boxes)
    first.push_back(first.back() + box.pieceCount);
  UnionFind sets(first.back());
  for (Index own = 0; own < boxes.size(); ++own) {
    sets.unite(0, first[own]);
    const GapFacts::Run* far = nullptr;
    Id ahead = 0;
    for (const GapFacts::Run& near : boxes[own].runs) {
      if (&near == boxes[own].runs.data() || (&near)[-1].other != near.other)
        far = &*std::ranges::lower_bound(boxes[near.other].runs, own, {}, &GapFacts::Run::other);
      // `ahead` is how far into the far run the near ones have come.
      for (Id rest = near.length; rest > 0;) {
        if (near.piece != noIndex && far->piece != noIndex)
          sets.unite(first[own] + near.piece, first[near.other] + far->piece);
        const Id common = std::min(rest, far->length - ahead);
        rest -= common;
        if ((ahead += common) == far->length) {
          ++far;
          ahead = 0;
        }
      }
    }
  }

  DomainShape shape{dimension, true, 0, std::vector<Index>(nodeCount, noIndex)};
  std::vector<Index> numbers(first.back());
  for (Index piece = 0; piece < numbers.size(); ++piece)
    numbers[piece] = sets.find(piece) == piece ? shape.boundaryPieces++ : numbers[sets.find(piece)];
  for (Index own = 0; own < boxes.size(); ++own) {
    for (const auto& [node, piece] : boxes[own].touches) {
      const Index number = numbers[first[own] + piece];
      if (Index& known = shape.pieceOfNode[node]; known == noIndex)
        known = number;
      else if (known != number)
        shape.furtherPieces.emplace_back(node, number);
    }
  }
  std::ranges::sort(shape.furtherPieces);
  return shape;
}

} // namespace lst::internal
