// Internal. The steps of PreparedData for a grid that wraps around, or whose samples are voxels.
#pragma once

#include "lst/frontend/PreparedData.h"

namespace lst::internal {

/// Does nothing unless the choice is periodic or has voxels. Then it checks that the data is one grid, and tells the
/// positions of its wraps. Voxels of a cell array become the points of a smaller grid, at the cells' centres.
void applyGridOptions(RawData& data, const FieldChoice& choice, const Monitor& monitor);

/// Gives the points in the first and last layer of a periodic axis the mean of the cells at both ends.
void averageAcrossWraps(const RawData& data, const FieldChoice& choice, const Field& cellValues,
                        std::span<double> means, const Monitor& monitor);

/// A periodic grid with merged points, such as a globe's poles, as explicit simplices. Points keep their ids, so the
/// positions still know which simplices wrap.
class MergedWrappedGrid {
public:
  MergedWrappedGrid(const Grid& grid, const Field& field, std::span<const Index> representatives,
                    const Monitor& monitor);

  Simplices simplices() const { return {width_, std::span<const std::int64_t>(rows_)}; }
  Id cellOf(Id simplex) const { return cells_[simplex]; }

private:
  int width_ = 1;
  Buffer<std::int64_t> rows_;
  Buffer<Id> cells_;
};

/// The input's cell at a voxel.
Id cellAtVoxel(const Domain& domain, bool samplesAreCells, Id voxel);

/// The valid points of a grid that no simplex is left for; with `counts`, only those that it accepts.
Id countDroppedPoints(const Domain& domain, const Monitor& monitor, const std::function<bool(Index)>& counts = {});
/// It `goesOn` from the last of `warnings` where that is about NaN.
void warnOfDroppedPoints(Id count, bool goesOn, std::vector<std::string>& warnings);

} // namespace lst::internal
