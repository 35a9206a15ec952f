// Internal. How a level set passes through one cell of a 2D or 3D grid, for each way that its corners can lie.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace lst::internal {

/// Bit i of a corner is a step along axis i. An edge of the split runs from a corner to one with more bits.
struct CubeEdge {
  std::uint8_t from = 0;
  std::uint8_t to = 0;

  bool operator==(const CubeEdge&) const = default;
};

/// One connected piece of the level set within the cell.
struct CubePatch {
  /// A way into the next cell along `axis`, with a crossed edge as that cell names it.
  struct Exit {
    std::uint8_t axis = 0;
    bool forward = false;
    CubeEdge edge;

    bool operator==(const Exit&) const = default;
  };

  /// Sorted by `from`.
  std::vector<CubeEdge> edges;
  /// Indices into `edges`, two a line or three a triangle. Triangles face the low side if the axes are right-handed.
  std::vector<std::uint8_t> corners;
  std::vector<Exit> exits;
};

struct CubeCase {
  /// At most three.
  std::vector<CubePatch> patches;
  /// By a crossed edge's `from` and `to`.
  std::array<std::array<std::uint8_t, 8>, 8> patchOf = {};
};

/// By the mask of the corners that are above the isovalue.
const std::vector<CubeCase>& cubeTable(int dimension);

} // namespace lst::internal
