// A mesh, asked for piece by piece.
#include "Streaming/Stream.h"

#include <cmath>

namespace lst::plugin {
namespace {

constexpr int mostPieces = 4096;

/// The piece, its renumbered copy, its simplices, and what is made of those for the slabs.
double workOnPiece(const Survey::Facts& piece) {
  return 2.0 * double(piece.dataBytes) + 3.0 * double(piece.messageBytes);
}

double workOnLargestPiece(const Survey& survey) {
  double most = 0;
  for (const Survey::Facts& piece : survey.pieces())
    most = std::max(most, workOnPiece(piece));
  return most;
}

/// Nothing if the source gives the same whatever piece is asked for.
std::optional<Survey> surveyPieces(const Stream& stream, int count) {
  Survey survey(stream.choice, true);
  for (int piece = 0; piece < count; ++piece) {
    stream.context.monitor.reach(0.1 * piece / count);
    survey.add(piece, stream.upstream.readPiece(piece, count), stream.context.monitor);
    if (piece == 1 && survey.pieces()[0].pointCount > 0 && survey.pieces()[0] == survey.pieces()[1])
      return {};
  }
  survey.finish(stream.context.ranks);
  return survey;
}

class MeshReader final : public StreamReader {
public:
  MeshReader(const Stream& stream, Survey survey) : StreamReader(stream), survey_(std::move(survey)) {
    mesh_.facts = survey_.facts();
    mesh_.readPiece = [this](int number, const auto& use) { read(number, use); };
    mesh_.forEachPiece = [this](double progress, const std::function<void(int, const RawPiece&)>& use) {
      for (int number = 0; number < mesh_.facts.pieceCount; ++number) {
        stream_->context.monitor.reach(progress + 0.2 * number / mesh_.facts.pieceCount);
        if (survey_.pieces()[number].pointCount > 0)
          read(number, [&](const RawPiece& piece) { use(number, piece); });
      }
    };
    // With room for the simplices that meet several slabs.
    mesh_.slabCount = stream.binsFor(1.5 * StreamedMesh::workPerByte * double(survey_.total().messageBytes));
    mesh_.beforeSlabs = [this](double slabWork) { warnOfExcess(slabWork); };
  }

  PiecewiseGraph graph(const PiecewiseTask& task) override {
    task.checkForMesh();
    stream_->refuse(mesh_.facts.obstacle());
    stream_->refuse(task.kind == GraphKind::Betti ? "the Betti numbers of a mesh" : task.obstacleOnMeshes);
    return graphOfStreamedMesh(stream_->context, task, mesh_);
  }

  void interpolate(const LocalPiece& piece, std::span<const EdgePoint> points, vtkPointData* output,
                   const Monitor& monitor) override {
    present_->interpolate(piece, points, output, monitor);
  }

private:
  std::unique_ptr<PieceSource> findPieces() override {
    stream_->refuse(mesh_.facts.obstacle());
    return piecesOfStreamedMesh(stream_->context, mesh_);
  }

  void read(int number, const std::function<void(const RawPiece&)>& use) {
    const Monitor& monitor = stream_->context.monitor;
    vtkDataObject* data = stream_->upstream.readPiece(number, mesh_.facts.pieceCount);
    Survey again(stream_->choice, true);
    again.add(number, data, monitor);
    if (again.pieces()[0].signature != survey_.pieces()[number].signature)
      throw Error("The input changed while it was read piece by piece. Save it to a file first.");
    const Piece piece(data, number, survey_, monitor);
    present_ = &piece;
    use(piece);
    present_ = nullptr;
  }

  void warnOfExcess(double slabWork) const {
    const double pieceWork = workOnLargestPiece(survey_);
    if (std::max(slabWork, pieceWork) <= stream_->limit)
      stream_->warnOfWholeReads();
    else if (slabWork > pieceWork)
      stream_->warnOfExcess("the largest range of values", slabWork, "Raise the limit, or smooth the field.");
    else
      stream_->warnOfExcess("the input's largest piece", pieceWork, "Raise the limit, or use more pieces.");
  }

  Survey survey_;
  StreamedMesh mesh_;
  const Piece* present_ = nullptr;
};

} // namespace

std::unique_ptr<StreamReader> readerOfMesh(const Stream& stream) {
  Survey probe(stream.choice, true);
  probe.add(0, stream.upstream.readProbe(), stream.context.monitor);
  const double guess = workOnLargestPiece(probe) * Upstream::probePieceCount;
  int count = probe.pieces()[0].pointCount > 0 ? std::max(stream.binsFor(2 * guess), 2) : Upstream::probePieceCount;
  std::optional<Survey> survey = surveyPieces(stream, count);
  const auto filledPieces = [&] {
    return std::count_if(survey->pieces().begin(), survey->pieces().end(), [](auto& p) { return p.pointCount > 0; });
  };
  // Only as long as that makes the pieces smaller: a file's are what they are.
  for (double before = HUGE_VAL; survey && count < mostPieces;) {
    const double largest = workOnLargestPiece(*survey);
    if (largest <= stream.limit || largest > 0.75 * std::exchange(before, largest))
      break;
    survey = surveyPieces(stream, count = std::min(8 * count, mostPieces));
  }
  if (!survey || filledPieces() <= 1 || workOnPiece(survey->total()) <= stream.limit)
    return nullptr;
  return std::make_unique<MeshReader>(stream, std::move(*survey));
}

} // namespace lst::plugin
