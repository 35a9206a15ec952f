#include "vtkLSTArcsConsumer.h"

#include "Contours/GraphOnData.h"

#include <vtkDataObject.h>

vtkLSTArcsConsumer::vtkLSTArcsConsumer() {
  this->SetNumberOfInputPorts(2);
}

vtkLSTArcsConsumer::~vtkLSTArcsConsumer() = default;

void vtkLSTArcsConsumer::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                 const lst::Monitor& monitor) {
  if (!this->Graph)
    this->Graph = std::make_unique<lst::plugin::GraphOnData>();
  if (this->Graph->update(vtkDataObject::GetData(inputs[0]), vtkDataObject::GetData(inputs[1]), monitor))
    this->Consume(*this->Graph, outputs, monitor);
}

void vtkLSTArcsConsumer::Forget() {
  this->Graph.reset();
}
