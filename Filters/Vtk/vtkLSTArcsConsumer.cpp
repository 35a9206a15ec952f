#include "vtkLSTArcsConsumer.h"

#include "Distributed/Gather.h"
#include "Execution/InputStage.h"
#include "Extraction/GraphOnData.h"
#include "Streaming/Stream.h"
#include "Streaming/TimeSteps.h"
#include "Streaming/UpstreamLoan.h"
#include "vtkLSTGraphFilter.h"

#include <vtkDataSet.h>

namespace {

enum InputPort { DataPort, GraphPort };

/// Tells all ranks what the first knows.
void broadcast(lst::plugin::Ranks& ranks, lst::plugin::GraphSource& source, std::string& obstacle) {
  lst::frontend::Bytes bytes = lst::frontend::pack(source.fieldName, source.fingerprint, obstacle);
  lst::frontend::putChoice(bytes, source.choice);
  bytes = ranks.broadcast(std::move(bytes));
  lst::frontend::Unpacker in(bytes);
  in.into(source.fieldName, source.fingerprint, obstacle);
  source.choice = takeChoice(in);
}

/// Null unless a graph filter makes the graph.
vtkLSTGraphFilter* graphFilterOf(vtkAlgorithm& consumer) {
  vtkAlgorithm* producer =
      consumer.GetNumberOfInputConnections(GraphPort) > 0 ? consumer.GetInputAlgorithm(GraphPort, 0) : nullptr;
  if (producer && producer->IsA("vtkPVPostFilter"))
    producer = producer->GetInputAlgorithm(0, 0);
  return vtkLSTGraphFilter::SafeDownCast(producer);
}

int streamedPieceCount(vtkAlgorithm& consumer) {
  const vtkLSTGraphFilter* filter = graphFilterOf(consumer);
  return filter ? filter->GetStreamedPieceCount() : 1;
}

} // namespace

vtkLSTArcsConsumer::vtkLSTArcsConsumer() : Graph(std::make_unique<lst::plugin::GraphOnData>()) {
  this->SetNumberOfInputPorts(2);
}

vtkLSTArcsConsumer::~vtkLSTArcsConsumer() = default;

void vtkLSTArcsConsumer::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                 const lst::Monitor& monitor) {
  const lst::plugin::RunContext context = this->GetRunContext(monitor);
  vtkDataObject* arcs = vtkDataObject::GetData(inputs[GraphPort]);
  if (!context.ranks.any(context.ranks.isFirst() && this->Graph->readGraph(arcs, monitor))) {
    if (arcs && arcs->GetNumberOfElements(vtkDataObject::CELL) > 0)
      throw lst::Error(
          "The graph is not on rank 0. Set Graph to the Arcs of a graph filter, or to a .vtp saved from them.");
    return;
  }

  vtkDataObject* data = vtkDataObject::GetData(inputs[DataPort]);
  lst::plugin::GraphSource source = this->Graph->stored().source;
  std::string obstacle = this->GetObstacle(*this->Graph);
  broadcast(context.ranks, source, obstacle);
  if (!this->Source || this->Source->choice != source.choice || this->Source->fingerprint != source.fingerprint ||
      this->StreamedLimit != this->GetLimitInUse()) {
    this->ForgetInput(DataPort);
    this->StreamedLimit = this->GetLimitInUse();
    this->Source = std::make_unique<lst::plugin::GraphSource>(source);
  }
  if (this->StreamsInput()) {
    if (this->Stream(obstacle, outputs, monitor))
      return;
    data = this->Whole;
  }
  if (!this->Distributed)
    this->Distributed = lst::plugin::DistributedInput::of(context, data, source.choice);
  this->OfferOtherTimes(data, monitor);
  if (this->Distributed) {
    obstacle = this->Distributed->obstacle({.obstacleOnGrids = obstacle, .obstacleOnMeshes = obstacle});
    if (obstacle.empty()) {
      lst::plugin::checkSource(
          source, this->Distributed->data().source({context.ranks, monitor, [](const std::string&) {}}).fingerprint);
      return this->ConsumeDistributed(*this->Graph, *this->Distributed, data, outputs, monitor);
    }
  }
  this->ComputeOnFirstRank(data, this->Distributed.get(), obstacle, outputs, monitor,
                           [&](vtkDataObject* whole, vtkInformationVector* ofWhole) {
                             this->ReadData(whole, monitor);
                             this->Consume(*this->Graph, ofWhole, monitor);
                           });
}

