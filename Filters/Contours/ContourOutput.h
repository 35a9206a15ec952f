// Internal. Contours as a data set.
#pragma once

#include "Contours/Chooser.h"

class vtkPolyData;

namespace lst::plugin {

void writeContours(const GraphOnData& graph, const std::vector<ArcAtValue>& chosen, vtkPolyData* output,
                   const Monitor& monitor);

} // namespace lst::plugin
