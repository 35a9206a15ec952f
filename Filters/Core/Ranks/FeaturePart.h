// Internal. The features that one rank's piece lies in, and the sums over them of all ranks.
#pragma once

#include "Core/Features/Integrals.h"
#include "Core/Parts/GraphPart.h"
#include "Core/Ranks/SharedPoints.h"

namespace lst::internal {

/// The simplices that cross the part's cuts.
Detours findDetours(const Domain& domain, const GraphPart& part, const Monitor& monitor);

/// All ranks call it, with `width` sums for each of some rows. The first gets the totals of all `rowCount` rows.
template <class Sum, class Add>
std::vector<Sum> sumOverRanks(Ranks& ranks, std::span<const std::int32_t> rows, const std::vector<Sum>& sums,
                              std::size_t width, std::size_t rowCount, Add add) {
  std::vector<Sum> totals(rowCount * width);
  for (const Bytes& message : ranks.gather(pack(rows, sums))) {
    Unpacker in(message);
    const auto places = in.take<std::vector<std::int32_t>>();
    const auto terms = in.take<std::vector<Sum>>();
    for (std::size_t i = 0; i < terms.size(); ++i)
      add(totals[places[i / width] * width + i % width], terms[i]);
  }
  return totals;
}

/// All ranks make all calls.
class FeaturePart {
public:
  /// `whole`, `graph` and `features` count on the first rank alone; the last may be empty. It borrows all.
  FeaturePart(const RunContext& context, const LocalPiece& piece, const SharedPoints& shared, const GraphPart& part,
              const FeatureTree& whole, const Graph& graph, std::span<const Feature> features);

  /// With only the points that count on this rank.
  Partition countedPoints() const { return partitionBy(counted_); }
  /// Each has only its branch and its tipPosition.
  std::span<const Feature> features() const { return features_; }
  /// For each point of the piece, or -1.
  Buffer<BranchId> branchLabels() const;

  /// From `width` sums for each feature of the part to those of the whole, on the first rank.
  template <class Sum>
  std::vector<Sum> total(const std::vector<Sum>& sums, std::size_t width) const {
    return sumOverRanks(context_.ranks, inWhole_, sums, width, wholeCount_, [](Sum& a, const Sum& b) { a += b; });
  }
  /// As integrateFeatures for the whole, on the first rank.
  std::vector<double> integrate(std::span<const Quantity> quantities) const;
  std::vector<Id> countPoints() const;

private:
  Partition partitionBy(std::span<const FeatureIndex> labels) const;

  const RunContext& context_;
  const LocalPiece& piece_;
  const SharedPoints& shared_;
  const GraphPart& part_;
  std::size_t wholeCount_;
  bool hasLoops_ = false;
  FeatureTree tree_;
  std::vector<FeatureIndex> inWhole_;
  std::vector<Feature> features_;
  Buffer<FeatureIndex> labels_;
  Buffer<FeatureIndex> counted_;
};

} // namespace lst::internal
