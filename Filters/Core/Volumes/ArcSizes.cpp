#include "Core/Volumes/ArcSizes.h"

#include "Core/Mesh/Voxels.h"
#include "Core/Support/Geometry.h"
#include "Core/Support/Parallel.h"
#include "Core/Trilinear/Interpolants.h"
#include "Core/Volumes/CubicSums.h"
#include "Core/Volumes/EdgeVolumes.h"
#include "Core/Volumes/VolumeSums.h"
#include "Core/Volumes/VoxelSizes.h"

namespace lst {
namespace {

using namespace internal;

bool hasCell(const CellBits& cells, int cell) {
  return (cells[cell / 64] >> cell % 64 & 1) != 0;
}

template <class Visit>
void forEachCell(CellBits cells, const Visit& visit) {
  for (int word = 0; word < int(cells.size()); ++word)
    for (std::uint64_t bits = cells[word]; bits != 0; bits &= bits - 1)
      visit(64 * word + std::countr_zero(bits));
}

/// Shares out the simplices of one range of ids.
class Measurer {
public:
  Measurer(const Domain& domain, const Positions& positions, std::span<const ArcId> segmentation,
           const BranchPaths& paths, const ArcRuns& runs, CubicSums& cubics)
      : domain_(domain), complex_(domain.complex()), field_(domain.field()), positions_(positions),
        segmentation_(segmentation), paths_(paths), sums_(runs), cubics_(cubics), size_(domain.dimension() + 1),
        row_(complex_.width()) {
    if (complex_.asGrid() && !complex_.asGrid()->hasGaps() && positions.isUniformGrid() &&
        complex_.simplex(0, row_.data()))
      uniformVolume_ = simplexSize(positions, row_.data(), size_);
  }

  /// On a full grid, the range must be one of whole cells.
  void addRange(Id begin, Id end, const Monitor& monitor) {
    const bool takesWeights = complex_.asFullGrid() && !paths_.hasDetours();
    if (takesWeights && size_ == 4)
      return addCells(cubeSimplices, begin, end, monitor);
    if (takesWeights && size_ == 3)
      return addCells(squareSimplices, begin, end, monitor);
    for (Id simplex = begin; simplex < end; ++simplex) {
      checkSometimes(monitor, simplex);
      if (!complex_.simplex(simplex, row_.data()))
        continue;
      std::sort(row_.begin(), row_.end());
      if (std::unique(row_.begin(), row_.end()) - row_.begin() == size_)
        addSimplex(simplex, row_.data());
    }
  }

  /// Of a trilinear field, those that start at a range of points.
  void addEdges(const EdgeVolumes& edges, Index begin, Index end, const Monitor& monitor) {
    // The weights need a tree, and edges that lead to higher ids.
    if (domain_.isPeriodic())
      return edges.forEachEdge(begin, end, monitor, [&](Index a, Index b, double volume) { addEdge(a, b, volume); });
    WeightWindow weights(domain_, segmentation_, begin, cubics_);
    edges.forEachEdge(begin, end, monitor, [&](Index a, Index b, double volume) {
      weights.moveTo(a);
      if (!cubics_.weighEdge(field_.value(a), field_.value(b), volume, weights[a], weights[b]))
        addEdge(a, b, volume);
    });
    weights.finish();
  }

  std::vector<ArcSize> finish() { return sums_.finish(); }

private:
  void addEdge(Index a, Index b, double volume) {
    if (field_.below(b, a))
      std::swap(a, b);
    const double low = field_.value(a);
    const double high = field_.value(b);
    paths_.find(-1, a, b, path_);
    if (low == high)
      return sums_.addWhole(path_.back().last, volume, low);
    for (const BranchPaths::Stretch& stretch : path_)
      sums_.add({low, high, {volume, volume, volume}}, stretch);
  }

  template <std::size_t Count>
  using CellSimplices = std::array<std::array<int, 4>, Count>;

  template <std::size_t Count>
  void addCells(const CellSimplices<Count>& simplices, Id begin, Id end, const Monitor& monitor) {
    const GridComplex& grid = *complex_.asFullGrid();
    grid.simplex(begin, row_.data());
    WeightWindow weights(domain_, segmentation_, row_[0], cubics_);
    const auto run = std::make_unique<CellRun>();
    run->dimension = size_ - 1;
    for (Id simplex = begin; simplex < end;) {
      monitor.check();
      grid.simplex(simplex, row_.data());
      const Index rowEnd = row_[0] - row_[0] % grid.size()[0] + grid.size()[0] - 1;
      for (Index point = row_[0]; point < rowEnd && simplex < end; point += run->count) {
        run->count = int(std::min<Id>({CellRun::mostCells, rowEnd - point, (end - simplex) / Id(Count)}));
        weights.moveTo(point);
        addRun(simplices, simplex, point, *run, weights);
        simplex += run->count * Id(Count);
      }
    }
    weights.finish();
  }

