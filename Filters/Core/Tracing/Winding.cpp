#include "Core/Tracing/Winding.h"

#include "Core/Mesh/Incidences.h"
#include "Core/Tracing/EdgePlaces.h"

#include <numeric>

namespace lst::internal {
namespace {

/// Side i of a triangle runs from corner i to the next, and has that corner's place in the list as its number.
Index nextCorner(Index side) {
  return side % 3 == 2 ? side - 2 : side + 1;
}

/// For each side: twice the one other triangle that has both its points, plus 1 if that runs along it the same way. If
/// there is not exactly one, it is the side's own triangle.
Buffer<Index> findNeighbours(const Contour& contour, const Monitor& monitor) {
  const Index* corners = contour.triangles.data();
  const Incidences byLowerEnd(Index(contour.points.size()), contour.triangles.size() / 3, 3, monitor,
                              [corners](std::size_t begin, std::size_t end, auto visit) {
                                for (auto side = Index(3 * begin); side < 3 * end; side += 3) {
                                  visit(std::min(corners[side], corners[side + 1]), side);
                                  visit(std::min(corners[side + 1], corners[side + 2]), side + 1);
                                  visit(std::min(corners[side + 2], corners[side]), side + 2);
                                }
                              });
  Buffer<Index> neighbours(contour.triangles.size());
  forEachChunk(contour.points.size(), 1 << 12, monitor, [&](std::size_t begin, std::size_t end) {
    // The higher end of each side, over its number.
    std::vector<std::uint64_t> sides;
    for (auto point = Index(begin); point < end; ++point) {
      sides.clear();
      for (const Index side : byLowerEnd[point]) {
        sides.push_back(std::uint64_t(corners[side] ^ corners[nextCorner(side)] ^ point) << 32 | side);
        neighbours[side] = side / 3 * 2;
      }
      std::sort(sides.begin(), sides.end());
      for (std::size_t first = 0, last = 0; first < sides.size(); first = last) {
        while (last < sides.size() && sides[last] >> 32 == sides[first] >> 32)
          ++last;
        if (last - first != 2)
          continue;
        const auto a = Index(sides[first]);
        const auto b = Index(sides[first + 1]);
        neighbours[a] = b / 3 * 2 + Index(corners[a] == corners[b]);
        neighbours[b] = a / 3 * 2 + Index(corners[a] == corners[b]);
      }
    }
  });
  return neighbours;
}

/// The triangles sheet by sheet, each sheet breadth first.
struct Sheets {
  /// Twice the triangle, plus 1 if it must be turned to agree with the sheet's first.
  Buffer<Index> order;
  std::vector<std::size_t> starts = {0};
};

Sheets findSheets(std::span<const Index> neighbours, const Monitor& monitor) {
  const std::size_t count = neighbours.size() / 3;
  Sheets sheets{Buffer<Index>(count + 1)};
  Index* order = sheets.order.data();
  std::vector<std::uint8_t> seen(count);
  for (std::size_t first = 0, next = 0, size = 0; size < count; ++first) {
    if (std::exchange(seen[first], 1) != 0)
      continue;
    for (order[size++] = Index(2 * first); next < size; ++next) {
      checkSometimes(monitor, next + 1);
      const Index turned = order[next] % 2;
      const Index* around = &neighbours[order[next] / 2 * std::size_t(3)];
      for (const Index neighbour : {around[0], around[1 + turned], around[2 - turned]}) {
        order[size] = neighbour ^ turned;
        size += 1 - std::exchange(seen[neighbour / 2], 1);
      }
    }
    sheets.starts.push_back(size);
  }
  return sheets;
}

/// Positive if a triangle faces the low side. Its corners are taken at their edges' middles, where they never meet.
class Facing {
public:
  Facing(const Contour& contour, const Positions& positions, const Monitor& monitor)
      : points_(contour.points), positions_(positions), places_(points_.size()) {
    forEachIndex(points_.size(), monitor, [&](std::size_t i) { places_[i] = placesOf(points_[i], 0); });
  }

  double operator()(const Index* corners) const {
    const auto of = [](const Places& a, const Places& b, const Places& c) {
      return determinant(a.middle, b.middle, c.middle, a.low);
    };
    if (positions_.shiftingWraps() == 0)
      return of(places_[corners[0]], places_[corners[1]], places_[corners[2]]);
    const std::array edges = {points_[corners[0]], points_[corners[1]], points_[corners[2]]};
    const unsigned wraps = wrapsOf(positions_, edges);
    return of(placesOf(edges[0], wraps), placesOf(edges[1], wraps), placesOf(edges[2], wraps));
  }

private:
  struct Places {
    Vector low;
    Vector middle;
  };

  Places placesOf(const EdgePoint& edge, unsigned wraps) const {
    const Vector low = positions_.at(edge.a, wraps);
    return {low, 0.5 * (low + positions_.at(edge.b, wraps))};
  }

  std::span<const EdgePoint> points_;
  const Positions& positions_;
  Buffer<Places> places_;
};

} // namespace

void windTriangles(Contour& contour, const Positions& positions, const Monitor& monitor) {
  const std::size_t count = contour.triangles.size() / 3;
  if (count == 0)
    return;
  if (contour.triangles.size() > std::size_t(Domain::maxSize))
    throw Error("A contour has more than 1.3 billion triangles. Use a part of the input.");
  const Sheets sheets = findSheets(findNeighbours(contour, monitor), monitor);
  const auto cornersAt = [&](std::size_t i) { return &contour.triangles[sheets.order[i] / 2 * std::size_t(3)]; };
  const Facing facing(contour, positions, monitor);
  Buffer<double> votes(count);
  forEachIndex(count, monitor, [&](std::size_t i) {
    std::swap(cornersAt(i)[0], cornersAt(i)[sheets.order[i] % 2]);
    votes[i] = facing(cornersAt(i));
  });
  for (std::size_t sheet = 0; sheet + 1 < sheets.starts.size(); ++sheet) {
    const std::size_t first = sheets.starts[sheet];
    const std::span own = std::span(votes).subspan(first, sheets.starts[sheet + 1] - first);
    if (std::accumulate(own.begin(), own.end(), 0.0) < 0)
      forEachIndex(own.size(), monitor,
                   [&](std::size_t i) { std::swap(cornersAt(first + i)[0], cornersAt(first + i)[1]); });
  }
}

} // namespace lst::internal
