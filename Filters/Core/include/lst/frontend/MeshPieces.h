// Internal. A mesh in pieces: one on each rank, or one after the other.
#pragma once

#include "lst/frontend/BoundaryPatches.h"
#include "lst/frontend/DataBounds.h"
#include "lst/frontend/PieceContours.h"

namespace lst::frontend {

/// What a first look at all pieces tells.
struct MeshFacts {
  /// With the active scalars named.
  FieldChoice choice;
  /// A bit for each ValueType that the field has in some piece.
  unsigned types = 0;
  int pieceCount = 0;
  Id pointCount = 0;
  /// One more than the highest point id.
  Id idCount = 0;
  /// If so, several pieces may have a point of the same id.
  bool hasGlobalIds = false;
  /// Whether its cells have more than one block number.
  bool hasBlocks = false;
  DataBounds bounds = {};
  /// Empty until findPatches has given them.
  BoundaryPatches patches = {};

  ValueType type() const { return ValueType(std::countr_zero(types)); }
  /// Why the pieces cannot be worked on apart, or nothing.
  std::string obstacle() const {
    return std::popcount(types) > 1 && !choice.onCells ? "an array whose type differs between pieces" : "";
  }
};

/// One piece as it was given.
struct RawPiece {
  RawData data;
  /// In the whole mesh, before duplicates are merged.
  Buffer<Id> ids;
  /// For each of the user's blocks, its first cell here and that cell's id in the whole.
  std::vector<std::array<Id, 2>> firstCells;
  /// Of a cell array that has been averaged onto the points.
  Numbers cellValues;
};

/// All ranks call it. It tells the user of those that it finds.
BoundaryPatches findPatches(const RunContext& context, const MeshFacts& facts, const BoundaryPatches::Pieces& pieces);

/// It borrows the piece.
std::unique_ptr<DistributedData> distributedMesh(MeshFacts facts, const RawPiece& piece);

struct StreamedMesh {
  using Pieces = std::function<void(double progress, const std::function<void(int number, const RawPiece&)>& use)>;

  /// The memory that the work on a slab takes, for each byte that is sent to it.
  static constexpr std::size_t workPerByte = 4;

  MeshFacts facts;
  int slabCount = 1;
  /// Reads each piece that has points, and moves the progress on from `progress` by 0.2. It is called twice,
  /// and before that up to three times for a mesh in blocks, and twice for a cell array.
  Pieces forEachPiece;
  std::function<void(int number, const std::function<void(const RawPiece&)>& use)> readPiece;
  /// Is told the memory that the largest slab will take.
  std::function<void(double bytes)> beforeSlabs;
};

/// The pieces are sorted into slabs on the disk, and those are worked on one at a time.
PiecewiseGraph graphOfStreamedMesh(const RunContext& context, const PiecewiseTask& task, const StreamedMesh& mesh);
std::unique_ptr<PieceSource> piecesOfStreamedMesh(const RunContext& context, StreamedMesh mesh);

} // namespace lst::frontend
