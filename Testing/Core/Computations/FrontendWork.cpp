#include "Computations/Subject.h"
#include "lst/Topology.h"
#include "lst/frontend/GridPieces.h"
#include "lst/frontend/MeshPieces.h"
#include "lst/frontend/PickFollower.h"
#include "lst/frontend/Tracking.h"

namespace lst::testing {
namespace {

using namespace frontend;

/// A box of the subject's grid, with copies of its positions and values.
RawData rawBox(const Subject& subject, const Box& box) {
  const Box whole{{}, *subject.sample.gridSize};
  Buffer<double> xyz;
  Buffer<double> values;
  for (Id point = 0; point < box.pointCount(); ++point) {
    const Id id = whole.indexOf(box.pointAt(point));
    values.push_back(subject.sample.values[id]);
    for (const double x : subject.positions[id])
      xyz.push_back(x);
  }
  RawData raw;
  raw.pointCount = box.pointCount();
  raw.cellCount = 1;
  for (const Id length : box.size())
    raw.cellCount *= std::max<Id>(length - 1, 1);
  raw.positions = Positions(xyz.data());
  raw.storage.emplace_back(std::move(xyz));
  raw.array.push_back({Numbers(std::move(values))});
  CellBlock& block = raw.cells.emplace_back();
  block.pointCount = raw.pointCount;
  block.cellCount = raw.cellCount;
  block.gridSize = box.size();
  return raw;
}

FieldChoice choiceOfArray() {
  FieldChoice choice;
  choice.array = "f";
  return choice;
}

/// The last row of points is moved onto the first, so that points merge and cells are split.
std::uint64_t prepareCellArray(const Subject& s, const Monitor& monitor) {
  const auto& size = *s.sample.gridSize;
  std::vector<double> folded = s.sample.positions;
  std::copy_n(folded.begin(), 3 * size[0], folded.end() - 3 * size[0]);
  RawData raw = rawBox(s, {{}, size});
  raw.positions = Positions(folded.data());
  raw.array[0].numbers = Numbers(Field(s.sample.values.data(), raw.cellCount), nullptr);
  FieldChoice choice = choiceOfArray();
  choice.onCells = true;
  const PreparedData data(std::move(raw), choice, monitor);
  return hashOf(data.source(monitor).fingerprint, reebGraph(data.domain(), ReebAlgorithm::Auto, {}, monitor));
}

/// The last row of points is moved almost onto the first, and one more block repeats the bottom layer.
std::uint64_t prepareSeamAndPatch(const Subject& s, const Monitor& monitor) {
  const auto& size = *s.sample.gridSize;
  RawData raw = rawBox(s, {{}, size});
  std::vector<double> xyz = s.sample.positions;
  std::vector<double> values = s.sample.values;
  for (Id i = 0; i < 3 * size[0]; ++i)
    xyz[3 * (raw.pointCount - size[0]) + i] = xyz[i] + 1e-9;
  std::copy_n(values.begin(), size[0] / 2, values.end() - size[0]);
  CellBlock patch = rawBox(s, {{}, {size[0], size[1], 1}}).cells[0];
  patch.number = 1;
  patch.firstPoint = std::exchange(raw.pointCount, raw.pointCount + patch.pointCount);
  patch.firstCell = std::exchange(raw.cellCount, raw.cellCount + patch.cellCount);
  raw.cells.push_back(patch);
  xyz.insert(xyz.end(), s.sample.positions.begin(), s.sample.positions.begin() + 3 * patch.pointCount);
  values.resize(raw.pointCount);
  raw.positions = Positions(xyz.data());
  raw.array[0].numbers = Numbers(Field(values.data(), raw.pointCount), nullptr);
  const PreparedData data(std::move(raw), choiceOfArray(), monitor);
  // One node with an arc to itself is a loop, which starts the search for cracks.
  Graph loop;
  loop.nodes.resize(1);
  loop.arcs.push_back({0, 0});
  return hashOf(data.source(monitor).fingerprint, data.notes(), data.withCracks("A loop.", loop, monitor));
}

std::uint64_t hashOfResult(const PiecewiseGraph& result) {
  return hashOf(result.tree.graph, result.nodePositions, result.source.fingerprint);
}

/// With `hasGaps` some points are hidden, and the graph is a Betti tree, of which a contour and a region are taken.
std::uint64_t streamGrid(const Subject& s, bool hasGaps, const Monitor& monitor) {
  std::optional<PreparedData> data;
  GridPiece piece;
  piece.whole = {{}, *s.sample.gridSize};
  StreamedGrid grid;
  grid.size = piece.whole.size();
  grid.pointsInLimit = (hasGaps ? 1.6 : 0.9) * double(s.labels.size());
  grid.mayHaveDuplicates = !hasGaps;
  grid.binsFor = [](double) { return 2; };
  grid.refuse = [](const std::string& obstacle) {
    if (!obstacle.empty())
      throw Error(obstacle);
  };
  grid.readExactly = grid.read = [&](const Box& box) -> const GridPiece& {
    piece.box = box;
    RawData raw = rawBox(s, box);
    for (Id point = 0; point < raw.pointCount && hasGaps; ++point)
      raw.hiddenPoints.push_back(std::uint8_t(piece.idOf(point) % 17 == 5));
    piece.data = &data.emplace(std::move(raw), choiceOfArray(), monitor);
    return piece;
  };
  Ranks alone;
  const RunContext context{alone, monitor, [](const std::string&) {}};
  const PiecewiseGraph result =
      graphOfStreamedGrid(context, {.kind = hasGaps ? GraphKind::Betti : GraphKind::Contour, .segment = true}, grid);
  if (!hasGaps)
    return hashOfResult(result);

  SimplifiedGraph graph;
  graph.graph = result.tree.graph;
  const double value = graph.graph.nodes[graph.graph.nodes.size() / 2].value;
  ChosenArcs chosen;
  chosen.regions = {ArcIndex(graph).arcsAt(value).at(0)};
  chosen.contours = {{chosen.regions[0], value}};
  grid.pointsInLimit /= 2;
  const auto pieces = piecesOfStreamedGrid(context, grid);
  PieceTracer tracer(context, *pieces, graph, chosen);
  Hash hash;
  tracer.forEachPiece([&](const LocalPiece&, const PieceShapes& parts) { hash.addAll(parts.regions[0].corners); });
  return hashOf(hashOfResult(result), hash.value(), tracer.sizes().at(0).area);
}

/// Two halves of the grid, each with a copy of the layer between them.
std::uint64_t streamMesh(const Subject& s, const Monitor& monitor) {
  const auto& size = *s.sample.gridSize;
  const std::array<Box, 2> halves = {{{{}, {size[0], size[1], size[2] / 2 + 1}}, {{0, 0, size[2] / 2}, size}}};
  StreamedMesh mesh;
  mesh.facts.choice = choiceOfArray();
  mesh.facts.types = 1U << unsigned(ValueType::Float64);
  mesh.facts.pieceCount = 2;
  mesh.facts.pointCount = mesh.facts.idCount = halves[0].pointCount() + halves[1].pointCount();
  mesh.slabCount = 2;
  mesh.beforeSlabs = [](double) {};
  mesh.forEachPiece = [&](double, const std::function<void(int, const RawPiece&)>& use) {
    for (int number = 0; number < 2; ++number) {
      RawPiece piece{rawBox(s, halves[number]), Buffer<Id>(halves[number].pointCount()), {}, {}};
      std::iota(piece.ids.begin(), piece.ids.end(), number * halves[0].pointCount());
      use(number, piece);
    }
  };
  Ranks alone;
  return hashOfResult(graphOfStreamedMesh({alone, monitor, [](const std::string&) {}}, {.segment = true}, mesh));
}

/// The values move on by one point a step.
RawData rawStep(const Subject& s, int step) {
  RawData raw = rawBox(s, {{}, *s.sample.gridSize});
  Buffer<double> values(s.sample.values.size());
  std::ranges::rotate_copy(s.sample.values, s.sample.values.begin() + step, values.begin());
  raw.array[0].numbers = Numbers(std::move(values));
  return raw;
}

double middleValue(const Subject& s) {
  return s.whole.graph.nodes[3 * s.whole.graph.nodes.size() / 4].value;
}

std::uint64_t trackSteps(const Subject& s, const Monitor& monitor) {
  Tracker tracker({middleValue(s)});
  for (int step = 0; step < 3; ++step)
    tracker.add(PreparedData(rawStep(s, step), choiceOfArray(), monitor), step, monitor);
  Hash hash;
  for (const TrackedFeature& feature : tracker.tracks().features)
    hash.addAll(feature.track, feature.pointCount, feature.volume, feature.centroid);
  return hashOf(hash.value(), TrackGraph(tracker.tracks(), {.keepBranches = 3}, monitor).pruned().graph());
}

std::uint64_t followPick(const Subject& s, const Monitor& monitor) {
  PickFollower follower;
  Chooser chooser;
  std::vector<double> picks;
  Hash hash;
  for (const int now : {0, 2}) {
    const PreparedData data(rawStep(s, now), choiceOfArray(), monitor);
    StoredGraph graph = {{}, data.source(monitor)};
    graph.simplified.graph = contourTree(data.domain());
    const ArcIndex index(graph.simplified);
    if (picks.empty())
      picks = {double(index.arcsAt(middleValue(s)).at(0)), middleValue(s)};
    follower.begin(graph, index, picks, {0, 1, 2}, now);
    while (const std::optional<double> time = follower.nextTime())
      follower.visit(*time, PreparedData(rawStep(s, int(*time)), choiceOfArray(), monitor), monitor);
    for (const ArcAtValue& contour : chooser.choose(graph, index, picks, {}, {}, {}, monitor, follower.arcs()).contours)
      hash.addAll(contour.position);
    follower.start(chooser.originals());
  }
  return hash.value();
}

} // namespace

void addFrontendWork(const Adder& add) {
  add("Preparation", prepareCellArray);
  add("SeamAndPatch", prepareSeamAndPatch);
  add("Tracks", trackSteps);
  add("FollowedPick", followPick);
  add("StreamedGrid", [](const Subject& s, const Monitor& monitor) { return streamGrid(s, false, monitor); });
  add("StreamedGaps", [](const Subject& s, const Monitor& monitor) { return streamGrid(s, true, monitor); });
  add("StreamedMesh", streamMesh);
}

} // namespace lst::testing
