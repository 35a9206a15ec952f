// Internal. What a piece must know of the other pieces around it, wherever they are.
#pragma once

#include "Core/Gluing/Threads.h"

namespace lst::internal {

class Surroundings {
public:
  virtual ~Surroundings() = default;

  /// That of the whole mesh.
  virtual int dimension() const = 0;
  /// The piece's points that another has too, rising.
  virtual const std::vector<Index>& sharedPoints() const = 0;
  virtual bool isShared(Index point) const = 0;
  /// Each point counts in the first piece that has a simplex around it.
  virtual bool countsElsewhere(Index point) const = 0;
  /// For each neighbour, with the piece's points.
  virtual std::vector<Threads> findThreads(const Monitor& monitor) const = 0;

  /// A mesh in which the shared points have their whole links. Its points are in the order of their ids.
  virtual const Domain& halo() const = 0;
  virtual Index inHalo(Index sharedPoint) const = 0;
  virtual Id idInHalo(Index haloPoint) const = 0;
  /// Whether this is the first piece that has an edge between two shared points, as the halo numbers them.
  virtual bool isFirstAt(Index a, Index b) const = 0;
};

} // namespace lst::internal
