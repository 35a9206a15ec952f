#include "Core/Preparation/Hints.h"

#include "Core/Support/Parallel.h"

#include <algorithm>
#include <cmath>

namespace lst::internal {
namespace {

struct FillValue {
  double number;
  /// As the user should type it.
  const char* text;
};

// NetCDF's and the climate models', then those of GrADS, Ferret, Surfer, GIS rasters and instruments.
constexpr std::array<FillValue, 24> fillValues = {{{1e20, "1e20"},
                                                   {-1e20, "-1e20"},
                                                   {9.969209968386869e36, "9.969209968386869e36"},
                                                   {-9.969209968386869e36, "-9.969209968386869e36"},
                                                   {1e30, "1e30"},
                                                   {-1e30, "-1e30"},
                                                   {1e35, "1e35"},
                                                   {1e36, "1e36"},
                                                   {1e37, "1e37"},
                                                   {1e38, "1e38"},
                                                   {1e15, "1e15"},
                                                   {9.999e20, "9.999e20"},
                                                   {-9.99e8, "-9.99e8"},
                                                   {-9.99e33, "-9.99e33"},
                                                   {-1e34, "-1e34"},
                                                   {1.70141e38, "1.70141e38"},
                                                   {-3.4028234663852886e38, "-3.4028234663852886e38"},
                                                   {-999, "-999"},
                                                   {-999.9, "-999.9"},
                                                   {-9999, "-9999"},
                                                   {-9999.9, "-9999.9"},
                                                   {-99999, "-99999"},
                                                   {-32767, "-32767"},
                                                   {-32768, "-32768"}}};

/// A float may have been widened to a double on its way here.
const FillValue* fillValueAt(double value) {
  const auto* found = std::find_if(fillValues.begin(), fillValues.end(), [&](const FillValue& fill) {
    return value == fill.number || value == double(float(fill.number));
  });
  return found == fillValues.end() ? nullptr : &*found;
}

/// Of a sample of the finite values, less those that equal `skipped`.
std::array<double, 2> sampledRange(const Field& field, std::span<const std::uint8_t> hidden, double skipped) {
  constexpr Id run = 64;
  const Id stride = (run * (1 + field.size() / (1 << 16))) | Id(field.size() > 1 << 16);
  constexpr std::size_t runsPerChunk = 64;
  const std::size_t runs = chunkCount(field.size(), stride);
  using Range = std::array<double, 2>;
  const auto join = [](const Range& a, const Range& b) { return Range{std::min(a[0], b[0]), std::max(a[1], b[1])}; };
  constexpr Range none = {HUGE_VAL, -HUGE_VAL};
  std::vector<Range> ranges(chunkCount(runs, runsPerChunk));
  forEachChunk(runs, runsPerChunk, {}, [&](std::size_t begin, std::size_t end) {
    Range range = none;
    field.visit([&](const auto* values) {
      for (Id start = Id(begin) * stride; start < Id(end) * stride; start += stride)
        for (Id i = start; i < std::min(start + run, field.size()); ++i)
          if (const auto value = double(values[i]);
              std::isfinite(value) && value != skipped && (hidden.empty() || hidden[i] == 0))
            range = join(range, {value, value});
    });
    ranges[begin / runsPerChunk] = range;
  });
  return std::accumulate(ranges.begin(), ranges.end(), none, join);
}

std::string pointsFrom(const Cracks::Points& points) {
  return points.count == 1
             ? "point " + std::to_string(points.first) + " lies"
             : std::to_string(points.count) + " points, from point " + std::to_string(points.first) + " on, lie";
}

} // namespace

std::string nonFiniteWarning(Id count, const char* consequence) {
  return std::to_string(count) + (count == 1 ? " value is" : " values are") + " NaN or infinite. " + consequence;
}

std::vector<std::string> meshWarnings(Id overhangingCells, Id nonFiniteValues, bool isPointCloud) {
  std::vector<std::string> warnings;
  if (isPointCloud)
    warnings.emplace_back("The input is a point cloud: its only cells are vertices, so nothing joins its points. Apply "
                          "Delaunay 2D or Delaunay 3D first.");
  if (overhangingCells > 0)
    warnings.push_back(std::to_string(overhangingCells) +
                       " polyhedra are open, or could not be split into tetrahedra that stay inside them, so contours "
                       "may stray outside those cells. Divide them into simpler cells.");
  if (nonFiniteValues > 0)
    warnings.push_back(nonFiniteWarning(nonFiniteValues, "The simplices that hold such a point are left out."));
  return warnings;
}

std::string nonFiniteCellsWarning(Id count) {
  return nonFiniteWarning(count, "Their cells are left out.");
}

std::string cellArrayNote(const FieldChoice& choice) {
  return "'" + choice.array + "' is a cell array. Each point takes the mean of the cells around it.";
}

std::string fillValueWarning(const Field& values, std::span<const std::uint8_t> hidden) {
  for (const double extreme : sampledRange(values, hidden, NAN)) {
    const FillValue* fill = fillValueAt(extreme);
    if (!fill)
      continue;
    const auto [low, high] = sampledRange(values, hidden, extreme);
    if (low <= high && std::max(low - extreme, extreme - high) > (high - low) / 2)
      return std::string("The field holds the value ") + fill->text +
             ", far from all others. If it stands for no data, set MissingValue to it, and those places are left out.";
  }
  return "";
}

std::string describeCracks(const Cracks& cracks, bool mergesPoints) {
  std::string text;
  if (cracks.hanging.count > 0)
    text = "The mesh has hanging nodes, or blocks that do not match: " + pointsFrom(cracks.hanging) +
           " on the side of a cell without being one of its corners, so the cells do not join there. Resample To Image "
           "gives a mesh without such cracks.";
  if (cracks.doubled.count > 0)
    text += (text.empty() ? "" : " ") + std::string("Some cells or blocks touch but do not match: ") +
            pointsFrom(cracks.doubled) + " on other points without being merged. " +
            (mergesPoints ? "Their values or positions differ by more than MergeTolerance. If that is no real jump, "
                            "raise it, or apply Merge Blocks or Clean To Grid first."
                          : "Turn MergePoints on to join them.");
  return text;
}

} // namespace lst::internal
