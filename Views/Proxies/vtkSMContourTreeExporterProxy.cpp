#include "vtkSMContourTreeExporterProxy.h"

#include "Proxies/FrameSource.h"
#include "vtkSMContourTreeViewProxy.h"

#include <vtkObjectFactory.h>
#include <vtkProcessModule.h>
#include <vtkSMPropertyHelper.h>

vtkStandardNewMacro(vtkSMContourTreeExporterProxy);

bool vtkSMContourTreeExporterProxy::CanExport(vtkSMProxy* view) {
  return vtkSMContourTreeViewProxy::SafeDownCast(view) != nullptr;
}

void vtkSMContourTreeExporterProxy::Write() {
  auto* view = vtkSMContourTreeViewProxy::SafeDownCast(this->View);
  const char* fileName = vtkSMPropertyHelper(this, "FileName").GetAsString();
  try {
    if (!view || !fileName)
      throw lst::Error("There is nothing to export. Give a Contour Tree View and a file name.");
    view->Update();
    if (vtkProcessModule::GetProcessModule()->GetPartitionId() == 0)
      lst::view::paintFile(view->GetFrameSource().frame(), view->GetFrameSource().canvas(), fileName);
  } catch (const std::exception& error) {
    vtkErrorMacro(<< error.what());
  }
}
