// Cells that are worked on as they are, and the fast ways to a link, against stored simplices and plain links.
#include "Core/Cells/TabulateCells.h"
#include "Core/Preparation/CellAverage.h"
#include "Core/Preparation/Fingerprint.h"
#include "Core/Trees/MeshPaths.h"
#include "Support/Samples.h"
#include "lst/Topology.h"

#include <gtest/gtest.h>

#include <numeric>

namespace lst::testing {
namespace {

using namespace internal;

/// The cubes or squares of a grid as cells of several types, in one block or two.
struct CellSample {
  explicit CellSample(Random& random)
      : size{uniform(random, 2, 14), uniform(random, 2, 4), uniform(random, 1, 4)},
        sample(withRandomValues(grid(size), random, uniform(random, 2, 40))), ids(sample.pointCount()) {
    std::iota(ids.begin(), ids.end(), 0);
    if (uniform(random, 0, 3) == 0)
      std::shuffle(ids.begin(), ids.end(), random);
    const int oddity = uniform(random, 0, 2) * 20;
    for (Id z = 0; z < std::max<Id>(size[2] - 1, 1); ++z)
      for (Id y = 0; y + 1 < size[1]; ++y)
        for (Id x = 0; x + 1 < size[0]; ++x)
          addCube(x + size[0] * (y + size[1] * z), oddity == 0 ? 0 : uniform(random, 0, oddity));
    for (Id point = 0; point < sample.pointCount() && uniform(random, 0, 2) == 0; ++point)
      sample.values[uniform(random, 0, int(sample.pointCount()) - 1)] = NAN;
    if (uniform(random, 0, 2) == 0)
      for (std::size_t cell = 0; cell < types.size(); ++cell)
        hidden.push_back(std::uint8_t(uniform(random, 0, 15) == 0));
    if (uniform(random, 0, 3) == 0)
      for (Index point = 0; point < ids.size(); ++point)
        representatives.push_back(uniform(random, 0, 15) == 0 ? 0 : point);
    const Id cut = uniform(random, 0, 2) == 0 ? Id(types.size()) / 2 : 0;
    addBlock(0, cut);
    addBlock(cut, Id(types.size()));
  }

  void addCube(Id first, int kind) {
    const Id row = size[0];
    const Id layer = size[2] > 1 ? row * size[1] : 0;
    const std::array<Id, 8> steps = {0, 1, row + 1, row, layer, layer + 1, layer + row + 1, layer + row};
    const auto add = [&](CellType type, std::initializer_list<int> corners) {
      types.push_back(std::uint8_t(type));
      for (const int corner : corners)
        points.push_back(ids[first + steps[corner]]);
      offsets.push_back(Id(points.size()));
    };
    if (kind == 1) {
      add(CellType::Wedge, {0, 1, 2, 4, 5, 6});
      add(CellType::Wedge, {0, 2, 3, 4, 6, 7});
    } else if (kind == 2) {
      add(CellType::Pyramid, {0, 1, 2, 3, 6});
      add(CellType::Tetrahedron, {0, 4, 5, 6});
      add(CellType::Empty, {0});
    } else if (kind == 3) {
      add(CellType::Voxel, {0, 1, 3, 2, 4, 5, 7, 6});
    } else if (kind == 4) {
      add(CellType::Hexahedron, {0, 1, 2, 2, 4, 5, 6, 6});
    } else if (kind == 5 || layer == 0) {
      add(CellType::Quad, {0, 1, 2, 3});
    } else {
      add(CellType::Hexahedron, {0, 1, 2, 3, 4, 5, 6, 7});
    }
  }

  void addBlock(Id begin, Id end) {
    if (begin == end)
      return;
    CellBlock& block = blocks.emplace_back();
    block.pointCount = sample.pointCount();
    block.firstCell = begin;
    block.cellCount = end - begin;
    block.types = std::span(types).subspan(begin, end - begin);
    block.offsets = std::span<const Id>(offsets).subspan(begin, end - begin + 1);
    block.points = std::span<const Id>(points);
  }

