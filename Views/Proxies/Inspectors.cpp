#include "Proxies/Inspectors.h"

#include "Proxies/CellCorners.h"

#include <vtkBox.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkGenericCell.h>
#include <vtkIntArray.h>
#include <vtkMath.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>
#include <set>

namespace lst::view {
namespace {

using DataSets = std::vector<vtkDataSet*>;
using Corners = std::array<Place, 3>;

struct Extent {
  Place low = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Place high = {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(const Extent& other) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], other.low[axis]);
      high[axis] = std::max(high[axis], other.high[axis]);
    }
  }
};

Extent extentOf(const Corners& corners) {
  Extent extent;
  for (const Place& corner : corners)
    extent.add({corner, corner});
  return extent;
}

std::span<const int> intsOf(vtkFieldData* arrays, const char* name) {
  auto* array = vtkIntArray::SafeDownCast(arrays->GetArray(name));
  return array ? std::span(array->GetPointer(0), array->GetNumberOfTuples()) : std::span<int>();
}

Pick sourceOfCell(vtkDataSet& data, vtkIdType cell) {
  vtkDataArray* arcs = data.GetCellData()->GetArray("ArcId");
  vtkDataArray* values = data.GetCellData()->GetArray("Isovalue");
  return arcs && values ? Pick{arcs->GetComponent(cell, 0), values->GetComponent(cell, 0)} : Pick();
}

/// Visits each run of cells with one ContourId: the data, that id, the first cell and the one past the last.
void forEachRun(const DataSets& dataSets, const auto& visit) {
  for (vtkDataSet* data : dataSets) {
    const std::span<const int> ids = intsOf(data->GetCellData(), "ContourId");
    for (auto first = ids.begin(), end = first; first != ids.end(); first = end) {
      end = std::find_if(first, ids.end(), [&](int id) { return id != *first; });
      visit(*data, *first, vtkIdType(first - ids.begin()), vtkIdType(end - ids.begin()));
    }
  }
}

/// Those of an output of ExtractContours, read from its arrays. A call into VTK for each would slow down a drag.
class Triangles {
public:
  explicit Triangles(vtkDataSet& data) {
    auto* surface = vtkPolyData::SafeDownCast(&data);
    if (!surface || surface->GetNumberOfPolys() == 0)
      return;
    auto* places = vtkAOSDataArrayTemplate<double>::FastDownCast(surface->GetPoints()->GetData());
    auto* corners = vtkAOSDataArrayTemplate<std::int32_t>::FastDownCast(surface->GetPolys()->GetConnectivityArray());
    if (!places || !corners || corners->GetNumberOfValues() != 3 * surface->GetNumberOfPolys())
      return;
    places_ = places->GetPointer(0);
    corners_ = corners->GetPointer(0);
    firstCell_ = surface->GetNumberOfVerts() + surface->GetNumberOfLines();
  }

  /// Returns whether the cell is a triangle.
  bool read(vtkIdType cell, Corners& corners) const {
    if (!corners_ || cell < firstCell_)
      return false;
    for (int i = 0; i < 3; ++i)
      std::copy_n(places_ + std::size_t(3) * corners_[3 * (cell - firstCell_) + i], 3, corners[i].begin());
    return true;
  }

  /// Calls add(sum, corners) for the triangles among these cells, with a sum for each of the parts that it returns.
  template <class Sum>
  std::vector<Sum> sumUp(vtkIdType first, vtkIdType end, const Sum& zero, const auto& add) const {
    constexpr std::size_t partSize = 1 << 13;
    std::vector<Sum> parts((end - first + partSize - 1) / partSize);
    frontend::forEachChunk(end - first, partSize, {}, [&](std::size_t from, std::size_t to) {
      Sum sum = zero;
      Corners corners = {};
      for (std::size_t cell = from; cell < to; ++cell)
        if (read(first + vtkIdType(cell), corners))
          add(sum, corners);
      parts[from / partSize] = std::move(sum);
    });
    return parts;
  }

  std::array<double, 6> boundsOf(vtkIdType first, vtkIdType end) const {
    Extent all;
    for (const Extent& part : sumUp(first, end, all, [](Extent&sum, const Corners&one) { sum.add(extentOf(one)); }))
      all.add(part);
    return {all.low[0], all.high[0], all.low[1], all.high[1], all.low[2], all.high[2]};
  }

private:
  const double* places_ = nullptr;
  const std::int32_t* corners_ = nullptr;
  vtkIdType firstCell_ = 0;
};

