#include "lst/frontend/PreparedData.h"

#include "Core/Cells/TabulateCells.h"
#include "Core/Merging/NearPoints.h"
#include "Core/Preparation/CellAverage.h"
#include "Core/Preparation/Fingerprint.h"
#include "Core/Preparation/GridSamples.h"
#include "Core/Preparation/Hints.h"
#include "Core/Preparation/PointField.h"
#include "Core/Support/Parallel.h"
#include "lst/frontend/BoundaryPatches.h"

#include <cmath>

namespace lst::frontend {

using namespace internal;

void requireCells(Id pointCount, Id cellCount) {
  if (pointCount > 0 && cellCount == 0)
    throw Error("The input has points but no cells, so nothing joins them. Apply Delaunay 2D or Delaunay 3D first.");
}

namespace {

void addUnlessEmpty(std::vector<std::string>& messages, std::string message) {
  if (!message.empty())
    messages.push_back(std::move(message));
}

void forEachBatch(const Simplices& mesh, const Monitor& monitor, const std::function<void(const Simplices&)>& use) {
  std::visit(
      [&](auto rows) {
        forEachChunk(rows.size(), std::size_t(mesh.width) << 14, monitor, [&](std::size_t begin, std::size_t end) {
          use({mesh.width, rows.subspan(begin, end - begin)});
        });
      },
      mesh.points);
}

} // namespace

struct PreparedData::State {
  RawData raw;
  FieldChoice choice;
  Numbers values;
  Numbers cellValues;
  /// Empty if no point is merged.
  Buffer<Index> representatives;
  /// If there is one, it stands in for `mesh`.
  std::optional<CellTable> table;
  std::variant<Simplices, Grid> mesh;
  std::optional<SplitMesh> split;
  std::optional<MergedWrappedGrid> wrapped;
  std::optional<Domain> domain;
  std::vector<std::string> warnings;
  std::vector<std::string> notes;
  std::optional<std::uint64_t> fingerprint;

  CellMesh cellMesh() const {
    return {raw.cells, raw.positions, representatives, raw.hiddenCells, raw.lagrangeNumbering};
  }

  void mergePoints(const Field* sameValues, const Monitor& monitor) {
    if (choice.mergePoints && !raw.pointsAreDistinct)
      representatives =
          mergePointsOfMesh({raw.pointCount, raw.positions, sameValues, raw.hiddenPoints}, cellMesh(), choice, monitor);
  }

  bool isOneWholeBlock() const {
    return raw.cells.size() == 1 && raw.cells[0].pointCount == raw.pointCount && representatives.empty();
  }

  void tabulate(const Monitor& monitor) {
    if (!(isOneWholeBlock() && raw.cells[0].gridSize) && choice.periodic == std::array<bool, 3>{})
      table = tabulateCells(cellMesh(), raw.pointCount, monitor);
  }

  /// For any mesh but a grid.
  SimplexBatches batches(const Monitor& monitor) const {
    return [this, &monitor](const auto& use) {
      table ? table->forEachBatch(monitor, use) : forEachBatch(std::get<Simplices>(mesh), monitor, use);
    };
  }

  bool hasBlocks() const { return !raw.cells.empty() && raw.cells.front().number != raw.cells.back().number; }

  void dropPatches(const Monitor& monitor) {
    Ranks alone;
    const auto distance = [&] {
      return Tolerance(choice, DataBounds::of(raw.pointCount, raw.positions, nullptr, monitor)).distance;
    };
    const BoundaryPatches patches(
        alone, [&](const auto& use) { use(raw); }, distance, monitor);
    raw.hiddenCells = patches.hiddenCellsOf(raw);
    addUnlessEmpty(notes, patches.note());
  }

  Buffer<double> meansOf(const Field& onCells, const Monitor& monitor) const {
    if (table)
      return internal::averageOntoPoints(*table, cellMesh(), raw.pointCount, onCells, monitor);
    Buffer<double> means = internal::averageOntoPoints(cellMesh(), raw.pointCount, onCells, monitor);
    if (representatives.empty())
      averageAcrossWraps(raw, choice, onCells, means, monitor);
    return means;
  }

