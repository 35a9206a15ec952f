#pragma once

#include "vtkLevelSetTopologyViewsModule.h"

#include <vtkSMExporterProxy.h>

/// Writes a ContourTreeView as SVG or PDF.
class VTKLEVELSETTOPOLOGYVIEWS_EXPORT vtkSMContourTreeExporterProxy : public vtkSMExporterProxy {
public:
  static vtkSMContourTreeExporterProxy* New();
  vtkTypeMacro(vtkSMContourTreeExporterProxy, vtkSMExporterProxy);

  bool CanExport(vtkSMProxy* view) override;
  void Write() override;
};
