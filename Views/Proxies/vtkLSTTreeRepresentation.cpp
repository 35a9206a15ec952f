#include "vtkLSTTreeRepresentation.h"

#include "ArcsData/ArcsReader.h"
#include "Execution/ThreadLimit.h"
#include "Model/GraphReducer.h"

#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointSet.h>

#include <algorithm>
#include <cmath>

vtkStandardNewMacro(vtkLSTTreeRepresentation);

namespace {

std::unique_ptr<lst::view::GraphReducer> reducerOf(vtkDataObject* arcs) {
  lst::frontend::StoredGraph stored = lst::plugin::readArcs(arcs);
  lst::view::GraphOrigin origin = {stored.source.fingerprint, stored.source.choice.coordinate >= 0};
  // The first points of an Arcs data set are the nodes.
  if (auto* lines = vtkPointSet::SafeDownCast(arcs);
      lines && lines->GetNumberOfPoints() >= vtkIdType(stored.simplified.graph.nodes.size()))
    origin.placeOfNode = [points = vtkSmartPointer<vtkPoints>(lines->GetPoints())](lst::NodeId node) {
      lst::view::Place place = {};
      points->GetPoint(node, place.data());
      return place;
    };
  return std::make_unique<lst::view::GraphReducer>(std::move(stored.simplified), stored.source.fieldName, origin);
}

} // namespace

vtkLSTTreeRepresentation::vtkLSTTreeRepresentation() {
  this->Revision.Modified();
}

vtkLSTTreeRepresentation::~vtkLSTTreeRepresentation() = default;

void vtkLSTTreeRepresentation::SetMaximumBranches(int count) {
  if (count != this->MaximumBranches) {
    this->MaximumBranches = std::max(count, 1);
    this->MarkModified();
  }
}

void vtkLSTTreeRepresentation::SetRankBy(int measure) {
  if (measure != this->RankBy) {
    this->RankBy = std::clamp(measure, 0, int(lst::Measure::Hypervolume));
    this->MarkModified();
  }
}

void vtkLSTTreeRepresentation::AddRevealedBranch(double key) {
  if (std::abs(key) < 0x1p53)
    this->RevealedBranches.push_back(std::int64_t(key));
  this->MarkModified();
}

void vtkLSTTreeRepresentation::ClearRevealedBranches() {
  this->RevealedBranches.clear();
  this->MarkModified();
}

vtkDoubleArray* vtkLSTTreeRepresentation::GetMainFeatures() {
  lst::view::Question question;
  question.revision = this->Revision.GetMTime();
  question.wantsFeatures = true;
  this->MainFeatures = vtkSmartPointer<vtkDoubleArray>::New();
  for (const auto [arc, value] : this->Reply(question).picks) {
    this->MainFeatures->InsertNextValue(arc);
    this->MainFeatures->InsertNextValue(value);
  }
  return this->MainFeatures;
}

int vtkLSTTreeRepresentation::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  // A client of a remote server has no input.
  info->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), 1);
  return 1;
}

int vtkLSTTreeRepresentation::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                          vtkInformationVector* outputs) {
  vtkDataObject* arcs = inputs[0]->GetNumberOfInformationObjects() > 0 ? vtkDataObject::GetData(inputs[0]) : nullptr;
  this->Problem.clear();
  this->Revision.Modified();
  if (!arcs || arcs->GetMTime() != this->GraphTime)
    this->Reducer.reset();
  try {
    if (arcs && !this->Reducer) {
      lst::plugin::withinThreadLimit([&] { this->Reducer = reducerOf(arcs); });
      this->GraphTime = arcs->GetMTime();
    }
    if (this->Reducer)
      this->Reduce();
  } catch (const std::exception& error) {
    this->Reducer.reset();
    this->Problem = dynamic_cast<const std::bad_alloc*>(&error)
                        ? "There is too little memory to draw this graph. Simplify it first."
                        : error.what();
    vtkErrorMacro(<< this->Problem);
  }
  return this->Superclass::RequestData(request, inputs, outputs);
}

void vtkLSTTreeRepresentation::Reduce() {
  lst::plugin::withinThreadLimit([&] {
    this->Reducer->keep(this->MaximumBranches, lst::Measure(this->RankBy), this->RevealedBranches,
                        {this->NoiseHeight, this->NoiseShare});
  });
  this->Revision.Modified();
}

lst::view::Answer vtkLSTTreeRepresentation::Reply(const lst::view::Question& question) {
  if (question.noise && *question.noise != lst::view::NoiseLevel{this->NoiseHeight, this->NoiseShare}) {
    this->NoiseHeight = question.noise->height;
    this->NoiseShare = question.noise->shareOfRange;
    if (this->Reducer && this->Reducer->reduced().graph.kind == lst::GraphKind::Betti)
      this->Reduce();
  }
  lst::view::Answer answer;
  if (this->Reducer)
    lst::plugin::withinThreadLimit([&] { answer = this->Reducer->answer(question); });
  answer.revision = this->Revision.GetMTime();
  if (this->Reducer && answer.revision != question.revision)
    answer.reduced = this->Reducer->reduced();
  answer.reduced.problem = this->Problem;
  return answer;
}
