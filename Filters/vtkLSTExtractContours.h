#pragma once

#include "vtkLSTArcsConsumer.h"

#include <vector>

#ifndef __VTK_WRAP__
namespace lst::plugin {
class Chooser;
}
#endif

/// Single contours, traced from the arcs of a graph. Output 0 has the contours, and output 1 the regions.
class VTKLEVELSETTOPOLOGYFILTERS_EXPORT vtkLSTExtractContours : public vtkLSTArcsConsumer {
public:
  static vtkLSTExtractContours* New();
  vtkTypeMacro(vtkLSTExtractContours, vtkLSTArcsConsumer);

  /// Asks for every contour of the graph at this value.
  void AddIsovalue(double value);
  void ClearIsovalues();

  /// Asks for the contour of one arc.
  void AddPick(double arcId, double value);
  /// Appends to the flat list of arc ids and values.
  void AddPickNumber(double number);
  void ClearPicks();

  /// Asks for the solid that the arc sweeps out.
  void AddRegion(int arcId);
  void ClearRegions();

protected:
  vtkLSTExtractContours();
  ~vtkLSTExtractContours() override;

  void Consume(const lst::plugin::GraphOnData& graph, vtkInformationVector* outputs,
               const lst::Monitor& monitor) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;

private:
  std::vector<double> Isovalues;
  std::vector<double> Picks;
  std::vector<int> Regions;
  std::unique_ptr<lst::plugin::Chooser> Chooser;
};
