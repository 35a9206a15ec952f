#include "Contours/GraphOnData.h"

#include <vtkDataObject.h>

namespace lst::plugin {
namespace {

[[noreturn]] void throwOtherData(const std::string& cause) {
  throw Error("The Graph was not computed from this Input. Set Input to the data that the graph filter was applied to, "
              "or compute the graph again. " +
              cause);
}

} // namespace

bool GraphOnData::update(vtkDataObject* data, vtkDataObject* arcs, const Monitor& monitor) {
  if (!arcs || arcs->GetMTime() != arcsTime_) {
    stored_ = readArcs(arcs, monitor);
    index_ = std::make_unique<ArcIndex>(stored_.simplified);
    arcsTime_ = arcs->GetMTime();
  }
  if (stored_.simplified.graph.nodes.empty())
    return false;
  if (!input_ || !input_->isCurrent(data, stored_.source.choice)) {
    input_.reset();
    try {
      input_ = std::make_unique<Input>(data, stored_.source.choice, monitor);
    } catch (const Error& error) {
      throwOtherData(error.what());
    }
  }
  if (input_->fingerprint(monitor) != stored_.source.fingerprint)
    throwOtherData("The cells or the values of '" + stored_.source.fieldName + "' differ.");
  return true;
}

} // namespace lst::plugin
