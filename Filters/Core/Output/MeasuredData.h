// Internal. What the table of features needs of its input, be that the whole or one rank's piece.
#pragma once

#include "lst/Features.h"
#include "lst/frontend/FeatureTable.h"

namespace lst::frontend {

struct MeasuredData {
  /// As in PreparedData.
  FieldChoice choice;
  Field field;
  Field cellValues;
  bool samplesAreCells = false;
  std::function<Id(Id simplex)> cellOf;

  std::function<int(const MeasuredArray&)> componentsInWhole;
  /// From a value for each given cell, or for each given point, to one for each point of the domain. The second may
  /// borrow its argument.
  std::function<Numbers(const Field&)> averageOntoPoints;
  std::function<Numbers(const Field&)> onDomain;
  std::function<Catalogue(std::span<const Quantity>, Children)> measure;
};

std::vector<FeatureColumn> tabulateFeatures(const MeasuredData& data, const MeasureRequest& request,
                                            const Monitor& monitor);

} // namespace lst::frontend
