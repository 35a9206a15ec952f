#include "Contours/EdgeVolumes.h"
#include "Contours/Geometry.h"
#include "Contours/VolumeSums.h"
#include "Mesh/GridComplex.h"
#include "Support/Parallel.h"
#include "Trilinear/Interpolants.h"

namespace lst {
namespace {

using namespace internal;

/// Shares out the simplices of one range of ids.
class Measurer {
public:
  Measurer(const Domain& domain, const Positions& positions, std::span<const ArcId> segmentation,
           const BranchPaths& paths, const ArcRuns& runs)
      : complex_(domain.complex()), field_(domain.field()), positions_(positions), segmentation_(segmentation),
        paths_(paths), sums_(runs), size_(domain.dimension() + 1), row_(complex_.width()) {
    if (const GridComplex* grid = complex_.asFullGrid()) {
      for (int k = 0; k < grid->simplicesPerCell(); ++k)
        grid->simplex(k, cellRows_.emplace_back().data());
      if (positions.isUniformGrid())
        uniformVolume_ = simplexSize(positions, cellRows_[0].data(), size_);
    }
  }

  /// On a full grid, the range must be one of whole cells.
  void addRange(Id begin, Id end, const Monitor& monitor) {
    const auto perCell = Id(std::max<std::size_t>(1, cellRows_.size()));
    for (Id simplex = begin, step = 0; simplex < end; simplex += perCell) {
      checkSometimes(monitor, ++step);
      if (!complex_.simplex(simplex, row_.data()))
        continue;
      if (!cellRows_.empty()) {
        addCell(simplex, row_[0]);
        continue;
      }
      std::sort(row_.begin(), row_.end());
      if (std::unique(row_.begin(), row_.end()) - row_.begin() == size_)
        addSimplex(simplex, row_.data());
    }
  }

  /// Spreads the volume evenly over the values of an edge along which the field is monotone.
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

  std::vector<ArcSize> finish() { return sums_.finish(); }

private:
  void addCell(Id firstSimplex, Index firstPoint) {
    if (uniformVolume_ > 0 && size_ == 4 && addCubeWithinArc(firstPoint))
      return;
    for (std::size_t k = 0; k < cellRows_.size(); ++k) {
      std::array<Index, 4> points = cellRows_[k];
      for (Index& point : points)
        point += firstPoint;
      addSimplex(firstSimplex + Id(k), points.data());
    }
  }

  /// Most cells of a smooth field lie within one arc.
  bool addCubeWithinArc(Index firstPoint) {
    const auto& [first, x, xy, last] = cellRows_[0];
    const Index y = xy - x;
    const Index z = last - xy;
    const ArcId arc = segmentation_[firstPoint];
    double sum = 0;
    for (const Index corner : {first, x, y, xy, z, z + x, z + y, last}) {
      const Index point = firstPoint + corner;
      if (segmentation_[point] != arc || !paths_.isWithin(arc, point))
        return false;
      // The diagonal's ends are in all six tetrahedra, and the other corners in two.
      sum += field_.value(point) * (corner == first || corner == last ? 6.0 / 24 : 2.0 / 24);
    }
    sums_.addWhole(paths_.indexOf(arc), 6 * uniformVolume_, sum);
    return true;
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
      const Spread spread = spreadOf(values, piece, volume);
      // The arcs of the piece's own two points save most of the searching by value.
      const std::int32_t from = paths_.indexOf(segmentation_[points[piece]]);
      const std::int32_t to = paths_.indexOf(segmentation_[points[piece + 1]]);
      for (BranchPaths::Stretch stretch : path_) {
        stretch.first = stretch.first <= from && from <= stretch.last ? from : stretch.first;
        stretch.last = stretch.first <= to && to <= stretch.last ? to : stretch.last;
        sums_.add(spread, stretch);
      }
    }
  }

  /// The area of a simplex's cross-section is a B-spline of the value, with the corners' values as knots.
  Spread spreadOf(const std::array<double, 4>& values, int piece, double volume) const {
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

  const Complex& complex_;
  const Field& field_;
  const Positions& positions_;
  std::span<const ArcId> segmentation_;
  const BranchPaths& paths_;
  VolumeSums sums_;
  int size_;
  std::vector<Index> row_;
  std::vector<BranchPaths::Stretch> path_;
  /// On a full grid, the simplices of the first cell.
  std::vector<std::array<Index, 4>> cellRows_;
  /// That of every simplex, or 0 where they differ.
  double uniformVolume_ = 0;
};

} // namespace

std::vector<ArcSize> measureArcs(const Domain& domain, const Positions& positions, const Graph& graph,
                                 std::span<const ArcId> segmentation, const Monitor& monitor) {
  requireAtMostThreeDimensions(domain);
  std::vector<ArcSize> sizes(graph.arcs.size());
  if (sizes.empty())
    return sizes;
  checkInterpolation(domain, graph.interpolation);
  std::optional<EdgeVolumes> edges;
  if (graph.interpolation == Interpolation::Trilinear)
    edges.emplace(*domain.complex().asFullGrid(), positions, monitor);
  const BranchPaths paths(domain, graph, segmentation, monitor);
  const ArcRuns runs(graph, paths.branches());

  // Each share has sums of its own, and their number never depends on the threads, so neither does the rounding.
  const auto items = std::size_t(edges ? domain.pointCount() : domain.complex().simplexCount());
  const std::size_t shares = std::clamp<std::size_t>(items / (32 * (runs.tableStarts.back() + sizes.size())), 2, 64);
  constexpr std::size_t wholeCells = 6;
  const std::size_t shareSize = wholeCells * chunkCount(items, wholeCells * shares);
  std::vector<std::vector<ArcSize>> parts(shares);
  forEachChunk(items, shareSize, monitor, [&](std::size_t begin, std::size_t end) {
    Measurer measurer(domain, positions, segmentation, paths, runs);
    if (edges)
      edges->forEachEdge(Index(begin), Index(end), monitor, std::bind_front(&Measurer::addEdge, &measurer));
    else
      measurer.addRange(Id(begin), Id(end), monitor);
    parts[begin / shareSize] = measurer.finish();
  });
  for (const auto& part : parts) {
    for (std::size_t index = 0; index < part.size(); ++index) {
      ArcSize& size = sizes[paths.branches().arcs[index]];
      size.volume += part[index].volume;
      size.moment += part[index].moment;
    }
  }
  return sizes;
}

} // namespace lst
