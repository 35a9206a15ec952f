// Internal. Cells of any shape, borrowed as VTK stores them.
#pragma once

#include "lst/Domain.h"
#include "lst/frontend/Basics.h"

#include <optional>
#include <string>
#include <vector>

namespace lst::frontend {

/// The codes and the order of each cell's points are those of VTK's file formats.
enum class CellType : std::uint8_t {
  Empty = 0,
  Vertex,
  PolyVertex,
  Line,
  PolyLine,
  Triangle,
  TriangleStrip,
  Polygon,
  Pixel,
  Quad,
  Tetrahedron,
  Voxel,
  Hexahedron,
  Wedge,
  Pyramid,
  PentagonalPrism,
  HexagonalPrism,
  Line3 = 21,
  Triangle6,
  Quad8,
  Tetrahedron10,
  Hexahedron20,
  Wedge15,
  Pyramid13,
  Quad9,
  Hexahedron27,
  Quad6,
  Wedge12,
  Wedge18,
  Hexahedron24,
  Triangle7,
  Line4,
  QuadraticPolygon,
  Pyramid19,
  ConvexPointSet = 41,
  Polyhedron,
  LagrangeCurve = 68,
  LagrangeTriangle,
  LagrangeQuad,
  LagrangeTetrahedron,
  LagrangeHexahedron,
  LagrangeWedge
};

using IdList = decltype(Simplices::points);

/// A run of cells. Its point ids count from `firstPoint`. Nothing in the lists is trusted.
struct CellBlock {
  Id firstPoint = 0;
  Id pointCount = 0;
  /// The id of the first cell among all blocks.
  Id firstCell = 0;
  Id cellCount = 0;

  /// Set for the cells of a grid, which need none of the lists below.
  std::optional<std::array<Id, 3>> gridSize;
  /// One a cell, or empty if all are of `commonType`.
  std::span<const std::uint8_t> types;
  CellType commonType = CellType::Empty;
  /// Cell c has the points from offsets[c] up to offsets[c + 1]. Both lists have the same integer type.
  IdList offsets;
  IdList points;
  /// From faceStarts[c] on, `faces` holds a polyhedron's face count, and then each face's size and points.
  std::span<const std::int64_t> faceStarts;
  std::span<const std::int64_t> faces;
  /// Empty, or three a cell: a Lagrange cell's degree along each axis.
  std::span<const int> degrees;

  /// The user's block that the run is part of. Its number is the same in all pieces, and its label is for messages.
  int number = 0;
  std::string label = {};
};

/// -1 for an empty cell, or one of an unknown type.
int dimensionOf(CellType type);
/// A bit for each dimension that one of the cells has.
unsigned dimensionsOf(const CellBlock& block);
unsigned dimensionsOf(std::span<const CellBlock> blocks);

using Polygons = std::vector<std::vector<Index>>;

/// Reads the cells of a block, with ids among all blocks and duplicates merged. Throws an Error on a broken cell.
class CellReader {
public:
  /// `representatives` is empty, or has for each point the one that stands for it.
  CellReader(const CellBlock& block, std::span<const Index> representatives);

  /// `cell` counts within the block. A grid's cells are vertices, lines, pixels or voxels.
  CellType read(Id cell, std::vector<Index>& points) const;
  const CellBlock& block() const { return block_; }
  void readFaces(Id cell, Polygons& faces) const;
  [[noreturn]] void refuse(Id cell, const std::string& problem) const;

private:
  [[noreturn]] void refusePoint(Id cell, Id point) const;
  Index pointOf(Id cell, Id point) const;
  CellType readGridCell(Id cell, const std::array<Id, 3>& size, std::vector<Index>& points) const;

  const CellBlock& block_;
  std::span<const Index> representatives_;
};

using LatticePoint = std::array<int, 3>;
/// The place of a lattice point in the list of a Lagrange quad, triangle, tetrahedron, hexahedron or wedge.
using LagrangeNumbering = std::function<int(CellType type, const LatticePoint& degrees, const LatticePoint& at)>;

} // namespace lst::frontend
