#pragma once

#include "vtkLevelSetTopologyViewsModule.h"

#include <vtkWriter.h>

#include <string>

/// Writes an Arcs output in Graphviz's DOT language. Under MPI the first rank does, since it holds the graph.
class VTKLEVELSETTOPOLOGYVIEWS_EXPORT vtkLSTGraphvizWriter : public vtkWriter {
public:
  static vtkLSTGraphvizWriter* New();
  vtkTypeMacro(vtkLSTGraphvizWriter, vtkWriter);

  vtkSetStdStringFromCharMacro(FileName);

protected:
  int FillInputPortInformation(int port, vtkInformation* info) override;
  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
                             vtkInformationVector* outputs) override;
  void WriteData() override;

private:
  std::string FileName;
};
