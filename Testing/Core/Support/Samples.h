// Small meshes with values, random or of known shape, that own their memory.
#pragma once

#include "lst/Domain.h"

#include <optional>
#include <random>
#include <string>
#include <vector>

namespace lst::testing {

using Random = std::mt19937_64;
using Simplex = std::vector<Id>;

/// A number in [low, high].
int uniform(Random& random, int low, int high);

struct Sample {
  /// Set for an implicit grid; `simplices` then lists the same split.
  std::optional<std::array<Id, 3>> gridSize;
  /// Each without repeated points.
  std::vector<Simplex> simplices;
  /// x, y and z of each point.
  std::vector<double> positions;
  std::vector<double> values;

  Id pointCount() const { return Id(positions.size() / 3); }
  /// Borrows from this Sample.
  Domain domain() const;
  /// Those of `simplices` whose values are all finite.
  std::vector<Simplex> remainingSimplices() const;

private:
  mutable std::vector<std::int32_t> rows_;
};

/// Values are all zero until set. Points are one unit apart.
Sample grid(const std::array<Id, 3>& size);
/// The same mesh with explicit simplices.
Sample explicitCopy(Sample sample);
/// Explicit, with points renumbered at random.
Sample shuffled(const Sample& sample, Random& random);
/// The explicit grid of the cells (x, y, z) for which `keep` holds.
Sample carvedGrid(const std::array<Id, 3>& size, const std::function<bool(Id, Id, Id)>& keep);

/// Whole numbers below `levels`, so that few levels give many ties.
Sample withRandomValues(Sample sample, Random& random, int levels);

/// The following come with random values, mostly with ties.
/// A full grid of 1 to 3 dimensions, in any plane.
Sample randomGrid(Random& random);
/// A grid with some values NaN.
Sample randomGridWithGaps(Random& random);
/// A manifold of tetrahedra in space, with tunnels and cavities.
Sample randomSolid(Random& random);
/// Random simplices of mixed dimension up to `dimension`: not a manifold, and not embedded.
Sample randomComplex(Random& random, int dimension);
/// Any of the four, up to three dimensions.
Sample randomSample(Random& random);

} // namespace lst::testing
