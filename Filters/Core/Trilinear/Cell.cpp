#include "Trilinear/Cell.h"

#include <algorithm>
#include <cmath>

namespace lst::internal {
namespace {

/// Products of up to four differences must neither overflow nor, for 16-bit data, round.
using Wide = long double;

double roundDown(Wide value) {
  const auto nearest = double(value);
  if (Wide(nearest) <= value)
    return nearest + 0.0;
  return nearest == 0 ? -std::numeric_limits<double>::denorm_min()
                      : std::bit_cast<double>(std::bit_cast<std::int64_t>(nearest) + (nearest > 0 ? -1 : 1));
}

struct Regions {
  std::array<std::uint8_t, 8> regionOf;
  std::uint8_t count;
};

Regions findRegions(unsigned highCorners, unsigned highSaddles) {
  Regions regions{{0, 1, 2, 3, 4, 5, 6, 7}, 8};
  const auto isHigh = [&](int corner) { return highCorners >> corner & 1; };
  const auto join = [&](int a, int b) {
    const std::uint8_t kept = std::min(regions.regionOf[a], regions.regionOf[b]);
    const std::uint8_t dropped = std::max(regions.regionOf[a], regions.regionOf[b]);
    regions.count -= int(kept != dropped);
    std::replace(regions.regionOf.begin(), regions.regionOf.end(), dropped, kept);
  };
  for (int face = 0; face < 6; ++face) {
    const auto c = cornersOfFace(face);
    int changes = 0;
    for (int i = 0; i < 4; ++i) {
      if (isHigh(c[i]) == isHigh(c[(i + 1) % 4]))
        join(c[i], c[(i + 1) % 4]);
      else
        ++changes;
    }
    if (const int joined = int(isHigh(c[0]) != (highSaddles >> face & 1)); changes == 4)
      join(c[joined], c[joined + 2]);
  }
  return regions;
}

const Regions& regionsOf(unsigned highCorners, unsigned highSaddles) {
  static const std::vector<Regions> table = [] {
    std::vector<Regions> all(1 << 14);
    for (unsigned state = 0; state < all.size(); ++state)
      all[state] = findRegions(state >> 6, state & 63);
    return all;
  }();
  return table[highCorners << 6 | highSaddles];
}

/// The slices of a cell across one axis are bilinear, and the saddle of the slice at t has the value n(t) / d(t).
struct Slices {
  std::array<Wide, 3> n;
  std::array<Wide, 2> d;

  Slices(const std::array<Wide, 8>& values, int axis) {
    const auto c = cornersOfFace(2 * axis);
    const auto at = [&](int i) { return values[c[i]]; };
    const auto rise = [&](int i) { return values[c[i] | 1 << axis] - values[c[i]]; };
    n = {at(0) * at(2) - at(1) * at(3), at(0) * rise(2) + at(2) * rise(0) - at(1) * rise(3) - at(3) * rise(1),
         rise(0) * rise(2) - rise(1) * rise(3)};
    d = {at(0) + at(2) - at(1) - at(3), rise(0) + rise(2) - rise(1) - rise(3)};
  }

