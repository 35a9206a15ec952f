#include "lst/frontend/Cells.h"

#include "Core/Cells/SplitCells.h"
#include "Core/Support/Intrinsics.h"
#include "Core/Support/Parallel.h"

#include <string>

namespace lst::frontend {
namespace {

Id lengthOf(const IdList& list) {
  return std::visit([](auto ids) { return Id(ids.size()); }, list);
}

bool listsAgree(const CellBlock& block) {
  const auto fits = [&](std::size_t size, Id each) { return size == 0 || Id(size) == each * block.cellCount; };
  return block.offsets.index() == block.points.index() && lengthOf(block.offsets) == block.cellCount + 1 &&
         fits(block.types.size(), 1) && fits(block.degrees.size(), 3);
}

bool isSimplex(CellType type, Id points) {
  constexpr std::array<std::array<CellType, 2>, 4> types = {{{CellType::Vertex, CellType::PolyVertex},
                                                             {CellType::Line, CellType::PolyLine},
                                                             {CellType::Triangle, CellType::Polygon},
                                                             {CellType::Tetrahedron, CellType::Tetrahedron}}};
  return points >= 1 && points <= 4 && (type == types[points - 1][0] || type == types[points - 1][1]);
}

} // namespace

int dimensionOf(CellType type) {
  using enum CellType;
  const auto isOneOf = [type](std::initializer_list<CellType> types) {
    return std::find(types.begin(), types.end(), type) != types.end();
  };
  if (isOneOf({Tetrahedron,
               Hexahedron,
               Voxel,
               Wedge,
               Pyramid,
               Polyhedron,
               PentagonalPrism,
               HexagonalPrism,
               Tetrahedron10,
               Hexahedron20,
               Hexahedron24,
               Hexahedron27,
               Wedge12,
               Wedge15,
               Wedge18,
               Pyramid13,
               Pyramid19,
               ConvexPointSet,
               LagrangeTetrahedron,
               LagrangeHexahedron,
               LagrangeWedge}))
    return 3;
  if (isOneOf({Triangle, Quad, Pixel, Polygon, TriangleStrip, Triangle6, Triangle7, Quad6, Quad8, Quad9,
               QuadraticPolygon, LagrangeTriangle, LagrangeQuad}))
    return 2;
  if (isOneOf({Line, PolyLine, Line3, Line4, LagrangeCurve}))
    return 1;
  return isOneOf({Vertex, PolyVertex}) ? 0 : -1;
}

unsigned dimensionsOf(const CellBlock& block) {
  if (block.gridSize)
    return 1U << std::count_if(block.gridSize->begin(), block.gridSize->end(), [](Id length) { return length > 1; });
  std::array<bool, 256> isPresent = {};
  isPresent[std::size_t(block.commonType)] = block.types.empty();
  // Long runs of one type are the rule, and a test for them vectorises.
  for (std::size_t begin = 0; begin < block.types.size(); begin += 1024) {
    const auto run = block.types.subspan(begin, std::min<std::size_t>(1024, block.types.size() - begin));
    for (const std::uint8_t type : std::equal(run.begin() + 1, run.end(), run.begin()) ? run.first(1) : run)
      isPresent[type] = true;
  }
  unsigned dimensions = 0;
  for (std::size_t type = 0; type < isPresent.size(); ++type)
    if (isPresent[type] && dimensionOf(CellType(type)) >= 0)
      dimensions |= 1U << dimensionOf(CellType(type));
  return dimensions;
}

unsigned dimensionsOf(std::span<const CellBlock> blocks) {
  unsigned dimensions = 0;
  for (const CellBlock& block : blocks)
    dimensions |= dimensionsOf(block);
  return dimensions;
}

CellReader::CellReader(const CellBlock& block, std::span<const Index> representatives)
    : block_(block), representatives_(representatives) {
  if (block.cellCount > 0 && !block.gridSize && !listsAgree(block))
    throw Error("The mesh's lists of cell types, offsets and degrees differ in length. Mend the cells.");
}

void CellReader::refuse(Id cell, const std::string& problem) const {
  throw Error("Cell " + std::to_string(block_.firstCell + cell) + " " + problem);
}

void CellReader::refusePoint(Id cell, Id point) const {
  refuse(cell, "refers to point " + std::to_string(point) + ", but its mesh has " + std::to_string(block_.pointCount) +
                   " points: the point id is out of range. Mend the cells' connectivity.");
}

inline Index CellReader::pointOf(Id cell, Id point) const {
  if (point < 0 || point >= block_.pointCount) [[unlikely]]
    refusePoint(cell, point);
  return representatives_.empty() ? Index(block_.firstPoint + point) : representatives_[block_.firstPoint + point];
}

CellType CellReader::readGridCell(Id cell, const std::array<Id, 3>& size, std::vector<Index>& points) const {
  std::array<Id, 8> corners = {};
  int dimension = 0;
  Id stride = 1;
  Id first = 0;
  Id rest = cell;
  for (const Id length : size) {
    if (length > 1) {
      first += rest % (length - 1) * stride;
      rest /= length - 1;
      for (int corner = 0; corner < 1 << dimension; ++corner)
        corners[corner + (1 << dimension)] = corners[corner] + stride;
      ++dimension;
    }
    stride *= length;
  }
  points.resize(std::size_t(1) << dimension);
  for (std::size_t corner = 0; corner < points.size(); ++corner)
    points[corner] = pointOf(cell, first + corners[corner]);
  return std::array{CellType::Vertex, CellType::Line, CellType::Pixel, CellType::Voxel}[dimension];
}

CellType CellReader::read(Id cell, std::vector<Index>& points) const {
  if (block_.gridSize)
    return readGridCell(cell, *block_.gridSize, points);
  std::visit(
      [&]<class List>(List offsets) {
        const List ids = std::get<List>(block_.points);
        const Id begin = offsets[cell];
        const Id end = offsets[cell + 1];
        if (begin < 0 || end < begin || end > Id(ids.size()))
          refuse(cell, "has offsets that are out of range. Mend the cells' connectivity.");
        internal::prefetch(ids.data() + std::min<std::size_t>(end + 256, ids.size()));
        if (Id(points.size()) != end - begin)
          points.resize(end - begin);
        const auto given = ids.subspan(begin, end - begin);
        const auto count = std::uint64_t(block_.pointCount);
        Index* point = points.data();
        for (const Id first = block_.firstPoint; const Id id : given) {
          if (std::uint64_t(id) >= count) [[unlikely]]
            refusePoint(cell, id);
          *point++ = Index(first + id);
        }
        if (!representatives_.empty())
          for (Index& each : points)
            each = representatives_[each];
      },
      block_.offsets);
  return block_.types.empty() ? block_.commonType : CellType(block_.types[cell]);
}

void CellReader::readFaces(Id cell, Polygons& faces) const {
  const Id size = Id(block_.faces.size());
  Id at = cell < Id(block_.faceStarts.size()) ? block_.faceStarts[cell] : -1;
  const auto nextCount = [&] {
    if (at < 0 || at >= size || block_.faces[at] < 1 || block_.faces[at] >= size - at)
      refuse(cell, "is a polyhedron whose list of faces is missing or broken. Mend the cells' faces.");
    return block_.faces[at++];
  };
  faces.resize(nextCount());
  for (auto& face : faces) {
    face.resize(nextCount());
    for (Index& point : face)
      point = pointOf(cell, block_.faces[at++]);
  }
}

} // namespace lst::frontend

