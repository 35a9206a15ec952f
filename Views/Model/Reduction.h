// Internal. The server's side of the view: a whole graph, its top branches, and the way from one to the other.
#pragma once

#include "Model/Digest.h"
#include "lst/Contours.h"

namespace lst::view {

class Reduction {
public:
  /// `whole` is the graph of an Arcs data set. Call keep() before anything else.
  Reduction(SimplifiedGraph whole, std::string fieldName);
  Reduction(const Reduction&) = delete;
  Reduction& operator=(const Reduction&) = delete;

  void keep(int branchCount);
  const Digest& digest() const { return digest_; }
  /// Leaves the revision and the digest to the caller.
  Answer answer(const Question& question) const;

private:
  Graph withFewShapes(int branchCount) const;
  void describeArcs();
  void dropSurplusNodes(int branchCount);
  void markShapeChanges();
  /// A position is an index into the whole graph's arcs.
  ArcId drawnArcOf(ArcId position) const;
  Located locate(ArcId position, double value) const;
  std::span<const OriginalArc> chainOf(ArcId drawnArc) const;

  SimplifiedGraph whole_;
  ArcIndex index_;
  BranchDecomposition branches_;
  SimplifiedGraph drawn_;
  int branchCount_ = 0;
  Digest digest_;
};

} // namespace lst::view
