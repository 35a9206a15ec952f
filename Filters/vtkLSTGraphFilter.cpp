#include "vtkLSTGraphFilter.h"

#include "Graph/GraphWriter.h"
#include "Input/Arrays.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkIntArray.h>
#include <vtkPolyData.h>

#include <algorithm>

namespace {
enum Port { ArcsPort, NodesPort, SegmentationPort, PortCount };
}

struct vtkLSTGraphFilter::Cache {
  std::unique_ptr<lst::plugin::Input> input;
  std::unique_ptr<lst::plugin::GraphWriter> writer;
};

vtkLSTGraphFilter::vtkLSTGraphFilter() : Cached(std::make_unique<Cache>()) {
  this->SetNumberOfOutputPorts(PortCount);
}

vtkLSTGraphFilter::~vtkLSTGraphFilter() = default;

void vtkLSTGraphFilter::SetGraphProperty(int& property, int value, int highest) {
  value = std::clamp(value, 0, highest);
  if (property != value) {
    property = value;
    this->Cached->writer.reset();
    this->Modified();
  }
}

void vtkLSTGraphFilter::Forget() {
  *this->Cached = {};
}

void vtkLSTGraphFilter::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                const lst::Monitor& monitor) {
  using namespace lst::plugin;
  if (!(this->Threshold >= 0) || this->KeepBranches < 0)
    throw lst::Error("Threshold and KeepBranches cannot be negative or NaN. Set them to 0 to keep the whole graph.");
  const GraphStyle style{lst::plugin::SimplifyBy(this->SimplifyBy), this->Threshold, this->KeepBranches,
                         lst::plugin::Embedding(this->Embedding), this->ComputeSegmentation};
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  auto& [input, writer] = *this->Cached;

  if (!input || !input->isCurrent(data, this->GetFieldChoice())) {
    this->Forget();
    input = this->ReadInput(data, monitor);
  }
  if (!writer || !writer->canWrite(style)) {
    writer.reset();
    const auto arcIds = style.needsSegmentation() ? input->newSegmentation() : nullptr;
    lst::Graph graph = this->ComputeGraph(*input, arcIds ? valuesOf(*arcIds) : std::span<int>(), monitor);
    writer = std::make_unique<GraphWriter>(std::move(graph), arcIds);
    ++this->ComputationCount;
  }

  const auto arcIds = writer->write(*input, style, vtkPolyData::GetData(outputs, ArcsPort),
                                    vtkPolyData::GetData(outputs, NodesPort), monitor);
  input->attachSegmentation(data, arcIds, vtkDataObject::GetData(outputs, SegmentationPort));
}

int vtkLSTGraphFilter::FillOutputPortInformation(int port, vtkInformation* info) {
  if (port != SegmentationPort)
    return this->Superclass::FillOutputPortInformation(port, info);
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
  return 1;
}

int vtkLSTGraphFilter::RequestDataObject(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  if (!data)
    return 0;
  vtkDataObject* output = vtkDataObject::GetData(outputs, SegmentationPort);
  if (!output || std::string_view(output->GetClassName()) != data->GetClassName())
    outputs->GetInformationObject(SegmentationPort)
        ->Set(vtkDataObject::DATA_OBJECT(), vtk::TakeSmartPointer(data->NewInstance()));
  return 1;
}
