// Internal. Graphs of inputs that are read part by part, to keep within a memory limit.
#pragma once

#include "Pieces/PieceInput.h"
#include "Streaming/Upstream.h"

namespace lst::plugin {

struct Stream;

/// Reads the parts of one input, each time through the Stream that it was last given, and under an UpstreamLoan.
class StreamReader : public PieceInput {
public:
  explicit StreamReader(const Stream& stream) : stream_(&stream) {}

  void readThrough(const Stream& stream) { stream_ = &stream; }
  virtual PiecewiseGraph graph(const PiecewiseTask& task) = 0;
  /// The first call reads all of the input.
  PieceSource& pieces() override { return *(pieces_ = pieces_ ? std::move(pieces_) : findPieces()); }

protected:
  virtual std::unique_ptr<PieceSource> findPieces() = 0;

  const Stream* stream_;

private:
  std::unique_ptr<PieceSource> pieces_;
};

struct Stream {
  const RunContext& context;
  const Upstream& upstream;
  FieldChoice choice;
  /// In bytes.
  double limit;

  /// Nothing where the input fits the limit or cannot be streamed.
  std::optional<PiecewiseGraph> graph(const PiecewiseTask& task) const;
  /// Null in that case. It needs an UpstreamLoan.
  std::unique_ptr<StreamReader> reader() const;
  /// For that case. It warns if the input is over the limit.
  vtkDataObject* readWhole() const;

  /// How many bins keep so much work within the limit.
  int binsFor(double bytes) const;
  void refuse(const std::string& obstacle) const;
  void warnOfWholeReads() const;
  void warnOfExcess(const std::string& what, double bytes, const std::string& cure) const;
};

std::unique_ptr<StreamReader> readerOfGrid(const Stream& stream, const Extent& extent);
std::unique_ptr<StreamReader> readerOfMesh(const Stream& stream);

/// As in "1.5 MiB".
std::string sizeText(double bytes);

} // namespace lst::plugin