  /// Where n - level * d has its double root, if the level is that of a saddle in the body.
  Wide placeOf(Wide level) const { return (level * d[1] - n[1]) / (2 * n[2]); }
};

} // namespace

TrilinearCell::TrilinearCell(const GridComplex& grid, const Field& field, Index firstPoint) {
  const auto& size = grid.size();
  const bool solid = grid.dimension() == 3;
  field.visit([&](const auto* values) {
    for (int corner = 0; corner < (solid ? 8 : 4); ++corner) {
      points_[corner] = firstPoint + (corner & 1) + size[0] * ((corner >> 1 & 1) + size[1] * (corner >> 2));
      values_[corner] = floorToDouble(values[points_[corner]]) + 0.0;
    }
  });
  for (int face = solid ? 0 : 4; face < (solid ? 6 : 5); ++face)
    findFaceSaddle(face);
  if (solid)
    findBodySaddles();
}

void TrilinearCell::findFaceSaddle(int face) {
  const auto c = cornersOfFace(face);
  const bool rises = below(c[0], c[1]);
  if (below(c[2], c[1]) != rises || below(c[2], c[3]) != rises || below(c[0], c[3]) != rises)
    return;
  std::array<int, 2> low = {c[rises ? 0 : 1], c[rises ? 2 : 3]};
  const std::array<int, 2> high = {std::min(c[rises ? 1 : 0], c[rises ? 3 : 2]),
                                   std::max(c[rises ? 1 : 0], c[rises ? 3 : 2])};
  if (below(low[0], low[1]))
    std::swap(low[0], low[1]);
  // Measured from the higher of the low corners nothing cancels, and one division makes equal fractions equal.
  const double base = values_[low[0]];
  const Wide p = Wide(values_[high[0]]) - base;
  const Wide q = Wide(values_[high[1]]) - base;
  const Wide sum = p + q + (Wide(base) - values_[low[1]]);
  const double value =
      p * q > 0 ? std::clamp(roundDown((base * sum + p * q) / sum), base, std::min(values_[high[0]], values_[high[1]]))
                : base;
  faces_[face] = {
      {value, value == base ? Id(points_[low[0]]) : CellLevel::first, CellLevel::FaceX + face / 2, points_[c[0]]},
      {std::min(low[0], low[1]), std::max(low[0], low[1])},
      high};
}

std::array<double, 3> TrilinearCell::offsetInFace(int face) const {
  const auto c = cornersOfFace(face);
  const Wide first = values_[c[0]];
  const Wide twist = (first - values_[c[1]]) + (Wide(values_[c[2]]) - values_[c[3]]);
  const auto along = [&](int other) {
    return twist == 0 ? 0.5 : std::clamp(double((first - values_[other]) / twist), 0.0, 1.0);
  };
  std::array<double, 3> offset = {};
  offset[(face / 2 + 1) % 3] = along(c[3]);
  offset[(face / 2 + 2) % 3] = along(c[1]);
  return offset;
}

void TrilinearCell::findBodySaddles() {
  // The cell is turned to a pose that its values decide, so that the rounding is the same however the grid is turned.
  int lowest = 0;
  for (int corner = 1; corner < 8; ++corner)
    lowest = values_[corner] < values_[lowest] ? corner : lowest;
  std::array<int, 3> axes = {0, 1, 2};
  for (const int i : {0, 1, 0})
    if (below(lowest ^ 1 << axes[i + 1], lowest ^ 1 << axes[i]))
      std::swap(axes[i], axes[i + 1]);
  const auto original = [&](int c) {
    return lowest ^ (c & 1) << axes[0] ^ (c >> 1 & 1) << axes[1] ^ (c >> 2) << axes[2];
  };
  std::array<Wide, 8> turned;
  for (int corner = 0; corner < 8; ++corner)
    turned[corner] = Wide(values_[original(corner)]) - values_[lowest];

  // A saddle in the body is an extremum of the slices' saddles: a root of a h^2 + b h + c.
  const std::array<Slices, 3> slices = {Slices(turned, 0), Slices(turned, 1), Slices(turned, 2)};
  const auto& [n, d] = slices[2];
  const Wide discriminant = -16 * slices[0].n[2] * slices[1].n[2] * n[2];
  if (!(discriminant > 0))
    return;
  const Wide a = d[1] * d[1];
  const Wide b = 4 * n[2] * d[0] - 2 * n[1] * d[1];
  const Wide c = n[1] * n[1] - 4 * n[0] * n[2];
  const Wide q = -(b + std::copysign(std::sqrt(discriminant), b)) / 2;
  for (const Wide level : {c / q, a == 0 ? -1 : q / a}) {
    BodySaddle saddle = {};
    bool inside = level > 0;
    for (int axis = 0; axis < 3 && inside; ++axis) {
      const Wide t = slices[axis].placeOf(level);
      inside = t > 0 && t < 1;
      saddle.offset[axes[axis]] = double((lowest >> axes[axis] & 1) != 0 ? 1 - t : t);
    }
    if (!inside)
      continue;
    const Wide twist = d[0] + d[1] * slices[2].placeOf(level);
    const bool low = (n[2] > 0) == (twist > 0);
    saddle.level = {roundDown(level + values_[lowest]), low ? CellLevel::last : CellLevel::first,
                    low ? CellLevel::LowTube : CellLevel::HighTube, points_[0]};
    // The tube joins two opposite edges across the slices, and so their low, or high, ends.
    for (int end = 0; end < 2; ++end) {
      const int edge = cornersOfFace(4)[int((twist > 0) == low) + 2 * end];
      saddle.corners[end] = original(below(original(edge), original(edge | 4)) == low ? edge : edge | 4);
    }
    // Close to the surface, rounding may disagree with the faces. They decide.
    const Section around = section(saddle.level);
    const auto [first, second] = saddle.corners;
    const auto isLow = [&](int corner) { return (around.highCorners >> corner & 1) == 0; };
    if (isLow(first) == low && isLow(second) == low && around.regionOf[first] != around.regionOf[second])
      bodies_[low] = saddle;
  }
  if (bodies_[0] && bodies_[1] && bodies_[1]->level < bodies_[0]->level)
    bodies_ = {};
}

TrilinearCell::Section TrilinearCell::sectionOf(unsigned highCorners, unsigned highSaddles,
                                                const CellLevel& level) const {
  const Regions& regions = regionsOf(highCorners, highSaddles);
  Section result{highCorners, highSaddles, regions.regionOf, regions.count};
  for (const bool low : {false, true})
    if (const auto& body = bodies_[low])
      if ((body->level < level) == low && regions.regionOf[body->corners[0]] != regions.regionOf[body->corners[1]])
        result.tube = &*body;
  return result;
}

TrilinearCell::Section TrilinearCell::section(const CellLevel& level) const {
  unsigned highCorners = 0;
  unsigned highSaddles = 0;
  for (int corner = 0; corner < 8; ++corner)
    highCorners |= unsigned(values_[corner] != level.value ? values_[corner] > level.value : levelOf(corner) >= level)
                   << corner;
  for (int face = 0; face < 6; ++face)
    if (const auto& saddle = faces_[face])
      highSaddles |= unsigned(saddle->level >= level) << face;
  return sectionOf(highCorners, highSaddles, level);
}

int TrilinearCell::eulerChangeAt(int face) const {
  const CellLevel& level = faces_[face]->level;
  const Section before = section(level);
  return sectionOf(before.highCorners, before.highSaddles ^ 1U << face, level).euler() - before.euler();
}

std::array<std::array<int, 2>, 2> TrilinearCell::tubeEdges(const Section& section, const BodySaddle& saddle) const {
  // For each of the tube's ends and each region, an edge from the one to the other.
  std::array<std::array<std::optional<std::array<int, 2>>, 8>, 2> edges;
  const bool low = saddle.level.kind == CellLevel::LowTube;
  for (int end = 0; end < 2; ++end)
    for (int corner = 0; corner < 8; ++corner)
      if (section.regionOf[corner] == section.regionOf[saddle.corners[end]])
        for (const int other : {corner ^ 1, corner ^ 2, corner ^ 4})
          edges[end][section.regionOf[other]] = low ? std::array{corner, other} : std::array{other, corner};
  for (int region = 0; region < 8; ++region)
    if (edges[0][region] && edges[1][region])
      return {*edges[0][region], *edges[1][region]};
  throw Error("A tube in a trilinear cell has no region to pass through. Please report this as a bug.");
}

} // namespace lst::internal
