// Internal. The solid between two contours, as simplices.
#pragma once

#include "Core/Tracing/EdgePlaces.h"
#include "Core/Walks/BandWalker.h"
#include "lst/Contours.h"

#include <algorithm>
#include <tuple>

namespace lst::internal {

/// Cuts simplices down to what lies between two points' values, and splits what is left into simplices.
class Clipper {
public:
  Clipper(const Domain& domain, const Positions& positions) : field_(domain.field()), positions_(positions) {}

  /// Starts a slab. One that starts where the last one ended shares its points.
  /// `ends` are the points at those values, or -1 where they are not in the domain.
  void setEnds(const Band& band, const std::array<double, 2>& values, const std::array<Id, 2>& ends) {
    band_.emplace(band);
    ends_ = ends;
    endValues_ = values;
    std::swap(onEnd_[0], onEnd_[1]);
    onEnd_[1] = {};
  }

  void add(const BandSimplex& simplex) {
    std::array<Index, 4> points = {};
    auto* last = points.data();
    for (const auto* list : {&simplex.low, &simplex.inside, &simplex.high})
      last = std::copy(list->begin(), list->end(), last);
    size_ = int(last - points.data());
    simplex_ = simplex.id;
    findVertices(points);
    if (!vertices_.empty())
      pull(0, 0);
  }

  Region take() { return std::move(region_); }

private:
  /// The walls of the clipped simplex are the faces opposite its points (bits 0 to 3), and the two ends.
  static constexpr int firstEndWall = 4;

  /// A point between the ends has low == high and no end.
  struct Vertex {
    Index low;
    Index high;
    int end;
    int walls;
  };

  struct PointTable {
    IdMap<std::uint64_t> numbers;
    std::vector<std::uint32_t> indices;
  };

  void findVertices(const std::array<Index, 4>& points) {
    std::array<Side, 4> sides = {};
    for (int i = 0; i < size_; ++i)
      sides[i] = band_->sideOf(points[i]);
    vertices_.clear();
    for (int i = 0; i < size_; ++i) {
      const int faces = (1 << size_) - 1 - (1 << i);
      if (sides[i] == Side::Inside)
        vertices_.push_back({points[i], points[i], -1, faces});
      for (int j = 0; j < size_; ++j)
        for (int end = 0; end < 2; ++end)
          if (int(sides[i]) <= end && int(sides[j]) > end)
            vertices_.push_back({points[i], points[j], end, faces - (1 << j) + (1 << (firstEndWall + end))});
    }
    // An order that depends on ids alone makes neighbours split their shared faces alike.
    std::sort(vertices_.begin(), vertices_.end(), [](const Vertex& a, const Vertex& b) {
      return std::tie(a.low, a.high, a.end) < std::tie(b.low, b.high, b.end);
    });
  }

  /// Splits the face where `walls` meet as a cone from its first vertex. The depth is at most the dimension.
  void pull(int walls, int depth) {
    const auto apex = std::find_if(vertices_.begin(), vertices_.end(),
                                   [&](const Vertex& vertex) { return (vertex.walls & walls) == walls; });
    if (apex == vertices_.end())
      return;
    cone_[depth] = placeOf(*apex);
    // Where an end's value is that of a point, vertices fall together, and the cones between them are empty.
    for (int earlier = 0; earlier < depth; ++earlier)
      if (cone_[earlier].key == cone_[depth].key && cone_[earlier].table == cone_[depth].table)
        return;
    if (depth + 1 >= std::min(size_, int(cone_.size())))
      return addCone();
    for (int wall = 0; wall < firstEndWall + 2; ++wall)
      if ((wall < size_ || wall >= firstEndWall) && (apex->walls >> wall & 1) == 0)
        pull(walls | 1 << wall, depth + 1);
  }

  struct Place {
    EdgePoint point;
    std::uint64_t key = 0;
    PointTable* table = nullptr;
  };

  Place placeOf(const Vertex& vertex) {
    const auto meshPoint = [&](Id point) { return Place{{point, point, 0}, std::uint64_t(point), &meshPoints_}; };
    if (vertex.end < 0)
      return meshPoint(vertex.low);
    const double value = endValues_[vertex.end];
    const double low = field_.value(vertex.low);
    const double high = field_.value(vertex.high);
    // A flat simplex goes whole to the arc beneath its highest point, as in measureArcs.
    if (low == value && vertex.high != ends_[vertex.end])
      return meshPoint(vertex.low);
    if (high == value)
      return meshPoint(vertex.high);
    return {
        {vertex.low, vertex.high, fractionAt(value, low, high)}, edgeKey(vertex.low, vertex.high), &onEnd_[vertex.end]};
  }

  void addCone() {
    if (size_ == 4) {
      const bool inverted = isInverted(positions_, {cone_[0].point, cone_[1].point, cone_[2].point, cone_[3].point});
      for (const int corner : {int(inverted), int(!inverted), 2, 3})
        addCorner(cone_[corner]);
    } else {
      for (int corner = 0; corner < size_; ++corner)
        addCorner(cone_[corner]);
    }
    region_.starts.push_back(region_.corners.size());
    region_.simplices.push_back(simplex_);
  }

  void addCorner(const Place& place) {
    const Index number = place.table->numbers.numberOf(place.key);
    if (number == place.table->indices.size()) {
      place.table->indices.push_back(std::uint32_t(region_.points.size()));
      region_.points.push_back(place.point);
    }
    region_.corners.push_back(place.table->indices[number]);
  }

  const Field& field_;
  const Positions& positions_;
  std::optional<Band> band_;
  std::array<Id, 2> ends_ = {-1, -1};
  std::array<double, 2> endValues_ = {};
  PointTable meshPoints_;
  std::array<PointTable, 2> onEnd_;
  Region region_;

  Id simplex_ = -1;
  int size_ = 0;
  std::vector<Vertex> vertices_;
  std::array<Place, 4> cone_;
};

/// The part of a region between two of the domain's points.
struct RegionSlab {
  Id lower;
  Id seed;
  Id upper;
};

/// Those of the arc at a position of a linear graph, rising.
std::vector<RegionSlab> slabsOf(const SimplifiedGraph& simplified, ArcId position);

} // namespace lst::internal