  std::array<Id, 3> size;
  Sample sample;
  std::vector<Id> ids;
  std::vector<std::uint8_t> types;
  std::vector<Id> offsets = {0};
  std::vector<Id> points;
  std::vector<std::uint8_t> hidden;
  std::vector<Index> representatives;
  std::vector<CellBlock> blocks;
};

void expectSameComplex(const Complex& found, const Complex& expected, const SplitMesh& split) {
  ASSERT_EQ(std::tuple(found.width(), found.dimension(), found.simplexCount()),
            std::tuple(expected.width(), expected.dimension(), expected.simplexCount()));
  for (Id simplex = 0; simplex < found.simplexCount(); ++simplex) {
    std::array<std::array<Index, 4>, 2> rows = {};
    ASSERT_EQ(found.simplex(simplex, rows[0].data()), expected.simplex(simplex, rows[1].data()));
    ASSERT_EQ(rows[0], rows[1]);
    ASSERT_EQ(found.cellOf(simplex), split.cellOf(simplex));
  }
  std::array<Star, 2> stars;
  for (Index point = 0; point < found.pointCount(); ++point) {
    found.star(point, stars[0]);
    expected.star(point, stars[1]);
    ASSERT_EQ(std::tie(stars[0].simplices, stars[0].points), std::tie(stars[1].simplices, stars[1].points));
  }
}

/// An inspector makes findMeshSteps build each link.
void expectStepsOfLinks(const Domain& domain) {
  const MeshSteps found = findMeshSteps(domain, {});
  const MeshSteps expected = findMeshSteps(domain, {}, [&](std::size_t, Link& link, int lowerCount, int upperCount) {
    const Index point = link.point(0);
    for (const auto& [step, side] : {std::pair(found.down[point], false), std::pair(found.up[point], true)})
      EXPECT_TRUE((side ? upperCount : lowerCount) == 0 ||
                  (step != point && link.localOf(step) < link.size() && link.side(link.localOf(step)) == side));
    return false;
  });
  const auto listOf = [](const MeshSteps& mesh) {
    std::vector<Id> list = {Id(mesh.numberingProvesNoCycles)};
    for (const auto& junction : mesh.junctions)
      list.insert(list.end(), {junction.vertex, junction.lowerCount, junction.upperCount});
    for (const auto& step : mesh.steps)
      list.push_back(step.neighbour);
    return list;
  };
  EXPECT_EQ(listOf(found), listOf(expected));
}

std::vector<double> meansByDefinition(const CellMesh& mesh, Id pointCount, const std::vector<double>& values) {
  std::vector<Mean> means(pointCount);
  std::vector<Id> lastCells(pointCount, -1);
  forEachCorner(mesh, {}, [&](const CellBlock&, Id cell, Index point) {
    if (std::exchange(lastCells[point], cell) != cell)
      means[point].add(values[cell]);
  });
  std::vector<double> result(pointCount);
  for (Id point = 0; point < pointCount; ++point)
    result[point] = means[mesh.representatives.empty() ? point : mesh.representatives[point]].value();
  return result;
}

TEST(CellTable, GivesWhatStoredSimplicesGive) {
  int tables = 0;
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const CellSample cells(random);
    const Id pointCount = cells.sample.pointCount();
    const Positions positions(cells.sample.positions.data());
    const CellMesh mesh{cells.blocks, positions, cells.representatives, cells.hidden};
    const std::optional<CellTable> table = tabulateCells(mesh, pointCount, {});
    if (!table)
      continue;
    ++tables;
    const SplitMesh split = splitCells(mesh, {});
    const Field field(cells.sample.values.data(), pointCount);
    const Domain found(field, *table, {}, {});
    const Domain expected(split.simplices(), field);
    expectSameComplex(found.complex(), expected.complex(), split);
    expectStepsOfLinks(found);
    expectStepsOfLinks(expected);

    std::atomic<std::uint64_t> hash = 0;
    table->forEachBatch({}, [&](const Simplices& batch) { hash += hashSimplices(batch, {}); });
    EXPECT_EQ(hash, hashSimplices(split.simplices(), {}));

    std::vector<double> values(cells.types.size());
    std::ranges::generate(values, [&] { return 0.1 * uniform(random, 0, 9); });
    const Field onCells(values.data(), Id(values.size()));
    const std::vector<double> means = meansByDefinition(mesh, pointCount, values);
    EXPECT_TRUE(std::ranges::equal(averageOntoPoints(*table, mesh, pointCount, onCells, {}), means));
    EXPECT_TRUE(std::ranges::equal(averageOntoPoints(mesh, pointCount, onCells, {}), means));
  }
  EXPECT_GT(tables, 250);
}

TEST(MeshSteps, AgreeWithLinksOnAnyComplex) {
  for (int seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Sample sample = seed % 2 == 0 ? randomComplex(random, 1 + seed % 5) : randomSolid(random);
    Domain domain = sample.domain();
    const Positions positions(sample.positions.data());
    const Id loops = countLoops(reebGraph(domain));
    domain.setPositionsHint(&positions);
    expectStepsOfLinks(domain);
    EXPECT_EQ(countLoops(reebGraph(domain)), loops);
  }
}

TEST(MeshSteps, PositionsProveThatAShuffledBoxHasNoCycles) {
  Random random(1);
  const Sample sample = shuffled(withRandomValues(grid({6, 5, 4}), random, 9), random);
  Domain domain = sample.domain();
  EXPECT_FALSE(findMeshSteps(domain, {}).numberingProvesNoCycles);
  const Positions positions(sample.positions.data());
  domain.setPositionsHint(&positions);
  EXPECT_TRUE(findMeshSteps(domain, {}).numberingProvesNoCycles);
}

TEST(Incidences, ListEachPointsPlacesInOrder) {
  Random random(1);
  for (const Index pointCount : {1U, 256U, 3000U}) {
    std::vector<Index> points(3 * 5000);
    std::vector<std::vector<Index>> expected(pointCount);
    for (Index place = 0; place < points.size(); ++place)
      expected[points[place] = uniform(random, 0, int(pointCount) - 1)].push_back(place);
    const Incidences found(pointCount, points.size() / 3, 3, {}, [&](std::size_t begin, std::size_t end, auto visit) {
      for (auto place = Index(3 * begin); place < 3 * end; ++place)
        visit(points[place], place);
    });
    for (Index point = 0; point < pointCount; ++point)
      ASSERT_TRUE(std::ranges::equal(found[point], expected[point]));
  }
}

} // namespace
} // namespace lst::testing
