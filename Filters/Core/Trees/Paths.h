// Internal. Monotone paths, after Chiang and Lu, "Simple and Optimal Output-Sensitive Computation of Contour Trees",
// and Lenz and Rote, "Efficient Contour Tree Construction and Computation of Betti Numbers in Scalar Fields".
//
// This interface is all that the trees know of the mesh and of the interpolant.
#pragma once

#include "Core/Mesh/Complex.h"
#include "Core/Support/Buffer.h"
#include "Core/Support/Intrinsics.h"
#include "lst/Graph.h"

namespace lst::internal {

/// A point that may become a node, with one path down each component of its lower link and up each of its upper link.
/// Minima are numbered from 0, and so are maxima.
struct Junction {
  int lowerCount = 0;
  int upperCount = 0;
  /// A node whatever its paths do: an extremum, or a point that the caller asked for.
  bool pinned = false;
  /// Where the paths end. Never empty: an extremum has its own number.
  std::vector<Index> minima;
  std::vector<Index> maxima;
  /// The first point of each rising path: the lowest id in its component. In rising order.
  std::vector<Index> upperNeighbours;
};

/// A Junction with just the first two entries of each list, in which a single one stands twice. Few have more.
struct BriefJunction {
  std::array<Index, 2> minima;
  std::array<Index, 2> maxima;
  std::array<Index, 2> upperNeighbours;
  /// At most 3, for which the whole Junction must be read.
  std::uint8_t lowerCount;
  std::uint8_t upperCount;
  bool pinned;

  bool isWhole() const { return std::max(lowerCount, upperCount) < 3; }
};

/// Consecutive points that one monotone path joins to the same minimum and maximum; noIndex if they are unused.
struct Run {
  Index end;
  Index minimum;
  Index maximum;
};

/// Where a node stands among the points of the mesh. A point is at {Field::key, 2 * id + 1}.
struct Height {
  std::uint64_t key;
  std::uint64_t tie;

  auto operator<=>(const Height&) const = default; // NOLINT(modernize-use-nullptr): no pointer is compared
};

/// Where a junction stands among all others: a point of the mesh, or a saddle between points.
struct Place {
  static constexpr Id ofPoint = -1;

  /// A saddle has an even tie, and the key of the first value that is not below its own.
  Height height;
  double value;
  /// With `point`, this names the saddle.
  Id kind;
  Id point;

  static Place of(const Field& field, Index point, Id id) {
    return {{field.key(point), 2 * std::uint64_t(id) + 1}, field.value(point), ofPoint, id};
  }
  Id vertex() const { return kind == ofPoint ? point : -1; }
  auto operator<=>(const Place&) const = default; // NOLINT(modernize-use-nullptr): no pointer is compared
};

CriticalType classify(int lowerCount, int upperCount, int dimension);

/// Any thread may call any of this.
class Paths {
public:
  explicit Paths(const Domain& domain) : domain_(domain) {}
  virtual ~Paths() = default;

  const Domain& domain() const { return domain_; }
  Index minimumCount() const { return minimumCount_; }
  Index maximumCount() const { return maximumCount_; }

  /// Junctions of equal value are numbered from the lowest to the highest.
  virtual Index junctionCount() const = 0;
  virtual Index vertexOf(Index junction) const = 0;
  virtual Place placeOf(Index junction) const {
    return Place::of(domain_.field(), vertexOf(junction), vertexOf(junction));
  }
  /// For a junction that is no point of the mesh.
  virtual Saddle saddleOf(Index /*junction*/) const { return {}; }
  virtual Interpolation interpolation() const { return Interpolation::Linear; }
  virtual void read(Index junction, Junction& result) const = 0;
  /// A class that can do this without branches is several times faster than by `read`.
  virtual void readBriefly(std::span<const Index> junctions, BriefJunction* results) const;
  /// Covers the points from `begin` to `end`.
  virtual void findRuns(Index begin, Index end, std::vector<Run>& runs) const = 0;

  /// The positions in `junctions`, whose numbers must not fall, from the lowest junction to the highest.
  virtual Buffer<Index> sort(std::span<const Index> junctions, const Monitor& monitor) const;

protected:
  const Domain& domain_;
  Index minimumCount_ = 0;
  Index maximumCount_ = 0;
};

/// Paths as pointers: an entry is the number of the next entry, or the end of a path. Following one shortens it, so all
/// paths together take near-linear time, and only those that are asked for are followed.
class PathEnds {
public:
  static constexpr Index endFlag = Index(1) << 31;
  static Index endAt(Index extremum) { return endFlag | extremum; }
  /// Throws an Error if there are too many entries for the flag.
  static void checkSize(std::size_t entries);

  Buffer<Index>& entries() { return entries_; }

  /// The extremum that an entry's value leads to.
  Index follow(Index start) const {
    Index end = start;
    int length = 0;
    for (; end < endFlag; ++length)
      end = entry(end).load(std::memory_order_relaxed);
    // Threads may race here, but all write the same end.
    for (; length > 1 && start < endFlag; --length) {
      const Index next = entry(start).load(std::memory_order_relaxed);
      entry(start).store(end, std::memory_order_relaxed);
      start = next;
    }
    return end ^ endFlag;
  }

  /// The first entry after `first` of which it does not show at a glance that it leads to the same end, here and in
  /// the other list.
  Index endOfRun(Index first, Index end, const PathEnds& other) const {
    const auto endsAsPrevious = [](Index* entries, Index index, Index& previous) {
      const Index own = AtomicRef<Index>(entries[index]).load(std::memory_order_relaxed);
      const bool isSame = (int(own == previous) | int(own == index - 1) | int(previous == index)) != 0;
      previous = own;
      return isSame;
    };
    const std::array lists = {entries_.data(), other.entries_.data()};
    std::array last = {entry(first).load(std::memory_order_relaxed),
                       other.entry(first).load(std::memory_order_relaxed)};
    Index next = first + 1;
    while (next < end && endsAsPrevious(lists[0], next, last[0]) && endsAsPrevious(lists[1], next, last[1]))
      ++next;
    return next;
  }

  /// Follows all paths. If most are needed, that costs less than the processor's wrong guesses at the length of each.
  void followAll(const Monitor& monitor);
  /// After followAll, this is follow for an entry's number.
  Index endOf(Index start) const { return entries_[start] ^ endFlag; }

private:
  AtomicRef<Index> entry(Index index) const { return AtomicRef<Index>(entries_[index]); }

  mutable Buffer<Index> entries_;
};

} // namespace lst::internal
