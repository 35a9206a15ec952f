#include "vtkLSTTreeView.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLSTTreeView);
