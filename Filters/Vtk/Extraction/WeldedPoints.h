// Internal. The points of an output that is made piece by piece. Those on the pieces' borders become one.
#pragma once

#include "Communication/Attributes.h"
#include "lst/frontend/Piecewise.h"

#include <map>

class vtkPointSet;

namespace lst::plugin {

class WeldedPoints {
public:
  /// Gives the numbers in the output of the points of one contour or region, which `item` names.
  std::vector<std::uint32_t> number(const LocalPiece& piece, std::size_t item, std::span<const EdgePoint> points);
  /// Takes the places and the arrays of all points that were numbered since the last call, in their order.
  void describe(vtkPointSet& points);
  void write(vtkPointSet* output) const;

private:
  std::map<std::tuple<std::size_t, Id, Id, double>, std::uint32_t> onBorders_;
  std::vector<Id> undescribed_;
  Id count_ = 0;
  std::vector<double> xyz_;
  AttributeMerger arrays_;
};

} // namespace lst::plugin
