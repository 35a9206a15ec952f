#include "Core/Solids/Gauge.h"

#include "Core/Support/Geometry.h"
#include "Core/Support/Parallel.h"
#include "Core/Support/UnionFind.h"

#include <limits>
#include <map>
#include <utility>

namespace lst::internal {
namespace {

using Corner = ContourGauge::Corner;
using Segment = std::array<Corner, 2>;

constexpr double notEnclosed = std::numeric_limits<double>::quiet_NaN();

std::uint64_t scrambled(std::uint64_t word) {
  word = (word ^ word >> 32) * 0x9E3779B97F4A7C15ULL;
  word = (word ^ word >> 29) * 0xBF58476D1CE4E5B9ULL;
  return word ^ word >> 32;
}

/// The corners in the order of a walk that depends on their keys alone; nothing unless they make one ring.
std::vector<Vector> walkRing(std::vector<Segment> segments) {
  for (std::size_t i = segments.size(); i-- > 0;)
    segments.push_back({segments[i][1], segments[i][0]});
  const auto keysOf = [](const Segment& segment) { return std::pair(segment[0].key, segment[1].key); };
  std::ranges::sort(segments, {}, keysOf);
  for (std::size_t i = 0; i < segments.size(); i += 2)
    if (segments[i][0].key != segments[i + 1][0].key || (i > 0 && segments[i - 1][0].key == segments[i][0].key))
      return {};
  std::vector<Vector> ring;
  auto step = segments.begin();
  do {
    ring.push_back((*step)[0].place);
    const auto [from, to] = keysOf(*step);
    step = std::ranges::lower_bound(segments, std::pair(to, std::uint64_t(0)), {}, keysOf);
    step += (*step)[1].key == from ? 1 : 0;
  } while ((*step)[0].key != segments[0][0].key && 2 * ring.size() <= segments.size());
  return 2 * ring.size() == segments.size() ? ring : std::vector<Vector>();
}

double areaOfFlatRing(const std::vector<Vector>& ring) {
  if (ring.empty())
    return notEnclosed;
  Vector normal = {};
  double reach = 0;
  for (std::size_t i = 1; i + 1 < ring.size(); ++i) {
    normal = normal + cross(ring[i] - ring[0], ring[i + 1] - ring[0]);
    reach = std::max(reach, length(ring[i] - ring[0]));
  }
  // Coordinates of single precision leave a flat ring this rough.
  const double roughness = 1e-6 * (reach + length(ring[0]));
  for (const Vector& place : ring)
    if (std::abs(dot(place - ring[0], normal)) > roughness * length(normal))
      return notEnclosed;
  return length(normal) / 2;
}

std::vector<Vector> placesOf(const Positions& positions, const Contour& contour, const Monitor& monitor) {
  std::vector<Vector> places(contour.points.size());
  static_assert(sizeof(Vector) == 3 * sizeof(double));
  auto* xyz = reinterpret_cast<double*>(places.data());
  placePoints(positions, contour.points, xyz, monitor);
  placeWrappedPoints(positions, contour.points, contour.wraps, xyz);
  placeInnerPoints(positions, contour.innerPoints, xyz);
  return places;
}

/// cornerAt(list, i) is the corner that entry i of the contour's lines or triangles stands for.
template <class CornerAt>
void addCells(const Contour& contour, ContourGauge& gauge, const Monitor& monitor, CornerAt cornerAt) {
  for (std::size_t i = 0; i < contour.triangles.size(); i += 3) {
    checkSometimes(monitor, i + 1);
    gauge.addTriangle(cornerAt(&Contour::triangles, i), cornerAt(&Contour::triangles, i + 1),
                      cornerAt(&Contour::triangles, i + 2));
  }
  for (std::size_t i = 0; i < contour.lines.size(); i += 2)
    gauge.addLine(cornerAt(&Contour::lines, i), cornerAt(&Contour::lines, i + 1));
}

/// The places of a contour's points once the cells that a wrap has parted lie side by side again; nothing if it goes
/// all round the grid. `cut` is the contour as cutAtWraps leaves it, with these places.
std::vector<Vector> joinAcrossWraps(const Contour& contour, const Contour& cut, const std::vector<Vector>& places) {
  // The cut contour falls into pieces, each of which moves as a whole.
  UnionFind pieces(places.size());
  std::vector<std::pair<std::uint32_t, std::uint32_t>> copies;
  for (const auto& [list, size] : {std::pair(&Contour::lines, 2U), std::pair(&Contour::triangles, 3U)}) {
    for (std::size_t i = 0; i < (cut.*list).size(); ++i) {
      pieces.unite((cut.*list)[i], (cut.*list)[i - i % size]);
      if ((cut.*list)[i] != (contour.*list)[i])
        copies.emplace_back((cut.*list)[i], (contour.*list)[i]);
    }
  }
  std::map<std::uint32_t, Vector> shifts = {{0, Vector()}};
  for (std::size_t before = 0; std::exchange(before, shifts.size()) != shifts.size();)
    for (const auto& [copy, original] : copies)
      for (const auto& [from, to] : {std::pair(copy, original), std::pair(original, copy)})
        if (const auto known = shifts.find(pieces.find(from)); known != shifts.end())
          shifts.emplace(pieces.find(to), known->second + places[from] - places[to]);
  const auto joined = [&](std::uint32_t point) { return places[point] + shifts[pieces.find(point)]; };
  for (const auto& [copy, original] : copies)
    if (length(joined(copy) - joined(original)) > 1e-6 * length(places[copy] - places[original]))
      return {};
  std::vector<Vector> result(contour.points.size());
  for (std::uint32_t point = 0; point < result.size(); ++point)
    result[point] = joined(point);
  return result;
}

std::vector<std::uint64_t> keysOf(const Contour& contour, const std::function<Id(Id)>& idOf) {
  std::vector<std::uint64_t> keys;
  keys.reserve(contour.points.size());
  for (const EdgePoint& point : contour.points)
    keys.push_back(scrambled(scrambled(idOf(point.a) + 1) + idOf(point.b)));
  for (const InnerPoint& point : contour.innerPoints)
    keys[point.index] = scrambled(~std::uint64_t(point.index));
  return keys;
}

} // namespace

void ContourGauge::addTriangle(const Corner& a, const Corner& b, const Corner& c) {
  const Vector normal = cross(b.place - a.place, c.place - a.place);
  area_.add(length(normal) / 2);
  // The prism between the triangle and the plane z = 0.
  volume_.add(normal[2] * (a.place[2] + b.place[2] + c.place[2]) / 6);
  const auto side = [](std::uint64_t from, std::uint64_t to) {
    return from * std::rotl(to, 31) - to * std::rotl(from, 31);
  };
  rim_ += side(a.key, b.key) + side(b.key, c.key) + side(c.key, a.key);
  hasTriangles_ = true;
}

ContourSize ContourGauge::size() const {
  if (hasTriangles_)
    return {area_.value(), rim_ == 0 && !isOpen_ && lines_.empty() ? volume_.value() : notEnclosed};
  ExactSum sum;
  for (const auto& [from, to] : lines_)
    sum.add(length(to.place - from.place));
  return {sum.value(), isOpen_ || lines_.empty() ? notEnclosed : areaOfFlatRing(walkRing(lines_))};
}

void ContourGauge::putInto(Bytes& bytes) const {
  area_.putInto(bytes);
  volume_.putInto(bytes);
  put(bytes, rim_, hasTriangles_, lines_);
}

void ContourGauge::addFrom(Unpacker& in) {
  area_.addFrom(in);
  volume_.addFrom(in);
  rim_ += in.take<std::uint64_t>();
  hasTriangles_ |= in.take<bool>();
  const auto lines = in.take<std::vector<Segment>>();
  lines_.insert(lines_.end(), lines.begin(), lines.end());
}

ContourSize measureContour(const Positions& positions, const Contour& contour, const Monitor& monitor) {
  const std::vector<std::uint64_t> keys = keysOf(contour, std::identity());
  ContourGauge gauge;
  const auto addPlaced = [&](const Contour& placed, const std::vector<Vector>& places) {
    addCells(contour, gauge, monitor, [&](auto list, std::size_t i) {
      return Corner{keys[(contour.*list)[i]], places[(placed.*list)[i]]};
    });
    return gauge.size();
  };
  if (positions.shiftingWraps() == 0)
    return addPlaced(contour, placesOf(positions, contour, monitor));
  Contour cut = contour;
  cutAtWraps(positions, cut);
  const std::vector<Vector> places = placesOf(positions, cut, monitor);
  if (const std::vector<Vector> joined = joinAcrossWraps(contour, cut, places); !joined.empty())
    return addPlaced(contour, joined);
  gauge.markOpen();
  return addPlaced(cut, places);
}

ContourGauge gaugePart(const LocalPiece& piece, const Contour& part, const Monitor& monitor) {
  const std::vector<std::uint64_t> keys = keysOf(part, [&](Id point) { return piece.idOf(point); });
  std::vector<Vector> places(keys.size());
  piece.place(part.points, reinterpret_cast<double*>(places.data()), monitor);
  ContourGauge gauge;
  addCells(part, gauge, monitor, [&](auto list, std::size_t i) {
    return Corner{keys[(part.*list)[i]], places[(part.*list)[i]]};
  });
  return gauge;
}

} // namespace lst::internal