  /// Most cells of a smooth field lie within one arc. The others are weighed, and the simplices that cannot be are
  /// followed through the graph.
  template <std::size_t Count>
  void addRun(const CellSimplices<Count>& simplices, Id firstSimplex, Index first, CellRun& run,
              WeightWindow& weights) {
    constexpr int corners = Count == 6 ? 8 : 4;
    const auto offsets = complex_.asFullGrid()->cornerOffsets();
    const int count = run.count;
    for (int line = 0; line < corners / 2; ++line) {
      const Index start = first + offsets[2 * line];
      run.weights[line] = weights[start];
      field_.visit([&](const auto* all) {
        std::transform(all + start, all + start + count + 1, run.values[line].begin(),
                       [](auto value) { return floorToDouble(value); });
      });
    }
    const auto pointsOf = [&](int cell, std::size_t k) {
      std::array<Index, 4> points = {};
      std::ranges::transform(simplices[k], points.begin(), [&](int corner) { return first + cell + offsets[corner]; });
      return points;
    };
    const CellBits within = uniformVolume_ > 0 ? findCellsWithinArcs<corners>(first, count) : CellBits();
    for (std::size_t k = 0; k < Count; ++k) {
      if (uniformVolume_ > 0)
        std::fill_n(run.volumes[k].begin(), count, uniformVolume_);
      else
        for (int cell = 0; cell < count; ++cell)
          run.volumes[k][cell] = simplexSize(positions_, pointsOf(cell, k).data(), size_);
    }
    forEachCell(within, [&](int cell) {
      for (std::size_t k = 0; k < Count; ++k)
        run.volumes[k][cell] = 0;
    });
    weighCells(run, cubics_.limits());

    CellBits left = within;
    for (std::size_t k = 0; k < Count; ++k)
      std::ranges::transform(left, run.refused[k], left.begin(), std::bit_or<>());
    forEachCell(left, [&](int cell) {
      if (hasCell(within, cell))
        return addCellWithinArc<corners>(run, cell, segmentation_[first + cell]);
      for (std::size_t k = 0; k < Count; ++k)
        if (hasCell(run.refused[k], cell))
          addSimplex(firstSimplex + cell * Id(Count) + Id(k), pointsOf(cell, k).data());
    });
  }

  template <int Corners>
  CellBits findCellsWithinArcs(Index first, int count) const {
    const auto offsets = complex_.asFullGrid()->cornerOffsets();
    const ArcId* arcs = &segmentation_[first];
    std::array<ArcId, CellRun::mostCells> differences = {};
    for (int corner = 1; corner < Corners; ++corner)
      for (int cell = 0; cell < count; ++cell)
        differences[cell] |= arcs[cell] ^ (arcs + offsets[corner])[cell];
    CellBits within = {};
    for (int cell = 0; cell < count; ++cell)
      within[cell / 64] |= std::uint64_t(differences[cell] == 0) << cell % 64;
    forEachCell(within, [&](int cell) {
      for (int corner = 0; corner < Corners; ++corner)
        if (!paths_.isWithin(arcs[cell], first + cell + offsets[corner]))
          within[cell / 64] &= ~(std::uint64_t(1) << cell % 64);
    });
    return within;
  }

  template <int Corners>
  void addCellWithinArc(const CellRun& run, int cell, ArcId arc) {
    // The diagonal's ends are in all the simplices. The other corners are in two of six, or in one of two.
    constexpr double shareOfEnd = Corners == 8 ? 6.0 / 24 : 2.0 / 6;
    constexpr double shareOfOther = Corners == 8 ? 2.0 / 24 : 1.0 / 6;
    double mean = 0;
    for (int corner = 0; corner < Corners; ++corner)
      mean += run.values[corner / 2][cell + corner % 2] * (corner % (Corners - 1) == 0 ? shareOfEnd : shareOfOther);
    sums_.addWhole(paths_.indexOf(arc), (Corners == 8 ? 6 : 2) * uniformVolume_, mean);
  }

  void addSimplex(Id simplex, const Index* byId) {
    const double volume = uniformVolume_ > 0 ? uniformVolume_ : simplexSize(positions_, byId, size_);
    if (!(volume > 0) || !std::isfinite(volume))
      return;
    std::array<double, 4> values = {};
    std::array<Index, 4> points = {};
    field_.visit([&](const auto* all) {
      // Counting ranks takes no branches, which a sort would mispredict.
      std::array<int, 4> ranks = {};
      for (int i = 1; i < size_; ++i) {
        for (int j = 0; j < i; ++j) {
          const bool earlier = all[byId[i]] < all[byId[j]];
          ranks[i] += int(!earlier);
          ranks[j] += int(earlier);
        }
      }
      for (int i = 0; i < size_; ++i) {
        points[ranks[i]] = byId[i];
        values[ranks[i]] = floorToDouble(all[byId[i]]);
      }
    });
    paths_.find(simplex, points[0], points[size_ - 1], path_);
    if (values[0] == values[size_ - 1] || (path_.size() == 1 && path_[0].first == path_[0].last)) {
      double mean = 0;
      for (int i = 0; i < size_; ++i)
        mean += values[i] / size_;
      sums_.addWhole(path_.back().last, volume, std::clamp(mean, values[0], values[size_ - 1]));
      return;
    }
    for (int piece = 0; piece + 1 < size_; ++piece) {
      if (values[piece] == values[piece + 1])
        continue;
      const Distribution distribution = distributionOf(values, piece, volume);
      // The arcs of the piece's own two points save most of the searching by value.
      const std::int32_t from = paths_.indexOf(segmentation_[points[piece]]);
      const std::int32_t to = paths_.indexOf(segmentation_[points[piece + 1]]);
      for (BranchPaths::Stretch stretch : path_) {
        stretch.first = stretch.first <= from && from <= stretch.last ? from : stretch.first;
        stretch.last = stretch.first <= to && to <= stretch.last ? to : stretch.last;
        sums_.add(distribution, stretch);
      }
    }
  }

