// Internal. The links of a grid with gaps, from tables: a bit for each simplex around a point tells all.
#pragma once

#include "Core/Links/GridLinks.h"
#include "Core/Links/LinkShape.h"

namespace lst::internal {

/// Which of the up to 24 simplices around a point remain.
using StarMask = std::uint32_t;

struct TornLink {
  StarMask simplices = 0;
  /// For each neighbour, those that it shares a simplex with, itself among them. The last but one has all neighbours.
  std::array<LinkMask, 16> adjacent = {};

  LinkMask neighbours() const { return adjacent[gridNeighbourCount]; }

  /// The component of `part` that has its bit `start`.
  unsigned componentOf(unsigned start, unsigned part) const {
    unsigned rest = part ^ start;
    for (unsigned front = start; front != 0 && rest != 0;) {
      const unsigned found = adjacent[std::countr_zero(front)] & rest;
      rest ^= found;
      front = (front & (front - 1)) | found;
    }
    return part ^ rest;
  }
  /// The lowest bit of each component.
  unsigned representatives(unsigned part) const {
    unsigned found = 0;
    for (; part != 0; part ^= componentOf(part & -part, part))
      found |= part & -part;
    return found;
  }
};

/// The neighbours whose edges lie on the boundary, and those whose edges have several fans of tetrahedra.
struct EdgeKinds {
  LinkMask open = 0;
  LinkMask singular = 0;
};

class TornLinks {
public:
  /// On a grid that wraps, neighbours are not where the offsets say.
  static bool applies(const Domain& domain) {
    const GridComplex* grid = domain.complex().asGrid();
    return grid && grid->wraps() == 0 && domain.dimension() > 0;
  }

  explicit TornLinks(const GridComplex& grid);

  const GridNeighbours& neighbours() const { return neighbours_; }
  /// That of a point away from gaps and sides.
  const TornLink& whole() const { return whole_; }
  StarMask starOf(Index point, const std::array<Index, 3>& at) const;
  /// The simplices that have no neighbours but these.
  StarMask within(unsigned part) const { return tables_.within[0][part & 127] & tables_.within[1][part >> 7]; }
  TornLink linkOf(StarMask simplices) const {
    TornLink link{simplices, {}};
    const auto& [low, middle, high] = tables_.adjacent;
    for (int i = 0; i < 16; ++i)
      link.adjacent[i] = low[simplices & 255][i] | middle[simplices >> 8 & 255][i] | high[simplices >> 16][i];
    return link;
  }

  /// None below three dimensions.
  EdgeKinds edgeKinds(const TornLink& link) const;
  Id eulerOf(const TornLink& link, unsigned part) const;
  /// Six times the share of a contour's Euler characteristic that falls to the edges from the centre to `patch`, which
  /// is a component of the neighbours on the contour's other side.
  Id eulerShare(const TornLink& link, unsigned patch) const;

private:
  struct Tables {
    explicit Tables(int dimension);

    /// The simplices whose neighbours are all in a set, for the lower and the upper half of its bits.
    std::array<std::array<StarMask, 128>, 2> within = {};
    /// Those in the cell of which the point is each corner.
    std::array<StarMask, 8> ofCorner = {};
    std::array<StarMask, gridNeighbourCount> ofNeighbour = {};
    /// For each byte of a StarMask.
    std::array<std::array<std::array<LinkMask, 16>, 256>, 3> adjacent = {};
  };

  static const Tables& tablesOf(int dimension);

  const GridComplex& grid_;
  const Tables& tables_;
  GridNeighbours neighbours_;
  TornLink whole_;
};

} // namespace lst::internal