double vtkLSTArcsConsumer::GetLimitOfGraph() const {
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): VTK's getters are not const
  vtkLSTGraphFilter* filter = graphFilterOf(*const_cast<vtkLSTArcsConsumer*>(this));
  return filter ? filter->GetMemoryLimit() : 0;
}

bool vtkLSTArcsConsumer::Stream(std::string obstacle, vtkInformationVector* outputs, const lst::Monitor& monitor) {
  if (this->Whole)
    return false;
  const lst::plugin::Upstream upstream(*this);
  const lst::plugin::TimeSteps steps(*this);
  if (obstacle.empty() && steps.variesInTime() && this->ReadsOtherTimes())
    obstacle = "following picks through time";
  // The graph filter has told of the input's faults.
  lst::plugin::RunContext context = this->GetRunContext(monitor);
  context.note = context.warn = [](const std::string& /*message*/) {};
  const lst::plugin::Stream stream{context, upstream, this->Source->choice, this->GetLimitInUse() * 0x1p20};
  {
    const lst::plugin::UpstreamLoan loan(*this);
    if (this->Reader)
      this->Reader->readThrough(stream);
    else
      this->Reader = stream.reader();
    if (this->Reader && obstacle.empty() && this->Reader->pieces().source.fingerprint != this->Source->fingerprint)
      obstacle = "a graph that was not computed from these pieces";
    if (this->Reader && obstacle.empty()) {
      this->LookThroughTime(*this->Graph, steps, {}, monitor);
      this->ConsumeStreamed(*this->Graph, *this->Reader, outputs, monitor);
      return true;
    }
  }
  if (std::exchange(this->Reader, nullptr))
    this->Warn("MemoryLimit is not kept: the whole input is read for " + obstacle + ".");
  this->Whole = lst::plugin::shallowCopyOf(upstream.readWhole());
  return false;
}

void vtkLSTArcsConsumer::OfferOtherTimes(vtkDataObject* data, const lst::Monitor& monitor) {
  const lst::plugin::RunContext context = this->GetRunContext(monitor);
  const lst::plugin::TimeSteps steps(*this);
  if (!this->Distributed && context.ranks.isFirst())
    this->ReadData(data, monitor);
  const auto read = [&](double time, const std::function<void(const lst::plugin::PreparedData&)>& use) {
    if (time != steps.now())
      return steps.read(context, time, this->Source->choice, [&](vtkDataObject* whole) {
        const auto renumbered = this->NeedsRenumbering ? this->Renumbered(whole, monitor) : nullptr;
        use(lst::plugin::Input(renumbered ? renumbered.Get() : whole, this->Source->choice, monitor).prepared());
      });
    vtkDataObject* whole =
        this->Distributed ? this->Distributed->gather(context, "following picks through time") : data;
    if (context.ranks.isFirst()) {
      this->ReadData(whole, monitor);
      use(this->Graph->input().prepared());
    }
  };
  this->LookThroughTime(*this->Graph, steps, read, monitor);
}

vtkSmartPointer<vtkDataObject> vtkLSTArcsConsumer::Renumbered(vtkDataObject* data, const lst::Monitor& monitor) {
  vtkSmartPointer<vtkDataObject> renumbered = lst::plugin::renumberByGlobalIds(data, this->Source->choice, monitor);
  if (const int count = streamedPieceCount(*this); count > 1 && !renumbered)
    renumbered = lst::plugin::Upstream(*this).readAllPieces(count, monitor);
  return renumbered;
}

void vtkLSTArcsConsumer::ReadData(vtkDataObject* data, const lst::Monitor& monitor) {
  try {
    this->Graph->readData(data, monitor);
  } catch (const lst::Error&) {
    this->Graph->forgetData();
    const vtkSmartPointer<vtkDataObject> renumbered = this->Renumbered(data, monitor);
    if (!renumbered)
      throw;
    this->Graph->readData(renumbered, monitor);
    this->NeedsRenumbering = true;
  }
}

void vtkLSTArcsConsumer::Forget() {
  *this->Graph = {};
  this->ForgetInput(DataPort);
}

void vtkLSTArcsConsumer::ForgetInput(int port) {
  if (port == GraphPort)
    return this->Graph->forgetGraph();
  this->Graph->forgetData();
  this->Distributed.reset();
  this->Reader.reset();
  this->Whole = nullptr;
  this->NeedsRenumbering = false;
}
