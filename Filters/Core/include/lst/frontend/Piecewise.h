// Internal. Work on an input that no process holds whole: distributed over ranks, or streamed piece by piece.
#pragma once

#include "lst/Contours.h"
#include "lst/Topology.h"
#include "lst/frontend/FieldValues.h"
#include "lst/frontend/Ranks.h"

#include <string>

namespace lst::internal {
struct CellMesh;
struct GraphPart;
class SharedPoints;
} // namespace lst::internal

namespace lst::frontend {

/// What a graph filter asks for.
struct PiecewiseTask {
  GraphKind kind = GraphKind::Contour;
  Interpolation interpolation = Interpolation::Linear;
  /// The option that rules out grids in blocks, and that which rules out meshes in pieces; else empty.
  std::string obstacleOnGrids = {};
  std::string obstacleOnMeshes = {};
  /// Whether the user chose that algorithm.
  bool divides = false;
  /// Whether to count each arc's points, and on several ranks to label them.
  bool segment = false;
  /// Whether each rank keeps its part of the graph, for measuring.
  bool keepsPart = false;
  /// If not, a Betti tree need have only its nodes and arcs.
  bool needsCurves = true;

  /// Throws an Error if the task is one for grids alone.
  void checkForMesh() const {
    if (divides || interpolation == Interpolation::Trilinear)
      throw Error(std::string(divides ? "Divide and conquer" : "Trilinear interpolation") +
                  " needs one structured grid, but the pieces of this input do not make one. Use " +
                  (divides ? "the algorithm 'Auto'." : "linear interpolation, or resample the input to an image."));
  }
};

struct PiecewiseGraph {
  /// These are on the first rank.
  BettiTree tree;
  std::vector<Positions::Point> nodePositions;
  GraphSource source;
  /// For a streamed mesh, how many pieces its point ids run through.
  int pieceCount = 1;
  /// On several ranks, if the task asks for it.
  std::shared_ptr<const internal::GraphPart> part = {};
  /// On all ranks: why the whole input is needed on the first after all, or nothing. There is no graph then.
  std::string obstacle = {};
};

/// One piece of the input. Its points are in the order of their ids in the whole.
class PiecePoints {
public:
  virtual ~PiecePoints() = default;

  virtual const Domain& domain() const = 0;
  virtual Id idOf(Id point) const = 0;
  /// How many of its points have lower ids.
  virtual Id pointsBefore(Id id) const = 0;
  virtual Positions::Point positionOf(Id point) const = 0;

  /// -1 for an id that the piece lacks.
  Id pointOf(Id id) const {
    const Id point = pointsBefore(id);
    return point < domain().pointCount() && idOf(point) == id ? point : -1;
  }
};

/// The same with its cells, for work that needs no other piece.
class LocalPiece : public PiecePoints {
public:
  virtual const Positions& positions() const = 0;
  /// False if no other piece has the point.
  virtual bool mayBeShared(Id point) const = 0;
  /// Writes the places' x, y and z.
  virtual void place(std::span<const EdgePoint> points, double* xyz, const Monitor& monitor) const = 0;
  /// From a point of the domain to the one of the piece, as it was given, whose arrays it has.
  virtual Id givenPointOf(Id point) const = 0;
  /// False for a merged point whose arrays are those of a duplicate in another piece.
  virtual bool hasArraysOf(Id /*point*/) const { return true; }

  /// With the domain's points.
  virtual internal::CellMesh cells() const = 0;
  /// The one of those that a simplex is part of, and that cell's id in the whole.
  virtual Id cellOf(Id simplex) const = 0;
  virtual Id idOfCell(Id cell) const = 0;
  /// Of a field that was averaged from the cells.
  virtual Field cellValues() const = 0;
  /// Whether all cells of the whole input have the same size and shape.
  virtual bool isUniformGrid() const { return false; }
};

/// An input whose pieces are on several ranks. All ranks make all calls, unless a comment says otherwise.
class DistributedData {
public:
  virtual ~DistributedData() = default;

  /// Why the task needs the whole input on one rank, or nothing. The calls that follow need it to be nothing.
  virtual std::string obstacle(const PiecewiseTask& task) const = 0;
  virtual GraphSource source(const RunContext& context) = 0;
  /// With task.segment, `labels` gets the arc of each point that this rank was given.
  virtual PiecewiseGraph graph(const RunContext& context, const PiecewiseTask& task, std::span<ArcId> labels) = 0;
  /// Some of those in this rank's piece, with their ids in the whole. Each is found by at least one rank.
  virtual std::vector<CriticalPoint> criticalPoints(const RunContext& context) = 0;
  /// These three need source() to have been called. One rank may call the first; its piece may be empty.
  virtual const LocalPiece& local() const = 0;
  virtual const internal::SharedPoints& shared(const RunContext& context) = 0;
  /// From a label for each point of the local domain to one for each point that this rank was given.
  virtual void labelGiven(Ranks& ranks, std::span<const std::int32_t> labels, std::span<std::int32_t> given) const = 0;
};

} // namespace lst::frontend
