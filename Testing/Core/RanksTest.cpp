#include "Support/Answers.h"
#include "Support/Shapes.h"
#include "Support/ThreadRanks.h"
#include "lst/Features.h"
#include "lst/frontend/MeshPieces.h"
#include "lst/frontend/RankMeasures.h"

#include <gtest/gtest.h>

#include <map>

namespace lst::testing {
namespace {

using namespace frontend;

/// Some of a sample's simplices, whose points have their ids as global ones.
struct DealtPiece : RawPiece {
  DealtPiece(const Sample& sample, const std::vector<int>& ranks, int rank) {
    std::map<Id, std::int64_t> numbers;
    Buffer<double> values;
    for (std::size_t simplex = 0; simplex < ranks.size(); ++simplex) {
      if (ranks[simplex] != rank)
        continue;
      for (const Id point : sample.simplices[simplex]) {
        if (numbers.emplace(point, numbers.size()).second) {
          ids.push_back(point);
          values.push_back(sample.values[point]);
          xyz.insert(xyz.end(), &sample.positions[3 * point], &sample.positions[3 * point] + 3);
        }
        corners.push_back(numbers[point]);
      }
      offsets.push_back(Id(corners.size()));
      constexpr std::array simplexTypes = {CellType::Vertex, CellType::Line, CellType::Triangle, CellType::Tetrahedron};
      types.push_back(std::uint8_t(simplexTypes[sample.simplices[simplex].size() - 1]));
    }
    data.pointCount = Id(ids.size());
    data.cellCount = Id(types.size());
    data.positions = Positions(xyz.data());
    if (types.empty())
      return;
    CellBlock& block = data.cells.emplace_back();
    std::tie(block.pointCount, block.cellCount, block.types) = std::tie(data.pointCount, data.cellCount, types);
    block.offsets = std::span<const std::int64_t>(offsets);
    block.points = std::span<const std::int64_t>(corners);
    data.array = {Tuples{Numbers(std::move(values))}};
    firstCells = {{0, 0}};
  }

