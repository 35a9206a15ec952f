#include "vtkLSTAlgorithm.h"

#include "Communication/MpiTransport.h"
#include "Distributed/DistributedInput.h"
#include "Execution/FilterExecutive.h"
#include "Execution/InputStage.h"
#include "Execution/ThreadLimit.h"

#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationDoubleVectorKey.h>
#include <vtkInformationInformationVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <chrono>
#include <utility>
#include <vector>

namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

/// A progress event costs far more than a check, and it is the observers' chance to abort, so it is sent by the clock.
lst::Monitor::Callback progressOf(vtkAlgorithm* filter) {
  using Clock = std::chrono::steady_clock;
  return [filter, due = Clock::time_point()](double fraction) mutable {
    if (const auto now = Clock::now(); now >= due) {
      due = now + std::chrono::milliseconds(50);
      filter->UpdateProgress(fraction);
    }
    return filter->GetAbortExecute() == 0;
  };
}

/// What the pipeline says of a port, with other data.
vtkSmartPointer<vtkInformation> withData(vtkInformation* port, vtkDataObject* data) {
  auto info = vtkSmartPointer<vtkInformation>::New();
  info->Copy(port);
  info->Set(vtkDataObject::DATA_OBJECT(), data);
  return info;
}

/// Else the pipeline would ask again for a grid that is smaller than the whole, and on some ranks only.
void markGridsAsComplete(vtkInformationVector* outputs) {
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port) {
    vtkInformation* info = outputs->GetInformationObject(port);
    if (vtkDataObject* output = vtkDataObject::GetData(info);
        output && output->GetExtentType() == VTK_3D_EXTENT && info->Has(Pipeline::WHOLE_EXTENT()))
      output->GetInformation()->Set(vtkDataObject::ALL_PIECES_EXTENT(), info->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
}

} // namespace

vtkLSTAlgorithm::vtkLSTAlgorithm() : Ranks(std::make_unique<lst::plugin::Ranks>()) {
  vtkNew<lst::plugin::FilterExecutive> executive;
  executive->streamsInput = [this] { return this->StreamsInput(); };
  this->SetExecutive(executive);
}

vtkLSTAlgorithm::~vtkLSTAlgorithm() = default;

void vtkLSTAlgorithm::Modified() {
  this->SettingsTime.Modified();
  this->OutputsModified();
}

void vtkLSTAlgorithm::DeclareOutput(int port, const char* type) {
  this->SetNumberOfOutputPorts(std::max(this->GetNumberOfOutputPorts(), port + 1));
  this->OutputTypes.resize(this->GetNumberOfOutputPorts(), "vtkPolyData");
  this->OutputTypes[port] = type;
}

std::vector<int> vtkLSTAlgorithm::PortsLikeInput() const {
  std::vector<int> ports;
  for (int port = 0; port < int(this->OutputTypes.size()); ++port)
    if (this->OutputTypes[port] == LikeInput)
      ports.push_back(port);
  return ports;
}

vtkIdType vtkLSTAlgorithm::GetBytesExchanged() const {
  return this->Ranks->bytesExchanged();
}

bool vtkLSTAlgorithm::IsOnRanks() const {
  return this->Ranks->size() > 1;
}

lst::plugin::RunContext vtkLSTAlgorithm::GetRunContext(const lst::Monitor& monitor) {
  return {*this->Ranks, monitor, [this](const std::string& message) { this->Warn(message); },
          [this](const std::string& message) { this->Note(message); }};
}

void vtkLSTAlgorithm::ComputeOnFirstRank(vtkDataObject* data, lst::plugin::DistributedInput* distributed,
                                         const std::string& obstacle, vtkInformationVector* outputs,
                                         const lst::Monitor& monitor,
                                         const std::function<void(vtkDataObject*, vtkInformationVector*)>& compute) {
  if (!distributed && this->Ranks->isFirst())
    return compute(data, outputs);
  vtkNew<vtkInformationVector> ofWhole;
  if (vtkDataSet* whole = distributed ? distributed->gather(this->GetRunContext(monitor), obstacle) : nullptr) {
    for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
      ofWhole->Append(withData(outputs->GetInformationObject(port), vtkDataObject::GetData(outputs, port)));
    for (const int port : this->PortsLikeInput())
      ofWhole->GetInformationObject(port)->Set(vtkDataObject::DATA_OBJECT(),
                                               vtk::TakeSmartPointer(whole->NewInstance()));
    compute(whole, ofWhole);
  }
  for (const int port : this->PortsLikeInput()) {
    vtkDataObject* output = vtkDataObject::GetData(outputs, port);
    lst::plugin::copyWithPointArray(data, nullptr, output);
    if (distributed)
      distributed->scatter(*this->Ranks, vtkDataSet::GetData(ofWhole, port), output);
  }
}

bool vtkLSTAlgorithm::ChooseRanks(vtkInformation* request, vtkInformationVector* outputs) {
  vtkInformation* info = outputs->GetInformationObject(std::max(request->Get(vtkExecutive::FROM_OUTPUT_PORT()), 0));
  const int pieceCount = info->Get(Pipeline::UPDATE_NUMBER_OF_PIECES());
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  const bool isOnRanks = pieceCount > 1 && controller && controller->GetNumberOfProcesses() == pieceCount;
  this->Ranks->use(isOnRanks ? lst::plugin::transportOver(*controller) : nullptr);
  return isOnRanks || info->Get(Pipeline::UPDATE_PIECE_NUMBER()) == 0;
}

bool vtkLSTAlgorithm::IsNews(std::string message) {
  std::erase_if(message, [](char letter) { return letter >= '0' && letter <= '9'; });
  return this->Ranks->isFirst() && !message.empty() && this->Said.insert(std::move(message)).second;
}

