#include "Core/Gluing/GridLoops.h"

#include "Core/Gluing/GluedGraph.h"
#include "Core/Gluing/GridBoxes.h"

#include <algorithm>

namespace lst::internal {

Index cellsAlongBlock(int dimension) {
  return dimension < 3 ? 128 : 24;
}

std::vector<Index> findLoopSaddles(const Domain& domain, Index side, const Monitor& monitor) {
  const auto& size = domain.complex().asGrid()->size();
  const BoxLattice lattice({size[0], size[1], size[2]}, {side, side, side});
  const Box& whole = lattice.whole();
  const BoxBorders borders(domain, whole);
  std::vector<PieceSummary> pieces(lattice.count());
  forEachChunk(pieces.size(), 1, monitor, [&](std::size_t number, std::size_t /*end*/) {
    // A block is soon done, and its progress is not that of the whole.
    const Monitor unwatched;
    const Box box = lattice[Index(number)];
    const BoxDomain block(domain, whole, box, unwatched);
    if ((*block).dimension() == 0)
      return;
    const std::vector<Threads> threads = borders.threadsOf(lattice, Index(number));
    const auto idOf = [&](Index point) { return whole.indexOf(box.pointAt(point)); };
    std::vector<Index> strandOfArc;
    pieces[number] = PieceGraph(*block, findMeshSteps(*block, unwatched), threads, {}, {}, unwatched)
                         .summarise(PieceGraph::Detail::Loops, idOf, strandOfArc);
  });
  const GluedGraph glued(pieces, monitor);
  std::vector<Index> saddles;
  for (const Index link : glued.linksToCut(monitor))
    saddles.push_back(Index(glued.heights()[glued.links()[link].upper].tie / 2));
  std::ranges::sort(saddles);
  return saddles;
}

} // namespace lst::internal
