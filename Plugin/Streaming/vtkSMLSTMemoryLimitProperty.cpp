#include "vtkSMLSTMemoryLimitProperty.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

vtkStandardNewMacro(vtkSMLSTMemoryLimitProperty);

namespace {

/// The public way, MarkModified, would make the sources run again, and the filter with them.
struct Inputs : vtkSMProxy {
  static void markAsNotUpdated(vtkSMProxy& filter) { (filter.*&Inputs::MarkInputsAsDirty)(); }
};

} // namespace

int vtkSMLSTMemoryLimitProperty::ReadXMLAttributes(vtkSMProxy* filter, vtkPVXMLElement* element) {
  if (filter)
    filter->AddObserver(vtkCommand::UpdateDataEvent, this, &vtkSMLSTMemoryLimitProperty::OnFilterUpdated);
  return this->Superclass::ReadXMLAttributes(filter, element);
}

void vtkSMLSTMemoryLimitProperty::OnFilterUpdated() {
  vtkSMProxy* filter = this->GetParent();
  if (!filter)
    return;
  vtkSMProxy* graph = filter->GetProperty("Graph") ? vtkSMPropertyHelper(filter, "Graph").GetAsProxy() : nullptr;
  if (this->GetElement(0) > 0 ||
      (graph && graph->GetProperty("MemoryLimit") && vtkSMPropertyHelper(graph, "MemoryLimit").GetAsDouble() > 0))
    Inputs::markAsNotUpdated(*filter);
}