  std::vector<double> xyz;
  std::vector<std::int64_t> offsets = {0};
  std::vector<std::int64_t> corners;
  std::vector<std::uint8_t> types;
};

/// Deals the simplices out in ranges, or at random, and calls the job on each rank.
void onDealtRanks(const Sample& sample, Random& random,
                  const std::function<void(const RunContext&, DistributedData&, const RawPiece&)>& job) {
  const int count = uniform(random, 2, 4);
  const int scattered = uniform(random, 0, 2) * 20;
  std::vector<int> ranks;
  while (ranks.size() < sample.simplices.size())
    ranks.push_back(uniform(random, 0, 99) < scattered ? uniform(random, 0, count - 1)
                                                       : int(ranks.size() * count / sample.simplices.size()));
  MeshFacts facts{{}, 1U << unsigned(ValueType::Float64), count, sample.pointCount(), sample.pointCount(), true};
  facts.choice.array = "f";
  facts.choice.mergePoints = false;
  onRanks(count, [&](const RunContext& context) {
    const DealtPiece piece(sample, ranks, context.ranks.rank());
    job(context, *distributedMesh(facts, piece), piece);
  });
}

Sample meshForRanks(Random& random, int round) {
  if (round % 8 == 0)
    return withRandomValues(round % 16 == 0 ? gluedRectangle(5, 4, true, true) : solidWithHandles(2), random, 30);
  return explicitCopy(randomSample(random));
}

TEST(Ranks, GluedPiecesGiveTheOraclesGraph) {
  Random random(60);
  Id loops = 0;
  for (int round = 0; round < 240 && !HasFailure(); ++round) {
    const Sample sample = meshForRanks(random, round);
    const auto kind = GraphKind(std::min(round % 5, 2));
    const Answer expected = Oracle(sample).graph(kind);
    loops += countLoops(expected.graph);
    onDealtRanks(sample, random, [&](const RunContext& context, DistributedData& data, const RawPiece& piece) {
      std::vector<ArcId> labels(piece.ids.size());
      const Graph graph = data.graph(context, {.kind = kind, .segment = true}, labels).tree.graph;
      for (std::size_t point = 0; point < labels.size(); ++point)
        EXPECT_EQ(labels[point], expected.segmentation[piece.ids[point]]) << "round " << round;
      if (context.ranks.isFirst()) {
        EXPECT_EQ(difference({graph, expected.segmentation}, expected), "") << "round " << round;
      }
    });
  }
  EXPECT_GT(loops, 50);
}

TEST(Ranks, BettiTreesAreThoseOfOneProcess) {
  Random random(61);
  std::array<int, 2> outcomes = {};
  for (int round = 0; round < 120 && !HasFailure(); ++round) {
    Sample sample = round % 20 == 1 ? withRandomValues(periodicBox(3), random, 9) : meshForRanks(random, round);
    sample.simplices.resize(sample.simplices.size() - std::size_t(round % 40 == 1));
    const BettiTree expected = bettiTree(sample.domain());
    onDealtRanks(sample, random, [&](const RunContext& context, DistributedData& data, const RawPiece& /*piece*/) {
      const PiecewiseGraph found = data.graph(context, {.kind = GraphKind::Betti}, {});
      const Graph bare = data.graph(context, {.kind = GraphKind::Betti, .needsCurves = false}, {}).tree.graph;
      if (!context.ranks.isFirst())
        return;
      ++outcomes[found.obstacle.empty()];
      EXPECT_TRUE(bare.nodes == expected.graph.nodes && bare.arcs == expected.graph.arcs) << "round " << round;
      // Solids and surfaces with handles need no other rank's cells, and a periodic box does.
      EXPECT_TRUE(round % 8 == 0 ? found.obstacle.empty() : round % 20 != 1 || !found.obstacle.empty()) << round;
      EXPECT_TRUE(!found.obstacle.empty() ||
                  (found.tree.graph == expected.graph && found.tree.curves == expected.curves))
          << "round " << round;
    });
  }
  EXPECT_GT(std::ranges::min(outcomes), 10);
}

TEST(Ranks, VolumesAreThoseOfOneProcess) {
  Random random(62);
  for (int round = 0; round < 80 && !HasFailure(); ++round) {
    const Sample sample = meshForRanks(random, round);
    const Domain domain = sample.domain();
    const Positions positions(sample.positions.data());
    std::vector<ArcId> labels(sample.pointCount());
    const auto type = std::array{TreeType::Contour, TreeType::Split, TreeType::Contour}[round % 3];
    SimplifiedGraph graph;
    graph.graph = contourTree(domain, {.type = type}, labels);
    const Catalogue expected = measureFeatures(domain, positions, graph, {}, Children::Include, labels);
    onDealtRanks(sample, random, [&](const RunContext& context, DistributedData& data, const RawPiece& piece) {
      std::vector<BranchId> own(piece.ids.size());
      const auto columns = tabulateFeaturesOnRanks(context, data, graph, {}, own);
      for (std::size_t point = 0; point < own.size(); ++point)
        EXPECT_EQ(own[point], labels[piece.ids[point]]) << "round " << round;
      const auto column = [&](const char* name) {
        return std::ranges::find(columns, name, &FeatureColumn::name)->numbers.values;
      };
      for (Id row = 0; row < Id(expected.features.size()) && context.ranks.isFirst(); ++row) {
        const Feature& feature = expected.features[row];
        EXPECT_EQ(column("PointCount").value(row), double(feature.pointCount)) << "round " << round;
        EXPECT_NEAR(column("Volume").value(row), feature.volume, 1e-9) << "round " << round;
        EXPECT_NEAR(column("Centroid").value(3 * row), feature.centroid[0], 1e-9) << "round " << round;
      }
    });
  }
}

TEST(Ranks, ContoursAndRegionsAreFollowedAcrossBorders) {
  Random random(63);
  for (int round = 0; round < 60 && !HasFailure(); ++round) {
    const Sample sample = meshForRanks(random, round);
    const Domain domain = sample.domain();
    const Positions positions(sample.positions.data());
    SimplifiedGraph graph;
    graph.graph = contourTree(domain, {.type = TreeType(round % 3)});
    ChosenArcs chosen;
    std::vector<std::size_t> expected;
    for (ArcId arc = 0; arc < ArcId(graph.graph.arcs.size()); arc += 1 + ArcId(graph.graph.arcs.size() / 8)) {
      const auto [lower, upper, seed] = graph.graph.arcs[arc];
      if (graph.graph.nodes[lower].value < graph.graph.nodes[upper].value)
        chosen.contours.push_back({arc, graph.graph.nodes[upper].value - 0.25});
      chosen.regions.push_back(arc);
      expected.push_back(sweepRegion(domain, positions, graph, arc).simplices.size());
    }
    const TracedContours traced = traceChosen(domain, positions, graph, chosen, false, {});
    // Where two ranks have the same cell, or one has a face of the other's, each gives its part.
    const bool isManifold = round % 8 == 0 || sample.simplices.size() > 40;
    onDealtRanks(sample, random, [&](const RunContext& context, DistributedData& data, const RawPiece& /*piece*/) {
      data.source(context);
      const auto pieces = onlyPiece(data.local());
      PieceTracer tracer(context, *pieces, graph, chosen);
      std::vector<std::size_t> cells(expected.size());
      tracer.forEachPiece([&](const LocalPiece& /*piece*/, const PieceShapes& shapes) {
        std::ranges::transform(shapes.regions, cells.begin(), [](const Region& part) { return part.simplices.size(); });
      });
      for (std::size_t region = 0; region < cells.size(); ++region) {
        const std::size_t sum = context.ranks.sum(cells[region]);
        EXPECT_TRUE(isManifold ? sum == expected[region] : sum >= expected[region]) << "round " << round;
      }
      EXPECT_EQ(tracer.sizes().size(), traced.sizes.size()) << "round " << round;
      for (std::size_t i = 0; i < std::min(tracer.sizes().size(), traced.sizes.size()) && isManifold; ++i)
        EXPECT_EQ(tracer.sizes()[i].area, traced.sizes[i].area) << "round " << round;
    });
  }
}

} // namespace
} // namespace lst::testing
