#pragma once

#include "vtkLSTArcsConsumer.h"

#include <vtkSmartPointer.h>

#include <vector>

class vtkDoubleArray;

#ifndef __VTK_WRAP__
namespace lst::frontend {
class Chooser;
struct ChosenArcs;
class PickFollower;
} // namespace lst::frontend
#endif

/// Single contours, traced from the arcs of a graph. Output 0 has the contours, and output 1 the regions.
class VTKLEVELSETTOPOLOGYFILTERS_EXPORT vtkLSTExtractContours : public vtkLSTArcsConsumer {
public:
  static vtkLSTExtractContours* New();
  vtkTypeMacro(vtkLSTExtractContours, vtkLSTArcsConsumer);

  /// Asks for every contour of the graph at this value.
  void AddIsovalue(double value);
  void ClearIsovalues();

  /// Asks for the contour of one arc. When the time changes the pick follows that contour, until ClearPicks.
  void AddPick(double arcId, double value);
  /// Appends to the flat list of arc ids and values.
  void AddPickNumber(double number);
  void ClearPicks();

  /// For saving and restoring what the picks mean: triples of a pick's id, its value and its unsimplified arc.
  vtkDoubleArray* GetPickOrigins();
  void AddPickOrigin(double arcId, double value, double originalArcId);

  /// For saving and restoring where the picks began to follow their contours: six numbers a pick.
  vtkDoubleArray* GetPickStarts();
  void AddPickStart(const double numbers[6]); // NOLINT(modernize-avoid-c-arrays): VTK's wrappers need the size
  void ClearPickStarts();

  /// Asks for the contour of a branch just beside its saddle.
  void AddBranch(int branchId);
  void ClearBranches();

  /// Whether contours are closed along the domain's boundary. Off by default.
  void SetCap(bool on);
  vtkGetMacro(Cap, bool);

  /// Asks for the solid that the arc sweeps out.
  void AddRegion(int arcId);
  void ClearRegions();

  /// Whether a pick or a region that the graph does not hold gives a warning. On by default.
  vtkSetMacro(WarnOfSkipped, bool);
  vtkGetMacro(WarnOfSkipped, bool);

  /// In MiB. An input that would take more is read piece by piece. 0, the default, takes the graph filter's limit.
  vtkSetMacro(MemoryLimit, double);
  vtkGetMacro(MemoryLimit, double);

protected:
  vtkLSTExtractContours();
  ~vtkLSTExtractContours() override;

  void Consume(const lst::plugin::GraphOnData& graph, vtkInformationVector* outputs,
               const lst::Monitor& monitor) override;
  std::string GetObstacle(const lst::plugin::GraphOnData& graph) const override;
  void ConsumeDistributed(const lst::plugin::GraphOnData& graph, lst::plugin::DistributedInput& input,
                          vtkDataObject* given, vtkInformationVector* outputs, const lst::Monitor& monitor) override;
#ifndef __VTK_WRAP__
  double GetLimitInUse() const override {
    return this->MemoryLimit != 0 ? this->MemoryLimit : this->GetLimitOfGraph();
  }
  bool ReadsOtherTimes() const override {
    return !this->Picks.empty();
  }
  void ConsumeStreamed(const lst::plugin::GraphOnData& graph, lst::plugin::PieceInput& input,
                       vtkInformationVector* outputs, const lst::Monitor& monitor) override;
  void LookThroughTime(const lst::plugin::GraphOnData& graph, const lst::plugin::TimeSteps& steps,
                       const StepReader& read, const lst::Monitor& monitor) override;
#endif

private:
#ifndef __VTK_WRAP__
  lst::frontend::ChosenArcs Choose(const lst::plugin::GraphOnData& graph, const lst::Monitor& monitor);
#endif

  std::vector<double> Isovalues;
  std::vector<double> Picks;
  std::vector<int> Regions;
  bool WarnOfSkipped = true;
  std::vector<int> Branches;
  bool Cap = false;
  double MemoryLimit = 0;
  vtkSmartPointer<vtkDoubleArray> PickOrigins;
  std::unique_ptr<lst::frontend::Chooser> Chooser;
  vtkSmartPointer<vtkDoubleArray> PickStarts;
  std::unique_ptr<lst::frontend::PickFollower> Follower;
  bool IsFollowing = false;
  /// The last change of the data's pipeline that the follower knows of.
  vtkMTimeType FollowedChange = 0;
};