  void averageCellValues(const Monitor& monitor) {
    const CellValues given = readCellValues(raw, choice, monitor);
    cellValues = given.numbers;
    if (given.nonFiniteCount > 0)
      warnings.push_back(nonFiniteCellsWarning(given.nonFiniteCount));
    addUnlessEmpty(warnings, fillValueWarning(cellValues.values, raw.hiddenCells));
    mergePoints(nullptr, monitor);
    tabulate(monitor);
    Buffer<double> means = meansOf(cellValues.values, monitor);
    for (const auto& [point, mean] : raw.sharedMeans)
      means[point] = mean;
    values = Numbers(std::move(means));
    if (raw.cellCount > 0)
      notes.push_back(cellArrayNote(choice));
  }

  /// Without a table, grids stay implicit and plain simplices are borrowed. All else is split.
  void chooseMesh(const Monitor& monitor) {
    if (isOneWholeBlock()) {
      if (const auto& size = raw.cells[0].gridSize) {
        mesh = Grid{*size, raw.hiddenCells, choice.periodic, choice.connectivity};
        return;
      }
      if (const auto simplices = raw.hiddenCells.empty() ? asSimplices(raw.cells[0], monitor) : std::nullopt) {
        mesh = *simplices;
        return;
      }
    }
    if (choice.periodic != std::array<bool, 3>{} && raw.pointCount > 0) {
      const Grid grid{*raw.cells[0].gridSize, raw.hiddenCells, choice.periodic};
      mesh = wrapped.emplace(grid, values.values, representatives, monitor).simplices();
      if (raw.positions.shiftingWraps() != 0)
        notes.emplace_back(
            "This periodic grid has duplicate points, so it is treated as a mesh. The centroid, bounds "
            "and axes of a feature that crosses the wrap are then those of its parts as they are drawn.");
      return;
    }
    mesh = split.emplace(splitCells(cellMesh(), monitor)).simplices();
  }
};

PreparedData::PreparedData(RawData data, const FieldChoice& choice, const Monitor& monitor)
    : state_(std::make_unique<State>()) {
  State& state = *state_;
  state.raw = std::move(data);
  state.choice = choice;
  checkTolerance(choice);
  if (choice.dropBoundaryPatches && state.hasBlocks())
    state.dropPatches(monitor);
  applyGridOptions(state.raw, choice, monitor);
  if (choice.onCells && !samplesAreCells()) {
    state.averageCellValues(monitor);
  } else {
    state.values = pointValues(state.raw, choice, state.raw.hiddenPoints, monitor);
    if (choice.coordinate < 0)
      addUnlessEmpty(state.warnings, fillValueWarning(state.values.values, state.raw.hiddenPoints));
    state.mergePoints(&state.values.values, monitor);
    state.tabulate(monitor);
  }
  state.raw.array.clear();

  if (state.table) {
    state.domain.emplace(state.values.values, *state.table, state.raw.hiddenPoints, monitor);
  } else {
    state.chooseMesh(monitor);
    std::visit(
        [&](const auto& mesh) { state.domain.emplace(mesh, state.values.values, state.raw.hiddenPoints, monitor); },
        state.mesh);
  }
  state.domain->setPositionsHint(&state.raw.positions);
  const bool hasVoxels = choice.connectivity != Connectivity::Simplices;
  const Id nonFinite = state.domain->nonFiniteCount();
  if (hasVoxels && nonFinite > 0)
    state.warnings.push_back(nonFiniteWarning(nonFinite, "Such samples are left out."));
  const bool isPointCloud =
      state.domain->dimension() == 0 && state.raw.pointCount > 1 && !hasVoxels && dimensionsOf(state.raw.cells) == 1;
  for (std::string& warning :
       meshWarnings(state.split ? state.split->overhangingCells : 0, hasVoxels ? 0 : nonFinite, isPointCloud))
    state.warnings.push_back(std::move(warning));
  warnOfDroppedPoints(countDroppedPoints(*state.domain, monitor), nonFinite > 0, state.warnings);
}

PreparedData::~PreparedData() = default;

const RawData& PreparedData::raw() const {
  return state_->raw;
}

const Domain& PreparedData::domain() const {
  return *state_->domain;
}

const Positions& PreparedData::positions() const {
  return state_->raw.positions;
}

const FieldChoice& PreparedData::choice() const {
  return state_->choice;
}

const std::vector<std::string>& PreparedData::warnings() const {
  return state_->warnings;
}

const std::vector<std::string>& PreparedData::notes() const {
  return state_->notes;
}

bool PreparedData::samplesAreCells() const {
  return choice().onCells && choice().connectivity != Connectivity::Simplices;
}

std::string PreparedData::withCracks(std::string loopWarning, const Graph& graph, const Monitor& monitor) const {
  const State& state = *state_;
  // Plain simplices have loops and pieces by design far more often than by cracks, and the search would slow them.
  if (std::holds_alternative<Grid>(state.mesh) || (loopWarning.empty() && !state.split && !state.table))
    return loopWarning;
  const Id loops = countLoops(graph);
  const Id pieces = Id(graph.nodes.size()) - Id(graph.arcs.size()) + loops;
  if (loops == 0 && pieces <= 1)
    return loopWarning;
  Cracks cracks = findCracks(state.batches(monitor), domain().complex(), positions(), monitor);
  // Within one block such points are a jump that was meant, and without MergePoints all are.
  if (loopWarning.empty() && (!state.hasBlocks() || !state.choice.mergePoints))
    cracks.doubled = {};
  const std::string cause = describeCracks(cracks, state.choice.mergePoints);
  if (cause.empty())
    return loopWarning;
  if (loopWarning.empty())
    loopWarning = loops > 0
                      ? "Some of the graph's loops may come from cracks in the mesh."
                      : "The graph falls into " + std::to_string(pieces) + " pieces, perhaps at cracks in the mesh.";
  return loopWarning + " " + cause;
}

Id PreparedData::cellOf(Id simplex) const {
  if (choice().connectivity != Connectivity::Simplices)
    return cellAtVoxel(domain(), samplesAreCells(), simplex);
  if (state_->wrapped)
    return state_->wrapped->cellOf(simplex);
  return state_->split ? state_->split->cellOf(simplex) : domain().complex().cellOf(simplex);
}

const Field& PreparedData::cellValues() const {
  return state_->cellValues.values;
}

Numbers PreparedData::averageOntoPoints(const Field& cellValues, const Monitor& monitor) const {
  return Numbers(state_->meansOf(cellValues, monitor));
}

GraphSource PreparedData::source(const Monitor& monitor) const {
  if (!state_->fingerprint) {
    std::atomic<std::uint64_t> mesh = 0;
    if (const auto* grid = std::get_if<Grid>(&state_->mesh))
      mesh = hashGridSize(grid->size) + hashHiddenCells(grid->hiddenCells, 0, monitor);
    else
      state_->batches(monitor)([&](const Simplices& batch) { mesh += hashSimplices(batch, {}); });
    state_->fingerprint =
        mesh + hashValues(domain().field(), 0, monitor) + hashMarks(state_->raw.hiddenPoints, 0, monitor);
  }
  return {choice(), choice().fieldName(), *state_->fingerprint};
}

std::uint64_t PreparedData::hashCells(const Monitor& monitor) const {
  auto hash = std::uint64_t(state_->raw.pointCount);
  const auto add = [&](auto list) { hash = 31 * hash + hashValues(Field(list.data(), Id(list.size())), 0, monitor); };
  for (const CellBlock& block : state_->raw.cells) {
    hash = 31 * hash + hashGridSize(block.gridSize.value_or(std::array{block.pointCount, block.cellCount, Id(0)}));
    std::visit(add, block.offsets);
    std::visit(add, block.points);
    add(block.faces);
  }
  return hash;
}

void PreparedData::labelDuplicates(std::span<ArcId> labels) const {
  const std::span<const Index> representatives = state_->representatives;
  forEachIndex(representatives.size(), {}, [&](std::size_t point) {
    if (representatives[point] != point)
      labels[point] = labels[representatives[point]];
  });
}

} // namespace lst::frontend
