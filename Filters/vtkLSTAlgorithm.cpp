#include "vtkLSTAlgorithm.h"

#include "lst/Basics.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkOutputWindow.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <tbb/task_arena.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>

namespace {

int threadCount() {
  const int available = tbb::this_task_arena::max_concurrency();
  const char* text = std::getenv("VTK_SMP_MAX_THREADS");
  const long limit = text ? std::strtol(text, nullptr, 10) : 0;
  return limit > 0 ? int(std::min<long>(limit, available)) : available;
}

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

} // namespace

void vtkLSTAlgorithm::Warn(const std::string& message) {
  vtkWarningMacro(<< message);
}

void vtkLSTAlgorithm::Note(const std::string& message) {
  vtkOutputWindowDisplayText(("Note: " + message + "\n").c_str());
}

int vtkLSTAlgorithm::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkLSTAlgorithm::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkPolyData");
  return 1;
}

int vtkLSTAlgorithm::RequestUpdateExtent(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                         vtkInformationVector* /*outputs*/) {
  // Topology is global: a consumer that wants part of an output must not shrink the input.
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* info = inputs[0]->GetInformationObject(0);
  if (info && info->Has(Pipeline::WHOLE_EXTENT()))
    info->Set(Pipeline::UPDATE_EXTENT(), info->Get(Pipeline::WHOLE_EXTENT()), 6);
  return 1;
}

int vtkLSTAlgorithm::RequestData(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                 vtkInformationVector* outputs) {
  this->LastError.clear();
  try {
    const lst::Monitor monitor(progressOf(this));
    tbb::task_arena(threadCount()).execute([&] { this->Compute(inputs, outputs, monitor); });
    return 1;
  } catch (const lst::Aborted&) {
    // Empty outputs must not pass for the answer at the next update.
    this->Modified();
  } catch (const std::bad_alloc&) {
    this->LastError = "There is not enough memory for this input. Close other data, or use a part of the input.";
  } catch (const std::exception& error) {
    this->LastError = error.what();
  }
  this->Forget();
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
    if (vtkDataObject* output = vtkDataObject::GetData(outputs, port))
      output->Initialize();
  if (!this->LastError.empty())
    vtkErrorMacro(<< this->LastError);
  // Returning 0 would add a second, meaningless error, and repeat both at every render.
  return 1;
}
