#include "vtkLSTPicksProperty.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLSTPicksProperty);

bool vtkLSTPicksProperty::ReadXMLAttributes(vtkSIProxy* proxy, vtkPVXMLElement* element) {
  const bool read = this->Superclass::ReadXMLAttributes(proxy, element);
  this->NumberOfElementsPerCommand = 1;
  return read;
}
