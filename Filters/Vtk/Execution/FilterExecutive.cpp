#include "Execution/FilterExecutive.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

namespace lst::plugin {

vtkStandardNewMacro(FilterExecutive);

int FilterExecutive::ForwardUpstream(vtkInformation* request) {
  const bool isForData = request->Has(REQUEST_UPDATE_EXTENT()) || request->Has(REQUEST_DATA());
  if (!isForData || !streamsInput())
    return Superclass::ForwardUpstream(request);
  int succeeded = 1;
  for (int port = 1; port < GetNumberOfInputPorts(); ++port)
    succeeded &= Superclass::ForwardUpstream(port, 0, request);
  return succeeded;
}

// All that ParaView adds here is to have the chosen array made, if the input has it in another form. Each consumer
// overwrites the last one's wish, and a mean of cells would be taken piece by piece. See Input/ArrayNames.h instead.
void FilterExecutive::CopyDefaultInformation(vtkInformation* request, int direction, vtkInformationVector** inputs,
                                             vtkInformationVector* outputs) {
  // NOLINTNEXTLINE(bugprone-parent-virtual-call)
  vtkCompositeDataPipeline::CopyDefaultInformation(request, direction, inputs, outputs);
}

} // namespace lst::plugin