namespace lst::internal {

CellType readUnlessLeftOut(const CellReader& reader, Id cell, std::span<const std::uint8_t> hiddenCells,
                           std::vector<Index>& points) {
  if (!hiddenCells.empty() && hiddenCells[reader.block().firstCell + cell] != 0)
    return CellType::Empty;
  try {
    return reader.read(cell, points);
  } catch (const Error&) {
    return CellType::Empty;
  }
}

std::optional<Simplices> asSimplices(const CellBlock& block, const Monitor& monitor) {
  if (block.gridSize || block.cellCount == 0 || block.firstPoint != 0 || !listsAgree(block))
    return std::nullopt;
  const CellType type = block.types.empty() ? block.commonType : CellType(block.types[0]);
  const Id width = lengthOf(block.points) / block.cellCount;
  if (width * block.cellCount != lengthOf(block.points) || !isSimplex(type, width))
    return std::nullopt;

  std::atomic<bool> regular = true;
  forEachChunk(block.cellCount, 1 << 17, monitor, [&](std::size_t begin, std::size_t end) {
    std::uint8_t otherType = 0;
    for (const std::uint8_t each : block.types.empty() ? block.types : block.types.subspan(begin, end - begin))
      otherType |= each ^ std::uint8_t(type);
    const auto otherOffset = [&](auto offsets) {
      Id difference = 0;
      Id expected = Id(begin) * width;
      for (std::size_t cell = begin; cell <= end; ++cell, expected += width)
        difference |= offsets[cell] ^ expected;
      return difference != 0;
    };
    if (otherType != 0 || std::visit(otherOffset, block.offsets))
      regular = false;
  });
  return regular ? std::optional(Simplices{int(width), block.points}) : std::nullopt;
}

} // namespace lst::internal
