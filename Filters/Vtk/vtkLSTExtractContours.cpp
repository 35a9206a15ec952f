#include "vtkLSTExtractContours.h"

#include "Distributed/DistributedInput.h"
#include "Extraction/ContourOutput.h"
#include "Extraction/PieceOutput.h"
#include "Extraction/SimplexOutput.h"
#include "Streaming/TimeSteps.h"
#include "lst/frontend/PickFollower.h"

#include <vtkDoubleArray.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

vtkStandardNewMacro(vtkLSTExtractContours);

vtkLSTExtractContours::vtkLSTExtractContours()
    : Chooser(std::make_unique<lst::plugin::Chooser>()), Follower(std::make_unique<lst::plugin::PickFollower>()) {
  this->DeclareOutput(1, "vtkUnstructuredGrid");
}

vtkLSTExtractContours::~vtkLSTExtractContours() = default;

void vtkLSTExtractContours::AddIsovalue(double value) {
  this->Isovalues.push_back(value);
  this->OutputsModified();
}

void vtkLSTExtractContours::ClearIsovalues() {
  this->Isovalues.clear();
  this->OutputsModified();
}

void vtkLSTExtractContours::AddPick(double arcId, double value) {
  this->AddPickNumber(arcId);
  this->AddPickNumber(value);
}

void vtkLSTExtractContours::AddPickNumber(double number) {
  this->Picks.push_back(number);
  this->OutputsModified();
}

void vtkLSTExtractContours::ClearPicks() {
  this->Picks.clear();
  this->Follower->restart();
  this->OutputsModified();
}

vtkDoubleArray* vtkLSTExtractContours::GetPickOrigins() {
  this->PickOrigins = vtkSmartPointer<vtkDoubleArray>::New();
  auto arcs = this->Chooser->originals();
  for (const auto& [pick, followed] : this->Follower->arcs())
    arcs[pick] = followed.arc;
  for (const auto& [pick, original] : arcs)
    for (const double number : {pick.first, pick.second, double(original)})
      this->PickOrigins->InsertNextValue(number);
  return this->PickOrigins;
}

void vtkLSTExtractContours::AddPickOrigin(double arcId, double value, double originalArcId) {
  this->Chooser->remember({arcId, value}, originalArcId);
  this->OutputsModified();
}

vtkDoubleArray* vtkLSTExtractContours::GetPickStarts() {
  this->PickStarts = vtkSmartPointer<vtkDoubleArray>::New();
  for (const auto& [arc, value, time, identity, vertex, neighbour] : this->Follower->starts())
    for (const double number : {arc, value, time, identity, vertex, neighbour})
      this->PickStarts->InsertNextValue(number);
  return this->PickStarts;
}

void vtkLSTExtractContours::AddPickStart(const double* numbers) {
  this->Follower->giveStart({numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]});
  this->OutputsModified();
}

void vtkLSTExtractContours::ClearPickStarts() {
  this->Follower->clearGivenStarts();
}

void vtkLSTExtractContours::AddBranch(int branchId) {
  this->Branches.push_back(branchId);
  this->OutputsModified();
}

void vtkLSTExtractContours::ClearBranches() {
  this->Branches.clear();
  this->OutputsModified();
}

void vtkLSTExtractContours::SetCap(bool on) {
  this->SetOutputProperty(this->Cap, on);
}

void vtkLSTExtractContours::AddRegion(int arcId) {
  this->Regions.push_back(arcId);
  this->OutputsModified();
}

void vtkLSTExtractContours::ClearRegions() {
  this->Regions.clear();
  this->OutputsModified();
}

void vtkLSTExtractContours::LookThroughTime(const lst::plugin::GraphOnData& graph, const lst::plugin::TimeSteps& steps,
                                            const StepReader& read, const lst::Monitor& monitor) {
  lst::plugin::Ranks& ranks = this->GetRunContext(monitor).ranks;
  this->IsFollowing = ranks.any(ranks.isFirst() && steps.variesInTime());
  if (!this->IsFollowing) {
    this->Follower = std::make_unique<lst::plugin::PickFollower>();
    return;
  }
  lst::plugin::PickFollower& follower = *this->Follower;
  if (steps.lastChange() != this->FollowedChange)
    follower.forgetWays();
  if (ranks.isFirst())
    follower.begin(graph.stored(), graph.index(), this->Picks, steps.times(), steps.now());
  for (std::optional<double> first;;) {
    const auto time = ranks.fromAll(ranks.isFirst() ? follower.nextTime() : std::nullopt).front();
    if (!time)
      break;
    first = first.value_or(*time);
    if (*first != steps.now())
      this->UpdateProgress(0.5 * (1 - std::abs(*time - steps.now()) / std::abs(*first - steps.now())));
    read(*time, [&](const lst::plugin::PreparedData& data) { follower.visit(*time, data, monitor); });
  }
  this->FollowedChange = steps.lastChange();
}

lst::plugin::ChosenArcs vtkLSTExtractContours::Choose(const lst::plugin::GraphOnData& graph,
                                                      const lst::Monitor& monitor) {
  lst::plugin::ChosenArcs choice =
      this->Chooser->choose(graph.stored(), graph.index(), this->Picks, this->Isovalues, this->Regions, this->Branches,
                            monitor, this->Follower->arcs());
  if (this->IsFollowing)
    this->Follower->start(this->Chooser->originals());
  if (this->WarnOfSkipped) {
    this->Warn(choice.warning);
    this->Warn(this->Follower->warning());
  }
  return choice;
}

void vtkLSTExtractContours::Consume(const lst::plugin::GraphOnData& graph, vtkInformationVector* outputs,
                                    const lst::Monitor& monitor) {
  const lst::plugin::ChosenArcs choice = this->Choose(graph, monitor);
  if (const std::string warning = writeContours(graph, choice, this->Cap, vtkPolyData::GetData(outputs, 0), monitor);
      !warning.empty())
    this->Warn(warning);
  if (!choice.regions.empty())
    writeRegions(graph, choice.regions, vtkUnstructuredGrid::GetData(outputs, 1), monitor);
}

std::string vtkLSTExtractContours::GetObstacle(const lst::plugin::GraphOnData& graph) const {
  if (!(this->MemoryLimit >= 0))
    throw lst::Error(
        "MemoryLimit cannot be negative or NaN. Set it to a number of MiB, or to 0 for that of the graph.");
  if (graph.simplified().graph.interpolation == lst::Interpolation::Trilinear)
    return "trilinear contours";
  return this->Cap ? "capping" : "";
}

void vtkLSTExtractContours::ConsumeDistributed(const lst::plugin::GraphOnData& graph,
                                               lst::plugin::DistributedInput& input, vtkDataObject* /*given*/,
                                               vtkInformationVector* outputs, const lst::Monitor& monitor) {
  this->ConsumeStreamed(graph, input, outputs, monitor);
}

void vtkLSTExtractContours::ConsumeStreamed(const lst::plugin::GraphOnData& graph, lst::plugin::PieceInput& input,
                                            vtkInformationVector* outputs, const lst::Monitor& monitor) {
  const lst::plugin::RunContext context = this->GetRunContext(monitor);
  const lst::plugin::ChosenArcs choice =
      context.ranks.isFirst() ? this->Choose(graph, monitor) : lst::plugin::ChosenArcs();
  writeFromPieces(context, input, graph.simplified(), choice, vtkPolyData::GetData(outputs, 0),
                  vtkUnstructuredGrid::GetData(outputs, 1));
}
