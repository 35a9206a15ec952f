#include "vtkLSTGraphFilter.h"

#include "ArcsData/GraphWriter.h"
#include "Execution/PiecewiseRunner.h"
#include "Input/Arrays.h"
#include "lst/frontend/Parallel.h"

#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkIntArray.h>
#include <vtkPolyData.h>

#include <algorithm>

namespace {
enum Port { ArcsPort, NodesPort, SegmentationPort };

constexpr double mebibyte = 1 << 20;
} // namespace

struct vtkLSTGraphFilter::Cache {
  std::unique_ptr<lst::plugin::Input> input;
  std::unique_ptr<lst::plugin::GraphWriter> writer;
};

vtkLSTGraphFilter::vtkLSTGraphFilter()
    : Piecewise(std::make_unique<lst::plugin::PiecewiseRunner>()), Cached(std::make_unique<Cache>()) {
  this->DeclareOutput(SegmentationPort, LikeInput);
}

vtkLSTGraphFilter::~vtkLSTGraphFilter() = default;

void vtkLSTGraphFilter::SetSimplifyBy(int measure) {
  this->SetOutputProperty(this->SimplifyBy,
                          std::clamp(measure, this->GetSimplifyByMinValue(), this->GetSimplifyByMaxValue()));
}

void vtkLSTGraphFilter::SetEmbedding(int embedding) {
  this->SetOutputProperty(this->Embedding,
                          std::clamp(embedding, this->GetEmbeddingMinValue(), this->GetEmbeddingMaxValue()));
}

void vtkLSTGraphFilter::SetGraphProperty(int& property, int value, int highest) {
  value = std::clamp(value, 0, highest);
  if (property != value) {
    property = value;
    this->Cached->writer.reset();
    this->Piecewise->dropGraph();
    this->OutputsModified();
  }
}

lst::plugin::PiecewiseTask vtkLSTGraphFilter::GetPiecewiseTask() const {
  return {.obstacleOnGrids = "this filter", .obstacleOnMeshes = "this filter"};
}

int vtkLSTGraphFilter::GetStreamedPieceCount() const {
  return this->Piecewise->pieceCount();
}

void vtkLSTGraphFilter::Forget() {
  *this->Cached = {};
  this->Piecewise = std::make_unique<lst::plugin::PiecewiseRunner>();
}

void vtkLSTGraphFilter::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                const lst::Monitor& monitor) {
  using namespace lst::plugin;
  this->ParallelSeconds = 0;
  const SpanMeter meter(this->ParallelSeconds);
  const GraphStyle style{.simplifyBy = lst::plugin::SimplifyBy(this->SimplifyBy),
                         .threshold = this->Threshold,
                         .keepBranches = this->KeepBranches,
                         .embedding = lst::plugin::Embedding(this->Embedding),
                         .segment = this->ComputeSegmentation,
                         .minimumPersistence = this->MinimumPersistence,
                         .minimumVolume = this->MinimumVolume,
                         .minimumPoints = this->MinimumPoints,
                         .ranking = lst::Ranking(this->Ranking)};
  style.check();
  if (!(this->MemoryLimit >= 0))
    throw lst::Error("MemoryLimit cannot be negative or NaN. Set it to a number of MiB, or to 0 for no limit.");
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  if (this->IsOnRanks() || this->MemoryLimit > 0)
    return this->ComputePiecewise(data, style, outputs, monitor);
  this->ComputeWhole(data, style, outputs, monitor);
}

void vtkLSTGraphFilter::ComputePiecewise(vtkDataObject* data, const lst::plugin::GraphStyle& style,
                                         vtkInformationVector* outputs, const lst::Monitor& monitor) {
  const auto computeWhole = [&](vtkDataObject* whole, vtkInformationVector* ofWhole) {
    this->ComputeWhole(whole, style, ofWhole, monitor);
  };
  const lst::plugin::GraphRun run{
      this->GetRunContext(monitor),
      this->GetFieldChoice(),
      style,
      this->GetPiecewiseTask(),
      vtkPolyData::GetData(outputs, ArcsPort),
      vtkPolyData::GetData(outputs, NodesPort),
      vtkDataObject::GetData(outputs, SegmentationPort),
      [&](vtkDataObject* given, lst::plugin::DistributedInput* distributed, const std::string& obstacle) {
        this->ComputeOnFirstRank(given, distributed, obstacle, outputs, monitor, computeWhole);
      },
      [&](const lst::BettiTree& tree) {
        *this->Cached = {};
        ++this->ComputationCount;
        this->Accept(tree);
        this->Warn(this->DescribeLoops(tree.graph));
      }};
  if (this->IsOnRanks()) {
    const int countBefore = this->ComputationCount;
    this->Piecewise->runOnRanks(run, data);
    if (this->MemoryLimit > 0 && this->ComputationCount > countBefore)
      this->Warn(
          "MemoryLimit is not kept on several ranks, since their readers may have to read together. Set it to 0, "
          "and use more ranks for less memory on each.");
  } else if (this->Piecewise->runStreamed(run, lst::plugin::Upstream(*this), this->MemoryLimit * mebibyte) &&
             style.segment) {
    this->Note("The input was streamed, so the Segmentation output is empty. The arcs still have their PointCount.");
  }
}

void vtkLSTGraphFilter::ComputeWhole(vtkDataObject* data, const lst::plugin::GraphStyle& style,
                                     vtkInformationVector* outputs, const lst::Monitor& monitor) {
  using namespace lst::plugin;
  auto& [input, writer] = *this->Cached;

  if (!input)
    input = this->ReadInput(data, monitor);
  if (!writer || !writer->canWrite(style)) {
    writer.reset();
    const auto arcIds = style.needsSegmentation() ? input->newSegmentation() : nullptr;
    lst::Graph graph = this->ComputeGraph(*input, arcIds ? valuesOf(*arcIds) : std::span<int>(), monitor);
    this->Warn(input->prepared().withCracks(this->DescribeLoops(graph), graph, monitor));
    writer = std::make_unique<GraphWriter>(std::move(graph), arcIds);
    ++this->ComputationCount;
  }

  const auto arcIds = writer->write(*input, style, vtkPolyData::GetData(outputs, ArcsPort),
                                    vtkPolyData::GetData(outputs, NodesPort), monitor);
  input->attachSegmentation(arcIds, vtkDataObject::GetData(outputs, SegmentationPort));
}

bool vtkLSTGraphFilter::IsLabelled(int port) const {
  return port == SegmentationPort && this->ComputeSegmentation;
}

int vtkLSTGraphFilter::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                   vtkInformationVector* outputs) {
  // The pipeline has passed on the input's field data, which would be read as part of the graph.
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
    vtkDataObject::GetData(outputs, port)->GetFieldData()->Initialize();
  return this->Superclass::RequestData(request, inputs, outputs);
}
