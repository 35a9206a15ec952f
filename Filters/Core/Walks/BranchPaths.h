// Internal. The rising path through the graph that each simplex maps to.
#pragma once

#include "Core/Mesh/Complex.h"
#include "Core/Support/IdMap.h"
#include "lst/Simplify.h"

#include <unordered_map>

namespace lst::internal {

/// For a forest whose loops were cut: by simplex, each cap that it rises into, with the node that it goes on from.
using Detours = std::unordered_map<Id, std::vector<std::array<NodeId, 2>>>;

/// Paths come as stretches of branches, since one simplex in noise can span a great many arcs but few branches.
class BranchPaths {
public:
  /// Consecutive arcs of one branch, as indices into branches().arcs.
  struct Stretch {
    BranchId branch;
    std::int32_t first;
    std::int32_t last;
  };

  /// `segmentation` is that of `graph`. All are borrowed.
  BranchPaths(const Domain& domain, const Graph& graph, std::span<const ArcId> segmentation, const Monitor& monitor,
              const Detours* detours = nullptr);

  bool hasDetours() const { return detours_ && !detours_->empty(); }

  const BranchDecomposition& branches() const { return branches_; }

  /// Fills `path`, rising, for the simplex with these two different points as its lowest and its highest.
  void find(Id simplex, Index lowest, Index highest, std::vector<Stretch>& path) const;

  /// Whether `arc` is an arc, and its point is not at one of its ends.
  bool isWithin(ArcId arc, Index point) const {
    return std::size_t(arc) < arcs_.size() && arcs_[arc].lower != point && arcs_[arc].upper != point;
  }
  /// The arc's index in branches().arcs, or -1.
  std::int32_t indexOf(ArcId arc) const {
    return std::size_t(arc) < arcs_.size() ? std::int32_t(arcs_[arc].within.slot / 2) : -1;
  }

private:
  /// Slot 2 i + 1 is within branches_.arcs[i]; the even slots beside it are its ends.
  struct Place {
    BranchId branch = -1;
    std::uint32_t slot = 0;
  };
  struct ArcPlace {
    Place within;
    Index lower;
    Index upper;
  };
  /// The end of a branch that hangs on its parent: as a place on the branch, and as one on the parent.
  struct Joint {
    std::uint32_t slot;
    bool atTop;
    Place onParent;
  };

  void cutLoops(const Domain& domain, const Monitor& monitor);
  void cutTrilinearLoop(const Domain& domain, BranchId loop, const Monitor& monitor);
  void findAroundLoop(Index lowest, Index highest, std::vector<Stretch>& path) const;
  Place placeOf(Index point) const;
  /// Returns false if the way between the two does not rise.
  bool append(Place from, Place to, std::vector<Stretch>& path) const;

  const Graph& graph_;
  std::span<const ArcId> segmentation_;
  const Detours* detours_;
  BranchDecomposition branches_;
  std::vector<ArcPlace> arcs_;
  /// On the most important branch at the node.
  std::vector<Place> nodes_;
  std::vector<Joint> joints_;
  /// Cutting each loop branch at its top leaves a forest, where paths are unique. By simplex, the cuts that it crosses.
  std::unordered_map<Id, std::vector<BranchId>> cuts_;
  /// A trilinear graph has at most one loop, around a periodic grid. Mostly only one way round it rises. Where both do,
  /// the edges across the loop branch's highest contour tell.
  BranchId trilinearLoop_ = -1;
  IdMap<std::uint64_t> edgesOfLoop_;
};

[[noreturn]] void throwForeignSegmentation();

} // namespace lst::internal
