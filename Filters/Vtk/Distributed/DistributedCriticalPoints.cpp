#include "Distributed/DistributedCriticalPoints.h"

#include <vtkNew.h>
#include <vtkPointData.h>

#include <algorithm>

namespace lst::plugin {
namespace {

Bytes describe(DistributedInput& input, const std::vector<CriticalPoint>& points, const Monitor& monitor) {
  const LocalPiece& part = input.data().local();
  std::vector<Id> ids;
  std::vector<EdgePoint> places;
  std::vector<double> values;
  for (const CriticalPoint& point : points) {
    const Id local = part.pointOf(ids.emplace_back(point.vertex));
    places.push_back({local, local, 0});
    values.push_back(part.domain().field().value(local));
  }
  std::vector<double> xyz(3 * places.size());
  part.place(places, xyz.data(), monitor);
  vtkNew<vtkPointData> arrays;
  input.interpolate(part, places, arrays, monitor);
  Bytes bytes = pack(ids, xyz, values);
  putAttributes(bytes, *arrays);
  return bytes;
}

} // namespace

CollectedPoints collectCriticalPoints(const RunContext& context, DistributedInput& input) {
  const std::vector<CriticalPoint> own = input.data().criticalPoints(context);
  const Bytes details = context.ranks.collect(own.empty() ? Bytes() : describe(input, own, context.monitor));
  CollectedPoints all;
  all.points = Unpacker(context.ranks.collect(pack(own))).joined<CriticalPoint>();
  std::sort(all.points.begin(), all.points.end(), [](auto& a, auto& b) { return a.vertex < b.vertex; });
  all.points.erase(std::unique(all.points.begin(), all.points.end()), all.points.end());
  all.xyz.resize(3 * all.points.size());
  all.values.resize(all.points.size());

  for (Unpacker in(details); !in.done();) {
    std::vector<Id> places;
    std::vector<double> xyz;
    std::vector<double> values;
    in.into(places, xyz, values);
    for (std::size_t i = 0; i < places.size(); ++i) {
      const auto isBefore = [id = places[i]](const CriticalPoint& point) { return point.vertex < id; };
      places[i] = std::partition_point(all.points.begin(), all.points.end(), isBefore) - all.points.begin();
      std::copy_n(&xyz[3 * i], 3, &all.xyz[3 * places[i]]);
      all.values[places[i]] = values[i];
    }
    all.arrays.add(in, std::move(places));
  }
  return all;
}

} // namespace lst::plugin