std::vector<TracedContour> findTraced(const DataSets& dataSets, const std::vector<Pick>& wanted) {
  std::set<std::pair<double, double>> isWanted;
  for (const auto [arc, value] : wanted)
    isWanted.emplace(arc, value);
  std::vector<TracedContour> rows;
  forEachRun(dataSets, [&](vtkDataSet& data, int id, vtkIdType first, vtkIdType end) {
    const Pick source = sourceOfCell(data, first);
    if (!isWanted.contains({source.arc, source.value}))
      return;
    const Triangles triangles(data);
    Corners corners = {};
    TracedContour row = {id, source, end - first, triangles.read((first + end) / 2, corners)};
    // Uneven weights keep it off the grid's planes, where rays would graze the edges of other contours.
    for (int axis = 0; axis < 3; ++axis)
      row.sample[axis] = 0.2719 * corners[0][axis] + 0.3141 * corners[1][axis] + 0.414 * corners[2][axis];
    row.bounds = triangles.boundsOf(first, end);
    rows.push_back(row);
  });
  return rows;
}

void countCrossings(const Corners& corners, const Extent& extent, const Place& from, std::array<int, 6>& counts) {
  std::array<int, 3> spans = {};
  for (int axis = 0; axis < 3; ++axis)
    spans[axis] = int(extent.low[axis] < from[axis]) - int(extent.high[axis] < from[axis]);
  if (spans[0] + spans[1] + spans[2] < 2)
    return;
  for (int axis = 0; axis < 3; ++axis) {
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;
    if (spans[u] == 0 || spans[v] == 0)
      continue;
    std::array<double, 3> areas = {};
    double ahead = 0;
    for (int i = 0; i < 3; ++i) {
      const Place& a = corners[(i + 1) % 3];
      const Place& b = corners[(i + 2) % 3];
      areas[i] = (a[u] - from[u]) * (b[v] - from[v]) - (a[v] - from[v]) * (b[u] - from[u]);
      ahead += std::abs(areas[i]) * (corners[i][axis] - from[axis]);
    }
    if (std::ranges::min(areas) > 0 || std::ranges::max(areas) < 0)
      ++counts[2 * axis + int(ahead > 0)];
  }
}

std::vector<Crossings> findCrossings(const DataSets& dataSets, const std::vector<PlaceInContour>& places) {
  std::vector<Crossings> all;
  forEachRun(dataSets, [&](vtkDataSet& data, int id, vtkIdType first, vtkIdType end) {
    std::vector<Crossings> rows;
    for (std::size_t place = 0; place < places.size(); ++place)
      if (places[place].contourId == id)
        rows.push_back({place});
    const auto count = [&](std::vector<Crossings>& sums, const Corners& corners) {
      const Extent extent = extentOf(corners);
      for (Crossings& row : sums)
        countCrossings(corners, extent, places[row.place].place, row.counts);
    };
    // The client adds up the parts, as it does the ranks.
    if (!rows.empty())
      for (const std::vector<Crossings>& part : Triangles(data).sumUp(first, end, rows, count))
        all.insert(all.end(), part.begin(), part.end());
  });
  return all;
}

std::optional<SightHit> hitCell(vtkDataSet& data, vtkIdType id, const Sightline& line, vtkGenericCell* cell) {
  std::array<double, 6> bounds = {};
  data.GetCellBounds(id, bounds.data());
  for (int i = 0; i < 6; ++i)
    bounds[i] += i % 2 == 0 ? -line.tolerance : line.tolerance;
  SightHit hit;
  Place direction = {};
  vtkMath::Subtract(line.to.data(), line.from.data(), direction.data());
  if (!vtkBox::IntersectBox(bounds.data(), line.from.data(), direction.data(), hit.place.data(), hit.depth))
    return {};
  data.GetCell(id, cell);
  if (cell->GetCellDimension() < 2 && cell->GetNumberOfPoints() > 0 && cell->GetNumberOfPoints() <= 2) {
    cell->GetPoints()->GetPoint(0, hit.place.data());
    return hit;
  }
  Place inCell = {};
  int part = 0;
  if (!cell->IntersectWithLine(line.from.data(), line.to.data(), 1e-9, hit.depth, hit.place.data(), inCell.data(),
                               part))
    return {};
  return hit;
}

