#pragma once

#include "vtkLevelSetTopologyFiltersModule.h"

#include <vtkDataObjectAlgorithm.h>

#include <string>

namespace lst {
class Monitor;
}

/// The base of all the plugin's filters: threads, progress, abort and errors.
///
/// Input port 0 takes any data object, whole. Outputs are vtkPolyData unless a subclass says otherwise.
class VTKLEVELSETTOPOLOGYFILTERS_EXPORT vtkLSTAlgorithm : public vtkDataObjectAlgorithm {
public:
  vtkAbstractTypeMacro(vtkLSTAlgorithm, vtkDataObjectAlgorithm);

  /// The error that ended the last run, or an empty string.
  const char* GetLastError() const { return this->LastError.c_str(); }

  vtkLSTAlgorithm(const vtkLSTAlgorithm&) = delete;
  void operator=(const vtkLSTAlgorithm&) = delete;

protected:
  vtkLSTAlgorithm() = default;
  ~vtkLSTAlgorithm() override = default;

  /// Fills the outputs, within an arena of VTK_SMP_MAX_THREADS threads. An exception empties them and is reported.
  virtual void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs, const lst::Monitor& monitor) = 0;
  /// Drops whatever is kept between runs. Called after an error or an abort.
  virtual void Forget() {}

  void Warn(const std::string& message);
  /// Tells the user something that needs no action.
  void Note(const std::string& message);

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

private:
  /// Returns false after an error, which it reports, or an abort.
  bool Run(vtkInformationVector** inputs, vtkInformationVector* outputs);

  std::string LastError;
  vtkTimeStamp ErrorTime;
};
