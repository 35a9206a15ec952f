#include "vtkLSTMeasureFeatures.h"

#include "Extraction/FeatureOutput.h"

#include <vtkObjectFactory.h>
#include <vtkTable.h>

vtkStandardNewMacro(vtkLSTMeasureFeatures);

vtkLSTMeasureFeatures::vtkLSTMeasureFeatures() {
  this->DeclareOutput(0, "vtkTable");
  this->DeclareOutput(1, LikeInput);
}

vtkLSTMeasureFeatures::~vtkLSTMeasureFeatures() = default;

void vtkLSTMeasureFeatures::AddArray(const char* name) {
  if (name && *name != '\0')
    this->Arrays.emplace_back(name);
  this->OutputsModified();
}

void vtkLSTMeasureFeatures::ClearArrays() {
  this->Arrays.clear();
  this->OutputsModified();
}

void vtkLSTMeasureFeatures::SetIncludeChildren(bool on) {
  this->SetOutputProperty(this->IncludeChildren, on);
}

void vtkLSTMeasureFeatures::Consume(const lst::plugin::GraphOnData& graph, vtkInformationVector* outputs,
                                    const lst::Monitor& monitor) {
  writeFeatures(graph, this->Arrays, this->IncludeChildren, vtkTable::GetData(outputs, 0),
                vtkDataObject::GetData(outputs, 1), monitor);
}

void vtkLSTMeasureFeatures::ConsumeDistributed(const lst::plugin::GraphOnData& graph,
                                               lst::plugin::DistributedInput& input, vtkDataObject* given,
                                               vtkInformationVector* outputs, const lst::Monitor& monitor) {
  writeFeaturesOnRanks(this->GetRunContext(monitor), input, given, graph.simplified(), this->Arrays,
                       this->IncludeChildren, vtkTable::GetData(outputs, 0), vtkDataObject::GetData(outputs, 1));
}
