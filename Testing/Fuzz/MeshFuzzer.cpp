// Any bytes as a grid or as cells, sound or broken. The core must give an Error, or graphs on which its algorithms
// agree.
#include "Core/Cells/TabulateCells.h"
#include "Core/Merging/Duplicates.h"
#include "Core/Preparation/CellAverage.h"
#include "Core/Preparation/Fingerprint.h"
#include "lst/Topology.h"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <limits>

namespace {

using namespace lst;
using namespace lst::internal;

/// Reads as zeros past the end.
class Bytes {
public:
  explicit Bytes(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  int next() { return at_ < bytes_.size() ? bytes_[at_++] : 0; }
  /// Mostly below `bound`, and now and then wild.
  Id id(Id bound) {
    const int byte = next();
    constexpr std::array<Id, 4> wild = {-1, 300, std::numeric_limits<Id>::max(), std::numeric_limits<Id>::min()};
    return byte >= 252 ? wild[byte - 252] : byte % std::max<Id>(bound, 1);
  }
  /// Few different ones, for ties and duplicates.
  std::vector<double> numbers(Id count, int levels) {
    constexpr std::array<double, 5> odd = {NAN, INFINITY, -0.0, 1e308, 5e-324};
    std::vector<double> result(count);
    for (double& number : result) {
      const int byte = next();
      number = byte >= 251 ? odd[byte - 251] : byte % levels;
    }
    return result;
  }
  std::vector<std::uint8_t> marks(Id count) {
    std::vector<std::uint8_t> result(next() % 4 == 1 ? count : 0);
    for (std::uint8_t& mark : result)
      mark = std::uint8_t(next() % 8 == 1);
    return result;
  }

private:
  std::span<const std::uint8_t> bytes_;
  std::size_t at_ = 0;
};

void require(bool holds, const char* what) {
  if (!holds) {
    std::fprintf(stderr, "Does not hold: %s\n", what);
    std::abort();
  }
}

void checkGraphs(const Domain& domain) {
  std::vector<ArcId> labels(domain.pointCount());
  std::vector<ArcId> others(domain.pointCount());
  try {
    criticalPoints(domain);
    for (const TreeType type : {TreeType::Join, TreeType::Split, TreeType::Contour}) {
      const Graph swept = contourTree(domain, {type, TreeAlgorithm::Sweep}, labels);
      require(swept == contourTree(domain, {type, TreeAlgorithm::MonotonePaths}, others), "the trees are the same");
      require(labels == others, "the segmentations are the same");
    }
    const Graph graph = reebGraph(domain, ReebAlgorithm::UnionOfContourTrees, others);
    require(graph == contourTree(domain, {}, labels) && labels == others, "the Reeb graph is the contour tree");
    if (domain.dimension() <= 3)
      require(countLoops(bettiTree(domain, labels).graph) == countLoops(graph), "the Betti tree has the same loops");
  } catch (const Error& error) {
    require(false, error.what());
  }
}

void fuzzGrid(Bytes& bytes) {
  const std::array<Id, 3> size = {bytes.id(6), bytes.id(5), bytes.id(4)};
  const auto isSmall = [](Id length) { return length >= 0 && length < 6; };
  const bool isSound = std::all_of(size.begin(), size.end(), isSmall);
  const auto values = bytes.numbers(isSound ? size[0] * size[1] * size[2] : 3, 16);
  const auto cellsAlong = [&](int axis) { return isSound ? std::max<Id>(size[axis] - 1, 1) : 1; };
  const auto hiddenCells = bytes.marks(cellsAlong(0) * cellsAlong(1) * cellsAlong(2));
  checkGraphs(Domain(Grid{size, hiddenCells}, Field(values.data(), Id(values.size())), bytes.marks(Id(values.size()))));
}

void fuzzSimplices(Bytes& bytes) {
  const int width = bytes.next() % 7;
  const auto values = bytes.numbers(bytes.next() % 24, 16);
  std::vector<std::int64_t> rows(width * (bytes.next() % 40) + bytes.next() / 255);
  for (std::int64_t& point : rows)
    point = bytes.id(Id(values.size()));
  checkGraphs(Domain(Simplices{width, std::span<const std::int64_t>(rows)}, Field(values.data(), Id(values.size()))));
}

void fuzzCells(Bytes& bytes) {
  const Id pointCount = bytes.next() % 32;
  std::vector<std::uint8_t> types(bytes.next() % 8);
  std::vector<std::int64_t> offsets = {0};
  std::vector<std::int64_t> points;
  std::vector<std::int64_t> faceStarts;
  std::vector<std::int64_t> faces;
  std::vector<int> degrees;
  for (std::uint8_t& type : types) {
    type = std::uint8_t(bytes.next() % 80);
    const CellPattern* pattern = fixedPattern(CellType(type));
    const int count = bytes.next();
    for (std::size_t i = 0; i < (pattern && count < 250 ? pattern->nodeCount : count % 28); ++i)
      points.push_back(bytes.id(pointCount));
    offsets.push_back(count == 255 ? bytes.id(99) : Id(points.size()));
    faceStarts.push_back(count == 254 ? bytes.id(99) : Id(faces.size()));
    const Id faceCount = CellType(type) == CellType::Polyhedron ? faces.emplace_back(bytes.id(10)) : 0;
    for (Id face = 0; face < std::min<Id>(faceCount, 10); ++face)
      for (Id left = std::min<Id>(faces.emplace_back(bytes.id(7)), 7); left > 0; --left)
        faces.push_back(bytes.id(pointCount));
    for (int axis = 0; axis < 3; ++axis)
      degrees.push_back(CellType(type) >= CellType::LagrangeCurve ? int(bytes.id(4)) : 0);
  }
  const CellBlock block{0,
                        pointCount,
                        0,
                        Id(types.size()),
                        {},
                        types,
                        {},
                        IdList(std::span<const Id>(offsets)),
                        IdList(std::span<const Id>(points)),
                        faceStarts,
                        faces,
                        degrees};

  const auto xyz = bytes.numbers(3 * pointCount, 8);
  const auto values = bytes.numbers(pointCount, 16);
  const auto hiddenCells = bytes.marks(block.cellCount);
  const Positions positions(xyz.data());
  const Field field(values.data(), pointCount);
  const auto representatives = findRepresentatives(pointCount, positions, &field, {}, {});
  // Any numbering will do, and the first three nodes are always there.
  const auto numbering = [](CellType, const LatticePoint&, const LatticePoint& at) {
    return (at[0] + 2 * at[1] + at[2]) % 3;
  };
  const CellMesh mesh{{&block, 1}, positions, representatives, hiddenCells, numbering};

  if (const auto simplices = asSimplices(block, {}))
    checkGraphs(Domain(*simplices, field));
  averageOntoPoints(mesh, pointCount, Field(types.data(), block.cellCount), {});
  const SplitMesh split = splitCells(mesh, {});
  hashSimplices(split.simplices(), {});
  for (Id simplex = 0; simplex < Id(split.rows.size()) / split.width; ++simplex)
    require(hiddenCells.empty() || hiddenCells[split.cellOf(simplex)] == 0, "a hidden cell has no simplices");
  checkGraphs(Domain(split.simplices(), field));
  if (const auto table = tabulateCells(mesh, pointCount, {})) {
    require(table->firstSimplices.back() == split.rows.size() / split.width, "a table has the same simplices");
    checkGraphs(Domain(field, *table, {}, {}));
  }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // One thread, so that an input takes the same path each time.
  static tbb::task_arena arena(1);
  arena.execute([&] {
    Bytes bytes({data, size});
    try {
      std::array{fuzzGrid, fuzzSimplices, fuzzCells, fuzzCells}[bytes.next() % 4](bytes);
    } catch (const Error&) {
      // Refusing broken input is the right answer.
    }
  });
  return 0;
}
