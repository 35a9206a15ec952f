// Internal. ParaView's executive, with the two changes that all our filters need.
#pragma once

#include <vtkPVCompositeDataPipeline.h>

#include <functional>

namespace lst::plugin {

/// ParaView gives a filter an executive of its own, unless the filter already has one of this superclass.
class FilterExecutive : public vtkPVCompositeDataPipeline {
public:
  static FilterExecutive* New();
  vtkTypeMacro(FilterExecutive, vtkPVCompositeDataPipeline);

  /// While this is true the first input is not updated before the filter runs, since the filter asks for its parts
  /// itself.
  std::function<bool()> streamsInput;

  /// The time step that an output's data was made for.
  using vtkPVCompositeDataPipeline::PREVIOUS_UPDATE_TIME_STEP;

protected:
  using Superclass::ForwardUpstream;
  int ForwardUpstream(vtkInformation* request) override;
  void CopyDefaultInformation(vtkInformation* request, int direction, vtkInformationVector** inputs,
                              vtkInformationVector* outputs) override;
};

} // namespace lst::plugin