void vtkLSTAlgorithm::Warn(const std::string& message) {
  if (this->IsNews(message))
    vtkWarningMacro(<< message);
}

void vtkLSTAlgorithm::Note(const std::string& message) {
  if (this->IsNews(message))
    vtkOutputWindowDisplayText(("Note: " + message + "\n").c_str());
}

int vtkLSTAlgorithm::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkLSTAlgorithm::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(),
            port < int(this->OutputTypes.size()) ? this->OutputTypes[port].c_str() : "vtkPolyData");
  return 1;
}

int vtkLSTAlgorithm::RequestDataObject(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                       vtkInformationVector* outputs) {
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  for (const int port : this->PortsLikeInput()) {
    if (!data)
      return 0;
    vtkDataObject* output = vtkDataObject::GetData(outputs, port);
    if (!output || std::string_view(output->GetClassName()) != data->GetClassName())
      outputs->GetInformationObject(port)->Set(vtkDataObject::DATA_OBJECT(),
                                               vtk::TakeSmartPointer(data->NewInstance()));
  }
  return 1;
}

// Imaging filters go by what is announced here, and not by the data.
int vtkLSTAlgorithm::RequestInformation(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                        vtkInformationVector* outputs) {
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  for (const int port : this->PortsLikeInput()) {
    vtkInformation* output = outputs->GetInformationObject(port);
    output->CopyEntry(input, vtkDataObject::DIRECTION());
    output->Remove(vtkDataObject::POINT_DATA_VECTOR());
    if (this->IsLabelled(port))
      vtkDataObject::SetPointDataActiveScalarInfo(output, VTK_INT, 1);
    else if (input->Has(vtkDataObject::POINT_DATA_VECTOR()))
      output->CopyEntry(input, vtkDataObject::POINT_DATA_VECTOR(), 1);
  }
  return 1;
}

int vtkLSTAlgorithm::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  // Topology is global: a consumer that wants part of an output must not shrink the input, and one that wants ghost
  // cells must not change the ids of its points.
  this->ChooseRanks(request, outputs);
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
    vtkInformation* info = inputs[port]->GetInformationObject(0);
    if (!info)
      continue;
    info->Set(Pipeline::UPDATE_PIECE_NUMBER(), this->Ranks->rank());
    info->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), this->Ranks->size());
    info->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
    if (info->Has(Pipeline::WHOLE_EXTENT()))
      info->Set(Pipeline::UPDATE_EXTENT(), info->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  return 1;
}

bool vtkLSTAlgorithm::Run(vtkInformationVector** inputs, vtkInformationVector* outputs) {
  this->LastError.clear();
  // The same input may well succeed next time, so the empty outputs must not pass for the answer.
  const auto askAgainLater = [&] {
    this->Modified();
    for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
      outputs->GetInformationObject(port)->Set(Pipeline::DATA_NOT_GENERATED(), 1);
  };
  try {
    const lst::Monitor monitor(progressOf(this));
    this->Ranks->run([&] { lst::plugin::withinThreadLimit([&] { this->Compute(inputs, outputs, monitor); }); });
    return true;
  } catch (const lst::Aborted&) {
    askAgainLater();
  } catch (const std::bad_alloc&) {
    this->LastError = "There is not enough memory for this input. Close other data, or use a part of the input.";
    askAgainLater();
  } catch (const std::exception& error) {
    this->LastError = error.what();
  }
  this->Forget();
  if (!this->LastError.empty()) {
    this->ErrorTime.Modified();
    if (this->Ranks->isFirst())
      vtkErrorMacro(<< this->LastError);
  }
  return false;
}

bool vtkLSTAlgorithm::FollowInputs() {
  bool hasChanged = false;
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
    if (port == int(this->Stages.size()))
      this->Stages.push_back(vtkSmartPointer<lst::plugin::InputStage>::New());
    if (this->Ranks->any(
            this->Stages[port]->follow(*this, port, this->SettingsTime, port > 0 || !this->StreamsInput()))) {
      this->ForgetInput(port);
      hasChanged = true;
    }
  }
  return hasChanged;
}

int vtkLSTAlgorithm::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                 vtkInformationVector* outputs) {
  if (!this->ChooseRanks(request, outputs))
    return 1;
  this->Ranks->resetCount();
  if (const vtkMTimeType change = vtkDemandDrivenPipeline::SafeDownCast(this->GetExecutive())->GetPipelineMTime();
      std::exchange(this->SaidChange, change) != change)
    this->Said.clear();
  const bool hasChanged = this->FollowInputs() || this->GetMTime() > this->ErrorTime;
  std::vector<vtkSmartPointer<vtkInformationVector>> owners;
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
    owners.push_back(vtkSmartPointer<vtkInformationVector>::New());
    owners.back()->Append(withData(inputs[port]->GetInformationObject(0), this->Stages[port]->data()));
  }
  std::vector<vtkInformationVector*> sources(owners.begin(), owners.end());

  // An empty grid never has the extent that was asked for, so after an error the pipeline asks again and again.
  const bool errorStands = !this->Ranks->any(this->LastError.empty() || hasChanged);
  if (errorStands || !this->Run(sources.data(), outputs))
    for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
      if (vtkDataObject* output = vtkDataObject::GetData(outputs, port))
        output->Initialize();
  markGridsAsComplete(outputs);
  if (this->StreamsInput())
    lst::plugin::markWithRequestedTime(inputs[0]->GetInformationObject(0), outputs);
  // Returning 0 would add a second, meaningless error.
  return 1;
}
