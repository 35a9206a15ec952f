#include "vtkSMLSTUntracedProperty.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMLSTUntracedProperty);