  /// The area of a simplex's cross-section is a B-spline of the value, with the corners' values as knots.
  Distribution distributionOf(const std::array<double, 4>& values, int piece, double volume) const {
    const double low = values[piece];
    const double high = values[piece + 1];
    const double peak = (size_ - 1) * volume * shareOf(low, high, values[0], values[size_ - 1]);
    if (size_ == 2)
      return {low, high, {peak, peak, peak}};
    if (size_ == 3)
      return {low, high, {piece == 0 ? 0 : peak, peak / 2, piece == 0 ? peak : 0}};
    const double atSecond = piece == 2 ? 0 : peak * shareOf(values[0], values[1], values[0], values[2]);
    const double atThird = piece == 0 ? 0 : peak * shareOf(values[2], values[3], values[1], values[3]);
    if (piece == 1)
      return {low, high, {atSecond, peak, atThird}};
    return {low, high, {atThird, 0, atSecond}};
  }

  const Domain& domain_;
  const Complex& complex_;
  const Field& field_;
  const Positions& positions_;
  std::span<const ArcId> segmentation_;
  const BranchPaths& paths_;
  VolumeSums sums_;
  CubicSums& cubics_;
  int size_;
  std::vector<Index> row_;
  std::vector<BranchPaths::Stretch> path_;
  /// That of every simplex, or 0 where they differ.
  double uniformVolume_ = 0;
};

} // namespace

std::vector<ArcSize> measureArcs(const Domain& domain, const Positions& positions, const Graph& graph,
                                 std::span<const ArcId> segmentation, const Monitor& monitor) {
  return measureArcsWith(nullptr, domain, positions, graph, segmentation, monitor);
}

std::vector<ArcSize> internal::measureArcsWith(const Detours* detours, const Domain& domain, const Positions& positions,
                                               const Graph& graph, std::span<const ArcId> segmentation,
                                               const Monitor& monitor) {
  requireAtMostThreeDimensions(domain);
  if (graph.arcs.empty())
    return {};
  requireWraps(domain, positions);
  if (hasVoxels(domain))
    return measureVoxels(domain, positions, graph, segmentation, monitor);
  checkInterpolation(domain, graph.interpolation);
  std::optional<EdgeVolumes> edges;
  if (graph.interpolation == Interpolation::Trilinear)
    edges.emplace(*domain.complex().asGrid(), positions, monitor);
  const BranchPaths paths(domain, graph, segmentation, monitor, detours);
  const ArcRuns runs(graph, paths.branches(), monitor);
  std::vector<ArcSize> sizes;
  resizeLarge(sizes, graph.arcs.size());

  // Each share has sums of its own, and their number never depends on the threads, so neither does the rounding.
  const auto items = std::size_t(edges ? domain.pointCount() : domain.complex().simplexCount());
  const std::size_t shares = std::clamp<std::size_t>(items / (32 * (runs.tableStarts.back() + sizes.size())), 2, 64);
  constexpr std::size_t wholeCells = 6;
  const std::size_t shareSize = wholeCells * chunkCount(items, wholeCells * shares);
  std::vector<std::vector<ArcSize>> parts(shares);
  std::vector<CubicSums> cubics(shares, CubicSums(graph, Id(items)));
  forEachChunk(items, shareSize, monitor, [&](std::size_t begin, std::size_t end) {
    Measurer measurer(domain, positions, segmentation, paths, runs, cubics[begin / shareSize]);
    if (edges)
      measurer.addEdges(*edges, Index(begin), Index(end), monitor);
    else
      measurer.addRange(Id(begin), Id(end), monitor);
    parts[begin / shareSize] = measurer.finish();
  });
  forEachIndex(sizes.size(), monitor, [&](std::size_t index) {
    ArcSize sum;
    for (const auto& part : parts)
      if (!part.empty())
        sum = {sum.volume + part[index].volume, sum.moment + part[index].moment};
    sizes[paths.branches().arcs[index]] = sum;
  });
  for (std::size_t share = 1; share < shares; ++share)
    cubics[0].add(std::move(cubics[share]), monitor);
  cubics[0].finish(sizes, monitor);
  return sizes;
}

} // namespace lst
