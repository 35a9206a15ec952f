#include "Core/Mesh/Voxels.h"
#include "Core/Support/Parallel.h"
#include "Core/Tracing/EdgePlaces.h"
#include "Core/Tracing/GridTracer.h"
#include "Core/Tracing/SimplexCut.h"
#include "Core/Tracing/VoxelContours.h"
#include "Core/Tracing/Winding.h"
#include "Core/Walks/BandWalker.h"
#include "Core/Walks/Climber.h"

namespace lst {
namespace {

using namespace internal;

/// An order that pieces of the domain can find too.
void sortByLeastEdge(std::span<Contour> contours) {
  std::vector<std::pair<std::array<Id, 2>, Contour>> named;
  for (Contour& contour : contours.first(contours.size() > 1 ? contours.size() : 0))
    named.emplace_back(leastEdgeOf(contour), std::move(contour));
  std::ranges::sort(named, {}, [](const auto& pair) { return pair.first; });
  std::ranges::transform(named, contours.begin(), [](auto& pair) { return std::move(pair.second); });
}

/// One thread's working memory, reused from seed to seed.
class Tracer {
public:
  Tracer(const Domain& domain, const Positions& positions, Interpolation interpolation, const Monitor& monitor)
      : field_(domain.field()), positions_(positions), monitor_(monitor), climber_(domain, interpolation, monitor),
        walker_(domain.complex(), BandWalker::Repeats::Skip, monitor) {
    if (GridTracer::applies(domain))
      grid_.emplace(domain, interpolation, monitor);
  }

  void add(const ContourSeed& seed, std::vector<Contour>& contours) {
    const Band band = Band::atValue(field_, seed.value);
    if (seed.kind != GraphKind::Join && seed.kind != GraphKind::Split) {
      contours.push_back(trace(climber_.climb(climber_.seedEdge(seed.vertex, seed.neighbour), band), seed.value));
      return;
    }
    IdMap<std::uint64_t> traced;
    const auto first = std::ptrdiff_t(contours.size());
    climber_.traceShore(seed.vertex, seed.kind == GraphKind::Join ? Side::Low : Side::High, band, [&](Crossing edge) {
      if (traced.contains(edgeKey(edge.low, edge.high)))
        return std::span<EdgePoint>();
      contours.push_back(trace(edge, seed.value));
      for (const EdgePoint& point : contours.back().points)
        traced.insert(edgeKey(point.a, point.b));
      return std::span(contours.back().points);
    });
    sortByLeastEdge({contours.begin() + first, contours.end()});
  }

private:
  Contour trace(Crossing start, double value) {
    if (grid_)
      return grid_->trace(start, value, positions_);
    Contour contour;
    walker_.walk(Band::atValue(field_, value), start, [&](const BandSimplex& simplex) {
      addCut(simplex.edges, contour);
      return true;
    });
    resizeLarge(contour.points, walker_.crossings().size());
    forEachIndex(contour.points.size(), monitor_, [&](std::size_t i) {
      const auto [low, high] = walker_.crossings()[i];
      contour.points[i] = {low, high, fractionAt(value, field_.value(low), field_.value(high))};
    });
    windTriangles(contour, positions_, monitor_);
    return contour;
  }

  const Field& field_;
  const Positions& positions_;
  const Monitor& monitor_;
  Climber climber_;
  BandWalker walker_;
  std::optional<GridTracer> grid_;
};

} // namespace

std::vector<Contour> traceContours(const Domain& domain, const Positions& positions, std::span<const ContourSeed> seeds,
                                   const Monitor& monitor) {
  requireAtMostThreeDimensions(domain);
  requireWraps(domain, positions);
  // Contours differ hugely in size, so a few seeds are dealt out one by one; a great many share working memory.
  const std::size_t chunkSize = 1 + seeds.size() / 512;
  std::vector<std::vector<Contour>> chunks(chunkCount(seeds.size(), chunkSize));
  forEachChunk(seeds.size(), chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    std::optional<Tracer> tracer;
    auto& contours = chunks[begin / chunkSize];
    for (std::size_t seed = begin; seed < end; ++seed) {
      const std::size_t first = contours.size();
      if (hasVoxels(domain)) {
        traceAroundVoxels(domain, positions, seeds[seed], contours, monitor);
      } else {
        if (!tracer || seeds[seed].interpolation != seeds[seed - 1].interpolation)
          tracer.emplace(domain, positions, seeds[seed].interpolation, monitor);
        tracer->add(seeds[seed], contours);
      }
      for (std::size_t i = first; i < contours.size(); ++i)
        contours[i].seed = seed;
    }
  });
  std::vector<Contour> contours;
  for (auto& chunk : chunks)
    std::move(chunk.begin(), chunk.end(), std::back_inserter(contours));
  return contours;
}

void placePoints(const Positions& positions, std::span<const EdgePoint> points, double* xyz, const Monitor& monitor) {
  forEachIndex(points.size(), monitor, [&](std::size_t i) {
    const Vector place = placeIn(positions, points[i], wrapsOf(positions, std::array{points[i]}));
    std::copy(place.begin(), place.end(), xyz + 3 * i);
  });
}

void placeInnerPoints(const Positions& positions, std::span<const InnerPoint> points, double* xyz) {
  for (const InnerPoint& point : points) {
    const unsigned wraps = positions.wrapsAmong(point.corners);
    Vector place = {};
    for (int corner = 0; corner < 8; ++corner)
      place = place + point.weight(corner) * positions.at(point.corners[corner], wraps);
    std::copy(place.begin(), place.end(), xyz + 3 * point.index);
  }
}

} // namespace lst
