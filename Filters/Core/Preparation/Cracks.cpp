#include "Core/Preparation/Cracks.h"

#include "Core/Merging/PointTree.h"
#include "Core/Merging/Tolerance.h"
#include "Core/Support/Geometry.h"
#include "Core/Support/ParallelSort.h"

#include <mutex>

namespace lst::internal {
namespace {

/// A triangle of a solid, by rising id, or an edge of a surface and then noIndex.
using Side = std::array<Index, 3>;

std::uint64_t spreadBits(std::uint64_t word) {
  word = (word ^ word >> 31) * 0x9E3779B97F4A7C15;
  return word ^ word >> 29;
}

/// Calls visit(corners) for each simplex that has as many corners as the mesh's widest.
template <class Visit>
void forEachFullSimplex(const Simplices& mesh, const Visit& visit) {
  std::visit(
      [&](auto rows) {
        std::array<Index, 4> row = {noIndex, noIndex, noIndex, noIndex};
        for (std::size_t simplex = 0; simplex < rows.size() / mesh.width; ++simplex) {
          for (int corner = 0; corner < mesh.width; ++corner)
            row[corner] = Index(rows[simplex * mesh.width + corner]);
          if (const auto [a, b, c, d] = row; a != b && a != c && a != d && b != c && b != d && c != d)
            visit(std::span(row).first(mesh.width));
        }
      },
      mesh.points);
}

using Marks = std::vector<std::atomic<std::uint32_t>>;

/// Leaves a mark other than zero on the points of the boundary: an inner side comes twice, so its hash cancels out.
void markBoundary(const Simplices& batch, Marks& marks) {
  // Simplices close together share points, which saves most of the atomic steps.
  std::array<std::pair<Index, std::uint32_t>, 256> pending = {};
  const auto flush = [&](auto entry) {
    if (entry.second != 0)
      marks[entry.first].fetch_xor(entry.second, std::memory_order_relaxed);
  };
  forEachFullSimplex(batch, [&](std::span<const Index> row) {
    std::array<std::uint64_t, 4> hashes = {};
    std::uint64_t sum = 0;
    for (std::size_t corner = 0; corner < row.size(); ++corner)
      sum += hashes[corner] = spreadBits(spreadBits(row[corner] + 1));
    std::uint64_t allSides = 0;
    for (std::size_t corner = 0; corner < row.size(); ++corner)
      allSides ^= hashes[corner] = spreadBits(sum - hashes[corner]);
    for (std::size_t corner = 0; corner < row.size(); ++corner) {
      auto& entry = pending[row[corner] * 0x9E3779B1U >> 24];
      if (entry.first != row[corner])
        flush(std::exchange(entry, {row[corner], 0}));
      entry.second ^= std::uint32_t((allSides ^ hashes[corner]) >> 32);
    }
  });
  std::for_each(pending.begin(), pending.end(), flush);
}

std::vector<Side> markedSides(const Simplices& batch, const Marks& marks) {
  std::vector<Side> sides;
  const auto isMarked = [&](Index point) { return marks[point].load(std::memory_order_relaxed) != 0; };
  forEachFullSimplex(batch, [&](std::span<const Index> row) {
    const auto marked = std::count_if(row.begin(), row.end(), isMarked);
    for (std::size_t apex = 0; apex < row.size() && marked + 1 >= batch.width; ++apex) {
      if (marked - Id(isMarked(row[apex])) + 1 < batch.width)
        continue;
      Side& side = sides.emplace_back(Side{noIndex, noIndex, noIndex});
      std::remove_copy(row.begin(), row.end(), side.begin(), row[apex]);
      std::sort(side.begin(), side.end());
    }
  });
  return sides;
}

std::vector<Side> boundarySides(const SimplexBatches& mesh, const Marks& marks) {
  std::vector<Side> sides;
  std::mutex mutex;
  mesh([&](const Simplices& batch) {
    const std::vector<Side> found = markedSides(batch, marks);
    const std::lock_guard lock(mutex);
    sides.insert(sides.end(), found.begin(), found.end());
  });
  sortInParallel(sides);
  std::vector<Side> single;
  for (std::size_t i = 0; i < sides.size(); ++i)
    if ((i == 0 || sides[i - 1] != sides[i]) && (i + 1 == sides.size() || sides[i + 1] != sides[i]))
      single.push_back(sides[i]);
  return single;
}

bool shareSimplex(const Complex& complex, Index point, std::span<const Index> others) {
  Star star;
  complex.star(point, star);
  for (auto row = star.points.begin(); row != star.points.end(); row += complex.width())
    if (std::all_of(others.begin(), others.end(),
                    [&](Index other) { return std::find(row, row + complex.width(), other) != row + complex.width(); }))
      return true;
  return false;
}

bool liesOn(const Vector& point, std::span<const Vector> corners, double slack) {
  const Vector offset = point - corners[0];
  const Vector edge = corners[1] - corners[0];
  if (corners.size() == 2)
    return length(offset - std::clamp(dot(offset, edge) / dot(edge, edge), 0.0, 1.0) * edge) <= slack;
  const Vector normal = cross(edge, corners[2] - corners[0]);
  const double area = length(normal);
  bool isInside = area > 0 && std::abs(dot(offset, normal)) <= slack * area;
  for (std::size_t i = 0; i < 3 && isInside; ++i) {
    const Vector rim = corners[(i + 1) % 3] - corners[i];
    isInside = dot(cross(rim, point - corners[i]), normal) >= -slack * length(rim) * area;
  }
  return isInside;
}

enum class Contact : std::uint8_t { None, Hanging, Doubled };
using Contacts = std::vector<std::pair<Index, Contact>>;

void findContacts(std::span<const Index> side, const PointTree& tree, const Complex& complex,
                  const Positions& positions, double distance, Contacts& contacts) {
  std::array<Vector, 3> places = {};
  const auto corners = std::span(places).first(side.size());
  std::transform(side.begin(), side.end(), corners.begin(), [&](Index point) { return positions[point]; });
  if (!std::all_of(corners.begin(), corners.end(), isFinite))
    return;
  double slack = distance;
  for (std::size_t i = 0; i < corners.size(); ++i)
    slack = std::min(slack, largestOffset(corners[i], corners[(i + 1) % corners.size()]) / 20);
  PointTree::Place centre = {};
  PointTree::Place reach = {};
  for (int axis = 0; axis < 3; ++axis) {
    const auto [low, high] = std::minmax({corners[0][axis], corners[1][axis], corners.back()[axis]});
    centre[axis] = low / 2 + high / 2;
    reach[axis] = high / 2 - low / 2 + 2 * slack;
  }
  // The box of a long sliver may hold much of the mesh. Accepting a point narrows the search at once.
  int triesLeft = 200;
  tree.lowestNear(centre, reach, noIndex, [&](const PointTree::Entry& entry) {
    const Vector at = positions[entry.item];
    if (--triesLeft < 0 || std::find(side.begin(), side.end(), entry.item) != side.end() || !liesOn(at, corners, slack))
      return triesLeft < 0;
    const auto corner =
        std::size_t(std::find_if(corners.begin(), corners.end(),
                                 [&](const Vector& other) { return largestOffset(at, other) <= slack; }) -
                    corners.begin());
    // A flat or very thin cell is no crack.
    if (!shareSimplex(complex, entry.item, corner < side.size() ? side.subspan(corner, 1) : side))
      contacts.emplace_back(entry.item, corner < side.size() ? Contact::Doubled : Contact::Hanging);
    return false;
  });
}

} // namespace

Cracks findCracks(const SimplexBatches& mesh, const Complex& complex, const Positions& positions,
                  const Monitor& monitor) {
  if (complex.width() != 3 && complex.width() != 4)
    return {};
  Marks marks(complex.pointCount());
  mesh([&](const Simplices& batch) { markBoundary(batch, marks); });
  const std::vector<Side> sides = boundarySides(mesh, marks);
  std::vector<PointTree::Entry> entries;
  for (Index point = 0; point < marks.size(); ++point)
    if (marks[point] != 0 && isFinite(positions[point]))
      entries.push_back({{positions[point][0], positions[point][1], positions[point][2], 0}, point, point});
  const PointTree tree(std::move(entries), {1, 1, 1, 1}, monitor);
  const double distance = 4 * Tolerance({}, DataBounds::of(complex.pointCount(), positions, nullptr, monitor)).distance;

  constexpr std::size_t chunkSize = 1 << 10;
  std::vector<Contacts> parts(chunkCount(sides.size(), chunkSize));
  forEachChunk(sides.size(), chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      findContacts(std::span(sides[i]).first(complex.width() - 1), tree, complex, positions, distance,
                   parts[begin / chunkSize]);
  });
  Cracks cracks;
  std::vector<bool> isCounted(2 * marks.size());
  for (const Contacts& part : parts) {
    for (const auto& [point, contact] : part) {
      Cracks::Points& kind = contact == Contact::Hanging ? cracks.hanging : cracks.doubled;
      const std::size_t slot = 2 * std::size_t(point) + std::size_t(contact == Contact::Hanging);
      kind.count += Id(!isCounted[slot]);
      kind.first = std::min(kind.first, point);
      isCounted[slot] = true;
    }
  }
  return cracks;
}

} // namespace lst::internal
