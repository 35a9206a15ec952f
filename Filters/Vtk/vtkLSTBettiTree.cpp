#include "vtkLSTBettiTree.h"

#include "ArcsData/Columns.h"
#include "Input/Input.h"
#include "lst/frontend/Piecewise.h"

#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

vtkStandardNewMacro(vtkLSTBettiTree);

namespace {
constexpr int curvesPort = 3;
}

vtkLSTBettiTree::vtkLSTBettiTree() {
  this->DeclareOutput(curvesPort, "vtkTable");
}

vtkLSTBettiTree::~vtkLSTBettiTree() = default;

lst::Graph vtkLSTBettiTree::ComputeGraph(const lst::plugin::Input& input, std::span<int> segmentation,
                                         const lst::Monitor& monitor) {
  lst::BettiTree tree = lst::bettiTree(input.domain(), lst::Interpolation(this->Interpolation), segmentation, monitor);
  this->Accept(tree);
  return std::move(tree.graph);
}

lst::plugin::PiecewiseTask vtkLSTBettiTree::GetPiecewiseTask() const {
  return {lst::GraphKind::Betti, lst::Interpolation(this->Interpolation)};
}

void vtkLSTBettiTree::Accept(const lst::BettiTree& tree) {
  if (const std::string warning = lst::frontend::bettiWarning(tree); !warning.empty())
    this->Warn(warning);
  this->Curves = vtkSmartPointer<vtkTable>::New();
  lst::plugin::VtkTable rows(this->Curves->GetRowData());
  writeBettiCurves(tree.curves, rows);
}

void vtkLSTBettiTree::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                              const lst::Monitor& monitor) {
  this->Superclass::Compute(inputs, outputs, monitor);
  if (this->Curves)
    vtkTable::GetData(outputs, curvesPort)->ShallowCopy(this->Curves);
}

void vtkLSTBettiTree::Forget() {
  this->Superclass::Forget();
  this->Curves = nullptr;
}
