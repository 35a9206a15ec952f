#pragma once

#include "vtkLSTAlgorithm.h"

#include <memory>

#ifndef __VTK_WRAP__
namespace lst::frontend {
struct GraphSource;
class PreparedData;
} // namespace lst::frontend
namespace lst::plugin {
class GraphOnData;
class PieceInput;
class StreamReader;
class TimeSteps;
} // namespace lst::plugin
#endif

/// The base of the filters that take data on input port 0, and the Arcs of its graph on input port 1.
/// A subclass needs only Consume: on several ranks the data is then gathered on the first, with a warning.
class VTKLEVELSETTOPOLOGYFILTERS_EXPORT vtkLSTArcsConsumer : public vtkLSTAlgorithm {
public:
  vtkAbstractTypeMacro(vtkLSTArcsConsumer, vtkLSTAlgorithm);

  /// The Arcs output of a graph filter, or a file saved from one. It also says which array is the field.
  void SetGraphConnection(vtkAlgorithmOutput* arcs) { this->SetInputConnection(1, arcs); }
  void SetGraphData(vtkDataObject* arcs) { this->SetInputDataObject(1, arcs); }

protected:
  vtkLSTArcsConsumer();
  ~vtkLSTArcsConsumer() override;

  /// Fills the outputs. Not called for an empty graph.
  virtual void Consume(const lst::plugin::GraphOnData& graph, vtkInformationVector* outputs,
                       const lst::Monitor& monitor) = 0;
  /// On several ranks: what needs the whole input on the first. If it is empty, all ranks get ConsumeDistributed.
  virtual std::string GetObstacle(const lst::plugin::GraphOnData& /*graph*/) const { return "this filter"; }
  /// The graph is on the first rank alone, and has no input().
  virtual void ConsumeDistributed(const lst::plugin::GraphOnData& /*graph*/, lst::plugin::DistributedInput& /*input*/,
                                  vtkDataObject* /*given*/, vtkInformationVector* /*outputs*/,
                                  const lst::Monitor& /*monitor*/) {}
#ifndef __VTK_WRAP__
  /// In MiB. If it is not 0, and the graph has no obstacle, a larger input goes to ConsumeStreamed.
  virtual double GetLimitInUse() const {
    return 0;
  }
  /// The MemoryLimit of the filter that makes the graph, or 0.
  double GetLimitOfGraph() const;
  /// Whether LookThroughTime would read anything.
  virtual bool ReadsOtherTimes() const {
    return false;
  }
  /// The graph has no input().
  virtual void ConsumeStreamed(const lst::plugin::GraphOnData& /*graph*/, lst::plugin::PieceInput& /*input*/,
                               vtkInformationVector* /*outputs*/, const lst::Monitor& /*monitor*/) {}
  /// All ranks call it, and the first is given the whole data of that time.
  using StepReader = std::function<void(double time, const std::function<void(const lst::frontend::PreparedData&)>&)>;
  /// All ranks get this before the graph is consumed. The graph is on the first alone.
  virtual void LookThroughTime(const lst::plugin::GraphOnData& /*graph*/, const lst::plugin::TimeSteps& /*steps*/,
                               const StepReader& /*read*/, const lst::Monitor& /*monitor*/) {}
#endif

  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs, const lst::Monitor& monitor) override;
  bool StreamsInput() const override {
    return this->GetLimitInUse() > 0 && !this->IsOnRanks();
  }
  void Forget() override;
  void ForgetInput(int port) override;

private:
  /// Returns false if the input is to be read whole, and then sets Whole.
  bool Stream(std::string obstacle, vtkInformationVector* outputs, const lst::Monitor& monitor);
  void ReadData(vtkDataObject* data, const lst::Monitor& monitor);
  /// A graph that was computed from pieces names the points by their global ids, or counts through the pieces. This
  /// is the data with those ids, or null.
  vtkSmartPointer<vtkDataObject> Renumbered(vtkDataObject* data, const lst::Monitor& monitor);
  void OfferOtherTimes(vtkDataObject* data, const lst::Monitor& monitor);

  /// The field that the data was read for.
  std::unique_ptr<lst::frontend::GraphSource> Source;
  std::unique_ptr<lst::plugin::GraphOnData> Graph;
  std::unique_ptr<lst::plugin::DistributedInput> Distributed;
  /// Under a limit, one of these is set.
  std::unique_ptr<lst::plugin::StreamReader> Reader;
  vtkSmartPointer<vtkDataObject> Whole;
  double StreamedLimit = 0;
  bool NeedsRenumbering = false;
};
