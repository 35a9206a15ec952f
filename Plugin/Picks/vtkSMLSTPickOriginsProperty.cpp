#include "vtkSMLSTPickOriginsProperty.h"

#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkSMProxy.h>

vtkStandardNewMacro(vtkSMLSTPickOriginsProperty);

void vtkSMLSTPickOriginsProperty::SaveStateValues(vtkPVXMLElement* element) {
  // Taking the values over itself would make saving run the filter again.
  vtkNew<vtkSMLSTPickOriginsProperty> current;
  if (vtkSMProxy* filter = this->GetParent()) {
    vtkSMProperty* information = filter->GetProperty("PickOriginsInfo");
    filter->UpdatePropertyInformation(information);
    current->Copy(information);
  }
  current->vtkSMDoubleVectorProperty::SaveStateValues(element);
}
