// Internal. Contours and regions of an input that no process holds whole.
#pragma once

#include "lst/frontend/ContourSolids.h"
#include "lst/frontend/Piecewise.h"

namespace lst::frontend {

/// The pieces of one process: its own on several ranks, or all of them in turn from a stream.
class PieceSource {
public:
  virtual ~PieceSource() = default;

  virtual int count() const = 0;
  /// False if the piece lacks the point of that id.
  virtual bool mayHold(int number, Id id) const = 0;
  /// It may read the piece anew.
  virtual void visit(int number, const Monitor& monitor, const std::function<void(const LocalPiece&)>& use) = 0;

  /// For a stream, what all of it amounts to.
  GraphSource source;
};

/// It borrows the piece.
std::unique_ptr<PieceSource> onlyPiece(const LocalPiece& piece);

/// What one piece has of the chosen contours and regions, with its own points and simplices.
struct PieceShapes {
  /// Each one's `seed` is the number of the whole contour that it is part of.
  std::vector<Contour> contours;
  /// One for each that was asked for.
  std::vector<Region> regions;
};

/// Follows contours and regions from piece to piece. All ranks make all calls.
class PieceTracer {
public:
  /// `simplified` and `chosen` count on the first rank alone. The graph must be a linear one. It borrows the pieces.
  PieceTracer(const RunContext& context, PieceSource& pieces, const SimplifiedGraph& simplified,
              const ChosenArcs& chosen);
  ~PieceTracer();

  /// For each whole contour, its index among the chosen ones, and its size with the same bits as from one process.
  const std::vector<std::size_t>& seedsOfContours() const;
  const std::vector<ContourSize>& sizes() const;
  /// Once. Visits this process's pieces that have a part of any.
  void forEachPiece(const std::function<void(const LocalPiece&, PieceShapes)>& use);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace lst::frontend