/// Rising. They include all whose box, widened by the tolerance, the line passes through.
std::vector<Id> cellsNear(vtkDataSet& data, const Sightline& line) {
  auto* set = vtkPointSet::SafeDownCast(&data);
  vtkDataArray* points = set && set->GetPoints() ? set->GetPoints()->GetData() : nullptr;
  Place direction = {};
  vtkMath::Subtract(line.to.data(), line.from.data(), direction.data());
  vtkMath::Normalize(direction.data());
  std::vector<Id> cells;
  std::mutex mutex;
  const auto search = [&](const auto* xyz) {
    CellCorners(data).forEachCell([&](Id cell, std::span<const Id> corners) {
      Extent box;
      for (const Id point : corners) {
        const Place place = {xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2]};
        box.add({place, place});
      }
      // The line passes a box only if it does so as seen along each axis.
      for (int axis = 0; axis < 3; ++axis) {
        const int u = (axis + 1) % 3;
        const int v = (axis + 2) % 3;
        const auto middle = [&](int i) { return (box.low[i] + box.high[i]) / 2 - line.from[i]; };
        const auto reach = [&](int i) { return box.high[i] - box.low[i] + 2 * line.tolerance; };
        if (std::abs(middle(u) * direction[v] - middle(v) * direction[u]) >
            reach(u) * std::abs(direction[v]) + reach(v) * std::abs(direction[u]))
          return;
      }
      const std::scoped_lock lock(mutex);
      cells.push_back(cell);
    });
    std::ranges::sort(cells);
  };
  if (auto* floats = vtkAOSDataArrayTemplate<float>::FastDownCast(points)) {
    search(floats->GetPointer(0));
  } else if (auto* doubles = vtkAOSDataArrayTemplate<double>::FastDownCast(points)) {
    search(doubles->GetPointer(0));
  } else {
    cells.resize(data.GetNumberOfCells());
    std::iota(cells.begin(), cells.end(), 0);
  }
  return cells;
}

std::vector<SightHit> findHits(const DataSets& dataSets, const Sightline& line) {
  std::map<int, SightHit> nearest;
  vtkNew<vtkGenericCell> cell;
  for (vtkDataSet* data : dataSets) {
    const std::span<const int> contourIds = intsOf(data->GetCellData(), "ContourId");
    for (const Id id : cellsNear(*data, line)) {
      std::optional<SightHit> hit = hitCell(*data, id, line, cell);
      if (!hit)
        continue;
      hit->contourId = contourIds.empty() ? -1 : contourIds[id];
      hit->source = sourceOfCell(*data, id);
      if (SightHit& best = nearest.try_emplace(hit->contourId, *hit).first->second; hit->depth < best.depth)
        best = *hit;
    }
  }
  std::vector<SightHit> rows;
  rows.reserve(nearest.size());
  for (const auto& [contourId, hit] : nearest)
    rows.push_back(hit);
  return rows;
}

std::vector<NearestSegment> findNearest(const DataSets& dataSets, const Place& place, const std::string& array) {
  std::vector<NearestSegment> rows;
  for (vtkDataSet* data : dataSets) {
    const std::span<const int> ids = intsOf(data->GetPointData(), "ArcId");
    if (ids.empty())
      continue;
    Place inside = place;
    for (int i = 0; i < 6; ++i)
      inside[i / 2] =
          i % 2 == 0 ? std::max(inside[i / 2], data->GetBounds()[i]) : std::min(inside[i / 2], data->GetBounds()[i]);
    const vtkIdType point = data->FindPoint(inside.data());
    if (point < 0 || ids[point] < 0)
      continue;
    vtkDataArray* values = data->GetPointData()->GetArray(array.c_str());
    const double value = values && values->GetNumberOfComponents() == 1 ? values->GetComponent(point, 0) : std::nan("");
    rows.push_back({vtkMath::Distance2BetweenPoints(data->GetPoint(point), place.data()), {double(ids[point]), value}});
  }
  return rows;
}

std::vector<SegmentPair> findLargestSegments(const DataSets& dataSets, const char* array) {
  std::vector<Id> sizes;
  for (vtkDataSet* data : dataSets) {
    const std::span<const int> onPoints = intsOf(data->GetPointData(), array);
    for (const int id : onPoints.empty() ? intsOf(data->GetCellData(), array) : onPoints) {
      if (id >= int(sizes.size()))
        sizes.resize(std::size_t(id) + 1);
      if (id >= 0)
        ++sizes[id];
    }
  }
  std::vector<SegmentPair> rows;
  for (ArcId id = 0; id < ArcId(sizes.size()); ++id)
    if (sizes[id] > 0)
      rows.push_back({id, id, sizes[id]});
  const auto kept = rows.begin() + std::ptrdiff_t(std::min(rows.size(), mostColoredSegments));
  std::ranges::partial_sort(rows, kept, {},
                            [](const SegmentPair& row) { return std::pair(-row.pointCount, row.first); });
  rows.erase(kept, rows.end());
  return rows;
}

