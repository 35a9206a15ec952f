// Internal. Monotone paths on any complex.
#pragma once

#include "Core/Links/Link.h"
#include "Core/Support/ChunkLists.h"
#include "Core/Trees/Paths.h"

namespace lst::internal {

/// The first steps of all paths. Cutting a loop changes where steps lead (Reeb/Cuts.h).
struct MeshSteps {
  /// An edge from a junction into one component of its link.
  struct Step {
    Index neighbour;
    /// A value for PathEnds: the neighbour, unless a cut crosses the edge.
    Index target;
  };

  /// Its lower steps start at `firstStep`, and its upper steps follow. A side without neighbours has one step, to the
  /// junction's own number as an extremum.
  struct MeshJunction {
    Index vertex;
    Index firstStep;
    int lowerCount;
    int upperCount;
    bool pinned;

    Index firstUpperStep() const { return firstStep + std::max(lowerCount, 1); }
    Index endStep() const { return firstUpperStep() + std::max(upperCount, 1); }
  };

  Buffer<MeshJunction> junctions;
  Buffer<Step> steps;
  /// A value for PathEnds a point; noIndex if it is unused.
  Buffer<Index> down;
  Buffer<Index> up;
  Index minimumCount = 0;
  Index maximumCount = 0;
  /// See CycleProof. If it is set, no field on this mesh has a loop.
  bool numberingProvesNoCycles = true;
};

/// Sees each used point's link, divided into lower (false) and upper (true), and says whether to pin the point. A
/// regular point whose link is a sphere may be passed over. Points of one `chunk` come in order, on one thread.
using LinkInspector = std::function<bool(std::size_t chunk, Link& link, int lowerCount, int upperCount)>;
constexpr std::size_t meshChunkSize = 1 << 12;

MeshSteps findMeshSteps(const Domain& domain, const Monitor& monitor, const LinkInspector& inspector = {});

/// What the chunks of a search for steps fill in.
struct StepCollector {
  explicit StepCollector(std::size_t pointCount);
  MeshSteps finish(const Monitor& monitor) &&;

  /// With room for each point's first steps.
  MeshSteps mesh;
  /// Their first steps are yet to be numbered.
  ChunkLists<MeshSteps::MeshJunction> junctions;
  ChunkLists<MeshSteps::Step> steps;
};

class MeshPaths final : public Paths {
public:
  MeshPaths(const Domain& domain, MeshSteps steps);

  Index junctionCount() const override { return Index(junctions_.size()); }
  Index vertexOf(Index junction) const override { return junctions_[junction].vertex; }
  void read(Index junction, Junction& result) const override;
  void findRuns(Index begin, Index end, std::vector<Run>& runs) const override;

private:
  Buffer<MeshSteps::MeshJunction> junctions_;
  Buffer<MeshSteps::Step> steps_;
  PathEnds down_;
  PathEnds up_;
};

} // namespace lst::internal
