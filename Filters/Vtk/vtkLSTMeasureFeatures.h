#pragma once

#include "vtkLSTArcsConsumer.h"

#include <string>
#include <vector>

/// The place, size, shape and contents of each branch of a graph. Output 0 is a table with a row a branch, and output 1
/// the input with the array BranchId.
class VTKLEVELSETTOPOLOGYFILTERS_EXPORT vtkLSTMeasureFeatures : public vtkLSTArcsConsumer {
public:
  static vtkLSTMeasureFeatures* New();
  vtkTypeMacro(vtkLSTMeasureFeatures, vtkLSTArcsConsumer);

  /// A point or cell array to sum up, besides the field.
  void AddArray(const char* name);
  void ClearArrays();

  /// Whether a feature includes all that hangs on its branch. On by default.
  void SetIncludeChildren(bool on);
  vtkGetMacro(IncludeChildren, bool);

protected:
  vtkLSTMeasureFeatures();
  ~vtkLSTMeasureFeatures() override;

  void Consume(const lst::plugin::GraphOnData& graph, vtkInformationVector* outputs,
               const lst::Monitor& monitor) override;
  std::string GetObstacle(const lst::plugin::GraphOnData& /*graph*/) const override { return ""; }
  void ConsumeDistributed(const lst::plugin::GraphOnData& graph, lst::plugin::DistributedInput& input,
                          vtkDataObject* given, vtkInformationVector* outputs, const lst::Monitor& monitor) override;
  bool IsLabelled(int /*port*/) const override { return true; }

private:
  std::vector<std::string> Arrays;
  bool IncludeChildren = true;
};
