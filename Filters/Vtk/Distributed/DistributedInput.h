// Internal. An input whose pieces are on several ranks. All ranks make all calls, unless a comment says otherwise.
#pragma once

#include "Input/Blocks.h"
#include "Input/Input.h"
#include "Pieces/PieceInput.h"

namespace lst::plugin {

/// The whole input on the first rank, with the ids that it has across ranks.
struct Gathered {
  /// Null on the other ranks.
  vtkSmartPointer<vtkDataSet> data;
  /// By rank, the id of each point and of each cell of its piece.
  std::vector<std::vector<Id>> ids;
  std::vector<std::vector<Id>> cellIds;
};

class DistributedInput : public PieceInput {
public:
  /// Null where the first rank has all the data, as from a serial reader.
  static std::unique_ptr<DistributedInput> of(const RunContext& context, vtkDataObject* data,
                                              const FieldChoice& choice);

  DistributedData& data() const { return *data_; }
  /// Why the task needs the whole input on one rank, or nothing. data() serves only if it is nothing.
  std::string obstacle(const PiecewiseTask& task) const { return data_->obstacle(task); }
  /// How many points this rank was given.
  virtual Id pointCount() const = 0;
  /// Those that data().local() is made of. Null if it is empty.
  virtual const Blocks* blocks() const = 0;
  /// It needs data().source() to have been called. One rank may call it, and interpolate.
  PieceSource& pieces() override { return *(pieces_ = onlyPiece(data_->local())); }

  /// Warns, the first time, that the obstacle makes this necessary.
  vtkDataSet* gather(const RunContext& context, const std::string& obstacle);
  /// `result` is, on the first rank, a shallow copy of the gathered data with new point or cell arrays. Adds this
  /// rank's part of those to `piece`, which is a copy of what the rank was given.
  void scatter(Ranks& ranks, vtkDataSet* result, vtkDataObject* piece) const;

protected:
  virtual Gathered gatherPieces(const RunContext& context) = 0;

  std::unique_ptr<DistributedData> data_;

private:
  std::optional<Gathered> gathered_;
  std::unique_ptr<PieceSource> pieces_;
};

/// Null unless the ranks' pieces make one grid.
std::unique_ptr<DistributedInput> distributeGrid(const RunContext& context, vtkDataObject* data,
                                                 const FieldChoice& choice);
std::unique_ptr<DistributedInput> distributeMesh(const RunContext& context, vtkDataObject* data,
                                                 const FieldChoice& choice);

} // namespace lst::plugin
