#pragma once

#include "vtkLSTFieldFilter.h"

#ifndef __VTK_WRAP__
#include <span>
#endif

namespace lst {
struct BettiTree;
struct Graph;
} // namespace lst

#ifndef __VTK_WRAP__
namespace lst::frontend {
struct GraphStyle;
struct PiecewiseTask;
} // namespace lst::frontend
namespace lst::plugin {
class PiecewiseRunner;
} // namespace lst::plugin
#endif

/// The base of the filters that give a graph. The ports are 0 Arcs, 1 Nodes and 2 Segmentation.
///
/// The graph is kept between runs, so a new simplification or embedding does not compute it again.
/// A subclass needs only ComputeGraph: on several ranks the input is then gathered, and it cannot be streamed.
class VTKLEVELSETTOPOLOGYFILTERS_EXPORT vtkLSTGraphFilter : public vtkLSTFieldFilter {
public:
  vtkAbstractTypeMacro(vtkLSTGraphFilter, vtkLSTFieldFilter);

  /// Whether port 2 gets the point array ArcId. On by default.
  virtual void SetComputeSegmentation(bool on) { this->SetOutputProperty(this->ComputeSegmentation, on); }
  vtkGetMacro(ComputeSegmentation, bool);

  /// 0 none (the default), 1 persistence, 2 volume, 3 hypervolume.
  virtual void SetSimplifyBy(int measure);
  virtual int GetSimplifyByMinValue() { return 0; }
  virtual int GetSimplifyByMaxValue() { return 3; }
  vtkGetMacro(SimplifyBy, int);

  /// Removes the features whose measure is at most this fraction of the whole.
  virtual void SetThreshold(double fraction) { this->SetOutputProperty(this->Threshold, fraction); }
  vtkGetMacro(Threshold, double);

  /// Keeps at most this many branches; 0, the default, is no limit.
  virtual void SetKeepBranches(int count) { this->SetOutputProperty(this->KeepBranches, count); }
  vtkGetMacro(KeepBranches, int);

  /// A branch stays only if, with all that hangs on it, it reaches all three. They are in the data's own units.
  virtual void SetMinimumPersistence(double height) { this->SetOutputProperty(this->MinimumPersistence, height); }
  vtkGetMacro(MinimumPersistence, double);
  virtual void SetMinimumVolume(double volume) { this->SetOutputProperty(this->MinimumVolume, volume); }
  vtkGetMacro(MinimumVolume, double);
  virtual void SetMinimumPoints(int count) { this->SetOutputProperty(this->MinimumPoints, count); }
  vtkGetMacro(MinimumPoints, int);

  /// 0, the default, removes the highest and the lowest value last. 1 goes by each leaf's measure alone.
  virtual void SetRanking(int rule) { this->SetOutputProperty(this->Ranking, rule > 0 ? 1 : 0); }
  vtkGetMacro(Ranking, int);

  /// 0 straight (the default), 1 through the contours' centres, 2 a drawing in the plane.
  virtual void SetEmbedding(int embedding);
  virtual int GetEmbeddingMinValue() { return 0; }
  virtual int GetEmbeddingMaxValue() { return 2; }
  vtkGetMacro(Embedding, int);

  /// In MiB; 0, the default, is none. An input that would take more is streamed, and then leaves port 2 empty.
  vtkSetMacro(MemoryLimit, double);
  vtkGetMacro(MemoryLimit, double);

  /// The number of pieces in which a mesh was streamed, else 1.
  int GetStreamedPieceCount() const;

  /// How many times the filter has computed its graph, as against reusing it.
  vtkGetMacro(ComputationCount, int);

  /// After a run on one thread: the seconds of it that unlimited threads would have saved. The rest is its span.
  vtkGetMacro(ParallelSeconds, double);

protected:
  vtkLSTGraphFilter();
  ~vtkLSTGraphFilter() override;

#ifndef __VTK_WRAP__
  /// `segmentation` is empty, or has room for an arc id a point.
  virtual lst::Graph ComputeGraph(const lst::plugin::Input& input, std::span<int> segmentation,
                                  const lst::Monitor& monitor) = 0;
  /// What ComputeGraph would compute, for an input that no process holds whole.
  virtual lst::frontend::PiecewiseTask GetPiecewiseTask() const;
  /// The warning that the loops of a new graph deserve, if any.
  virtual std::string DescribeLoops(const lst::Graph& /*graph*/) const {
    return {};
  }
  /// Sees each graph that was computed for that task.
  virtual void Accept(const lst::BettiTree& /*tree*/) {}
#endif
  /// The setter of a property that ComputeGraph reads. Unlike vtkSetMacro it keeps the input as it was prepared.
  void SetGraphProperty(int& property, int value, int highest);

  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs, const lst::Monitor& monitor) override;
  void Forget() override;
  bool StreamsInput() const override {
    return this->MemoryLimit > 0 && !this->IsOnRanks();
  }
  bool IsLabelled(int port) const override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

private:
#ifndef __VTK_WRAP__
  void ComputeWhole(vtkDataObject* data, const lst::frontend::GraphStyle& style, vtkInformationVector* outputs,
                    const lst::Monitor& monitor);
  void ComputePiecewise(vtkDataObject* data, const lst::frontend::GraphStyle& style, vtkInformationVector* outputs,
                        const lst::Monitor& monitor);

  std::unique_ptr<lst::plugin::PiecewiseRunner> Piecewise;
#endif
  bool ComputeSegmentation = true;
  int SimplifyBy = 0;
  double Threshold = 0;
  int KeepBranches = 0;
  double MinimumPersistence = 0;
  double MinimumVolume = 0;
  int MinimumPoints = 0;
  int Ranking = 0;
  int Embedding = 0;
  double MemoryLimit = 0;
  int ComputationCount = 0;
  double ParallelSeconds = 0;

  struct Cache;
  std::unique_ptr<Cache> Cached;
};