std::vector<SegmentPair> findPairs(const DataSets& dataSets, const char* array) {
  std::vector<SegmentPair> rows = findLargestSegments(dataSets, array);
  const std::size_t count = rows.size();
  std::vector<int> rowOf(rows.empty() ? 0 : std::ranges::max(rows, {}, &SegmentPair::first).first + 1, -1);
  for (std::size_t row = 0; row < count; ++row)
    rowOf[rows[row].first] = int(row);
  std::vector<std::atomic<bool>> touches(count * count);
  for (vtkDataSet* data : dataSets) {
    const std::span<const int> ids = intsOf(data->GetPointData(), array);
    const auto rowAt = [&](Id point) { return std::size_t(ids[point]) < rowOf.size() ? rowOf[ids[point]] : -1; };
    if (ids.empty())
      continue;
    CellCorners(*data).forEachCell([&](Id /*cell*/, std::span<const Id> points) {
      if (std::ranges::all_of(points, [&](Id point) { return ids[point] == ids[points[0]]; }))
        return;
      for (const Id point : points)
        for (std::size_t other = 0; other < points.size() && rowAt(point) > 0; ++other)
          if (const int a = rowAt(point), b = rowAt(points[other]); 0 <= b && b < a && !touches[a * count + b])
            touches[a * count + b] = true;
    });
  }
  for (std::size_t a = 0; a < count; ++a)
    for (std::size_t b = 0; b < a; ++b)
      if (touches[a * count + b])
        rows.push_back({rows[a].first, rows[b].first, 0});
  return rows;
}

std::vector<int> findCriticalTypes(const DataSets& dataSets) {
  std::set<int> types;
  for (vtkDataSet* data : dataSets)
    if (vtkDataArray* array = data->GetPointData()->GetArray("CriticalType"))
      for (vtkIdType point = 0; point < array->GetNumberOfTuples(); ++point)
        types.insert(int(array->GetComponent(point, 0)));
  return {types.begin(), types.end()};
}

/// Empty where there is no such table or column.
std::vector<double> columnOf(vtkDataObject* data, const char* name) {
  auto* table = vtkTable::SafeDownCast(data);
  auto* column = table ? vtkDataArray::SafeDownCast(table->GetColumnByName(name)) : nullptr;
  std::vector<double> numbers(column ? column->GetNumberOfTuples() : 0);
  for (std::size_t row = 0; row < numbers.size(); ++row)
    numbers[row] = column->GetComponent(vtkIdType(row), 0);
  return numbers;
}

std::vector<std::array<double, 2>> findBettiCounts(vtkDataObject* curves) {
  const std::vector<double> lower = columnOf(curves, "LowerValue");
  const std::vector<double> upper = columnOf(curves, "UpperValue");
  std::vector<double> counts(std::min(lower.size(), upper.size()));
  for (const char* name : {"LevelBetti0", "LevelBetti1", "LevelBetti2"}) {
    const std::vector<double> column = columnOf(curves, name);
    for (std::size_t row = 0; row < std::min(counts.size(), column.size()); ++row)
      counts[row] = std::max(counts[row], column[row]);
  }
  std::map<double, double> lengths;
  double rest = 0;
  for (std::size_t row = 0; row < counts.size(); ++row) {
    if (const double length = upper[row] - lower[row]; std::isfinite(length)) {
      lengths[counts[row]] += length;
      rest += 0.9 * length;
    }
  }
  for (const auto& [count, length] : lengths)
    if (rest -= length; rest <= 0)
      return {{count, lengths.rbegin()->first}};
  return {};
}

} // namespace

Bytes inspect(Inspector inspector, vtkDataObject* data, const Bytes& arguments, const std::string& array) {
  const DataSets dataSets = vtkCompositeDataSet::GetDataSets(data);
  switch (inspector) {
  case Inspector::TracedContours:
    return bytesOf(findTraced(dataSets, rowsOf<Pick>(arguments)));
  case Inspector::Crossings:
    return bytesOf(findCrossings(dataSets, rowsOf<PlaceInContour>(arguments)));
  case Inspector::Hits:
    return bytesOf(findHits(dataSets, rowsOf<Sightline>(arguments).at(0)));
  case Inspector::NearestSegment:
    return bytesOf(findNearest(dataSets, rowsOf<Place>(arguments).at(0), array));
  case Inspector::SegmentPairs:
    return bytesOf(findPairs(dataSets, array.c_str()));
  case Inspector::CriticalTypes:
    return bytesOf(findCriticalTypes(dataSets));
  case Inspector::BettiCounts:
    return bytesOf(findBettiCounts(data));
  case Inspector::BranchIds: {
    const std::vector<double> ids = columnOf(data, "BranchId");
    return bytesOf(std::vector<BranchId>(ids.begin(), ids.end()));
  }
  default:
    return inspectColumns(inspector, data, arguments, array);
  }
}

} // namespace lst::view
