// Internal. The area of a contour and the volume within it, from its cells in any order.
#pragma once

#include "Core/Solids/ExactSum.h"
#include "Core/Support/Vectors.h"
#include "lst/frontend/ContourSolids.h"

namespace lst::internal {

class ContourGauge {
public:
  /// A cell's corner. Cells meet where their keys are equal.
  struct Corner {
    std::uint64_t key;
    vectors::Vector place;
  };

  void addTriangle(const Corner& a, const Corner& b, const Corner& c);
  void addLine(const Corner& a, const Corner& b) { lines_.push_back({a, b}); }
  /// For a contour that encloses nothing, though it has no rim.
  void markOpen() { isOpen_ = true; }

  /// The volume is negative if the triangles face inward.
  ContourSize size() const;

  void putInto(Bytes& bytes) const;
  void addFrom(Unpacker& in);

private:
  ExactSum area_;
  ExactSum volume_;
  /// A hash of the triangles' directed sides, in which each cancels its reverse. 0 if there is no rim.
  std::uint64_t rim_ = 0;
  bool hasTriangles_ = false;
  bool isOpen_ = false;
  std::vector<std::array<Corner, 2>> lines_;
};

/// Of a whole contour, also one across the wrap of a periodic grid. The volume is negative if it faces inward.
ContourSize measureContour(const Positions& positions, const Contour& contour, const Monitor& monitor);
/// Of the part that one piece has.
ContourGauge gaugePart(const LocalPiece& piece, const Contour& part, const Monitor& monitor);

} // namespace lst::internal
