// Internal. What a link says about the boundary, about being a manifold, and about the contours that pass its centre.
#pragma once

#include "Core/Links/Link.h"
#include "Core/Support/UnionFind.h"

namespace lst::internal {

/// Counts over a part of a level set. Each of its points lies on an edge of the mesh.
struct ContourCounts {
  Id euler = 0;
  /// Points on its border, or where it is thinner than a surface. Counted only in meshes of three dimensions.
  Id openPoints = 0;
  /// Points at which it is a surface, but no manifold.
  Id singularPoints = 0;

  ContourCounts& operator+=(const ContourCounts& other) {
    euler += other.euler;
    openPoints += other.openPoints;
    singularPoints += other.singularPoints;
    return *this;
  }
  ContourCounts operator-(const ContourCounts& other) const {
    return {euler - other.euler, openPoints - other.openPoints, singularPoints - other.singularPoints};
  }
  bool operator==(const ContourCounts&) const = default;
};

/// For meshes of up to three dimensions. Repeated simplices, and those that are faces of others, make no difference.
class LinkShape {
public:
  enum class EdgeKind : std::uint8_t { Inner, Open, Singular };

  explicit LinkShape(int dimension) : dimension_(dimension) {}

  /// Looks at a link that was built; its sides do not matter.
  void analyse(const Link& link);

  /// Whether the link is a sphere or a ball of the mesh's dimension less one.
  bool isManifold() const { return manifold_; }
  /// Whether the link is such a sphere.
  bool isInner() const { return manifold_ && !boundary_; }
  /// The kind of the edge from the centre to a neighbour.
  EdgeKind edgeKind(Index local) const { return isInner() ? EdgeKind::Inner : kinds_[local]; }
  /// Just above the centre, the level set has a copy of the upper link that it lacks just below, and the other way
  /// round.
  ContourCounts countSide(const Link& link, bool side) const;
  /// What falls to a contour's point on one edge from the centre, with its share of the Euler characteristic in
  /// twelfths.
  ContourCounts countEdge(const Link& link, Index local) const {
    return {eulerShare(link, local), Id(dimension_ == 3 && edgeKind(local) == EdgeKind::Open),
            Id(edgeKind(local) == EdgeKind::Singular)};
  }

private:
  using Face = std::array<Index, 3>;

  Id eulerShare(const Link& link, Index local) const;
  bool analyseSmallSurface(const Link& link);
  void listFaces(const Link& link);
  void analyseFaces(const Link& link);

  int dimension_;
  bool manifold_ = false;
  bool boundary_ = false;
  std::vector<EdgeKind> kinds_;
  /// The link's triangles as masks, where analyseSmallSurface succeeded.
  std::vector<std::uint64_t> triangles_;
  /// Else its edges and triangles, sorted, once from each of their points: {a, b, 0} and {a, b, c} with b < c.
  std::vector<Face> faces_;
  UnionFind sets_;
  std::vector<Index> degrees_;
};

/// Whether the point lies on a face that belongs to just one simplex, which is itself no face of another. Any
/// dimension.
bool isOnBoundary(const Link& link);

} // namespace lst::internal
