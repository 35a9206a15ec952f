#include "Core/Volumes/CellWeights.h"

#include <algorithm>

// Highway compiles this file once for each instruction set, and picks one at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Volumes/CellWeights.cpp"
#include <hwy/foreach_target.h> // Must come before highway.h.

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lst::internal::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
using hn::Abs, hn::Add, hn::And, hn::Div, hn::Eq, hn::IfThenElse, hn::IfThenElseZero, hn::Lt, hn::Mul, hn::Neg, hn::Sub;

using RunTag = hn::CappedTag<double, CellRun::slack>;
using Doubles = hn::Vec<RunTag>;
using Choice = hn::Mask<RunTag>;

HWY_INLINE Doubles all(double number) {
  return hn::Set(RunTag(), number);
}

/// One simplex of several cells, a cell a lane.
struct SimplexLanes {
  std::array<const double*, 4> values;
  const double* volumes;
  /// By corner and order.
  std::array<std::array<std::array<double, CellRun::slack>, 3>, 4> terms;

  HWY_INLINE Doubles value(int corner) const { return hn::LoadU(RunTag(), values[corner]); }
  HWY_INLINE Doubles volume() const { return hn::LoadU(RunTag(), volumes); }
  HWY_INLINE Doubles gap(int from, int to, double scale) const { return Mul(Sub(value(to), value(from)), all(scale)); }
  HWY_INLINE Doubles term(int corner, int order) const { return hn::LoadU(RunTag(), terms[corner][order].data()); }
  HWY_INLINE void set(int corner, int order, Doubles term) { hn::StoreU(term, RunTag(), terms[corner][order].data()); }
};

/// The weight of a corner is the volume over the product of its gaps. Returns the lanes where that is safe; `tied` gets
/// those that the two functions below may yet weigh.
template <int Corners>
HWY_INLINE Choice weighDistinct(SimplexLanes& simplices, Choice wanted, const WeightLimits& limits, Choice& tied) {
  const auto productAt = [&](int corner) HWY_ATTR {
    Doubles product = all(1);
#pragma GCC unroll 4
    for (int other = 0; other < Corners; ++other)
      if (other != corner)
        product = Mul(product, simplices.gap(corner, other, limits.scale));
    return product;
  };
  Doubles least = Abs(productAt(0));
#pragma GCC unroll 3
  for (int corner = 1; corner < Corners; ++corner)
    least = hn::Min(least, Abs(productAt(corner)));
  const Choice safe = And(wanted, hn::Ge(least, all(limits.leastProduct)));
  tied = And(wanted, Eq(least, all(0)));
  const Doubles share = Corners == 4 ? simplices.volume() : Neg(Mul(simplices.volume(), all(1.0 / 3)));
#pragma GCC unroll 4
  for (int corner = 0; corner < Corners; ++corner)
    simplices.set(corner, 4 - Corners, IfThenElseZero(safe, Div(share, productAt(corner))));
  return safe;
}

/// The weights are those of a divided difference. Corners of one value share theirs.
HWY_INLINE Choice weighTiedTetrahedra(SimplexLanes& simplices, Choice tied, const WeightLimits& limits) {
  const auto inverseOf = [&](int i, int j) HWY_ATTR {
    const Doubles inverse =
        hn::IfThenZeroElse(Eq(simplices.value(i), simplices.value(j)),
                           Div(all(1), simplices.gap(std::min(i, j), std::max(i, j), limits.scale)));
    return i > j ? inverse : Neg(inverse);
  };
  const Doubles volume = simplices.volume();
  SimplexLanes found;
#pragma GCC unroll 4
  for (int i = 0; i < 4; ++i) {
    Doubles others = all(0);
    Doubles product = all(-1);
    Doubles sum = all(0);
#pragma GCC unroll 4
    for (int j = 0; j < 4; ++j) {
      if (j == i)
        continue;
      const Doubles inverse = inverseOf(i, j);
      const Doubles isEqual = IfThenElseZero(Eq(inverse, all(0)), all(1));
      others = Add(others, isEqual);
      product = Mul(product, Add(inverse, isEqual));
      sum = Sub(sum, inverse);
    }
    const Choice alone = Eq(others, all(0));
    const Choice paired = Eq(others, all(1));
    const Doubles once = Mul(product, sum);
    const Doubles first = IfThenElse(alone, product, IfThenElse(paired, once, Mul(once, sum)));
    tied = And(tied, And(Lt(others, all(3)), Lt(Mul(Abs(first), all(limits.leastProduct)), all(1))));
    const Doubles share = IfThenElse(alone, volume, IfThenElse(paired, Mul(volume, all(0.5)), Div(volume, all(3))));
    found.set(i, 0, Mul(first, share));
    found.set(i, 1, hn::IfThenZeroElse(alone, Mul(IfThenElse(paired, product, once), share)));
    found.set(i, 2, hn::IfThenZeroElse(hn::Or(alone, paired), Mul(product, share)));
  }
  for (int corner = 0; corner < 4; ++corner)
    for (int order = 0; order < 3; ++order)
      simplices.set(corner, order,
                    IfThenElse(tied, found.term(corner, order), order == 0 ? simplices.term(corner, 0) : all(0)));
  return tied;
}

HWY_INLINE Choice weighTiedTriangles(SimplexLanes& simplices, Choice tied, const WeightLimits& limits) {
  const auto isSingle = [&](int corner) HWY_ATTR {
    return Eq(simplices.value((corner + 1) % 3), simplices.value((corner + 2) % 3));
  };
  const double scale = limits.scale;
  const Doubles gap = IfThenElse(
      isSingle(0), simplices.gap(1, 0, scale),
      IfThenElse(isSingle(1), simplices.gap(0, 1, scale), IfThenElseZero(isSingle(2), simplices.gap(0, 2, scale))));
  tied = And(tied, hn::Ge(Mul(gap, gap), all(limits.leastProduct)));
  const Doubles inverse = Div(all(1), gap);
  const Doubles slope = Mul(Mul(simplices.volume(), all(1.0 / 3)), inverse);
  const Doubles bend = Mul(slope, inverse);
  for (int corner = 0; corner < 3; ++corner) {
    const Doubles term = IfThenElse(isSingle(corner), Neg(bend), Mul(bend, all(0.5)));
    simplices.set(corner, 1, IfThenElse(tied, term, simplices.term(corner, 1)));
    simplices.set(corner, 2, IfThenElseZero(hn::AndNot(isSingle(corner), tied), slope));
  }
  return tied;
}

/// Adds to the points of the cells from `first` on, for the simplices that are `chosen` by their bits.
template <int Corners, std::size_t Count>
HWY_INLINE void addTerms(const std::array<std::array<int, 4>, Count>& corners,
                         const std::array<SimplexLanes, Count>& found, unsigned chosen, int order, int first,
                         const CellRun& run) {
  // A point is an odd corner of one cell before it is an even corner of the next.
#pragma GCC unroll 8
  for (int step = 0; step < 4 * (Corners - 2); ++step) {
    const int line = step % (2 * (Corners - 2));
    const int odd = int(step == line);
    double* weights = run.weights[line][order] + first + odd;
    Doubles sum = hn::LoadU(RunTag(), weights);
#pragma GCC unroll 6
    for (std::size_t k = 0; k < Count; ++k)
#pragma GCC unroll 4
      for (int i = 0; i < Corners; ++i)
        if (corners[k][i] == 2 * line + odd && (chosen >> k & 1) != 0)
          sum = Add(sum, found[k].term(i, order));
    hn::StoreU(sum, RunTag(), weights);
  }
}

template <int Corners, std::size_t Count>
HWY_INLINE void weighAll(const std::array<std::array<int, 4>, Count>& corners, CellRun& run, WeightLimits limits) {
  const RunTag tag;
  for (int first = 0; first < run.count; first += int(hn::Lanes(tag))) {
    std::array<SimplexLanes, Count> found;
    unsigned withVolume = 0;
    unsigned withTies = 0;
    for (std::size_t k = 0; k < Count; ++k) {
      SimplexLanes& simplices = found[k];
      simplices.volumes = &run.volumes[k][first];
      const Choice present = And(hn::FirstN(tag, run.count - first), hn::Gt(simplices.volume(), all(0)));
      if (hn::AllFalse(tag, present))
        continue;
      withVolume |= 1U << k;
      for (int i = 0; i < Corners; ++i)
        simplices.values[i] = &run.values[corners[k][i] / 2][first + corners[k][i] % 2];
      const double largest = limits.scale > 0 ? WeightLimits::largestVolume : 0;
      Choice tied = present;
      Choice weighed =
          weighDistinct<Corners>(simplices, And(present, Lt(simplices.volume(), all(largest))), limits, tied);
      if (!hn::AllFalse(tag, tied)) {
        withTies |= 1U << k;
        weighed = hn::Or(weighed, Corners == 4 ? weighTiedTetrahedra(simplices, tied, limits)
                                               : weighTiedTriangles(simplices, tied, limits));
      }
      std::array<std::uint8_t, 8> bits = {};
      hn::StoreMaskBits(tag, hn::AndNot(weighed, present), bits.data());
      run.refused[k][first / 64] |= std::uint64_t(bits[0]) << first % 64;
    }
    for (int order = 4 - Corners; order < 3; ++order)
      if (const unsigned chosen = order == 4 - Corners ? withVolume : withTies; chosen != 0)
        addTerms<Corners>(corners, found, chosen, order, first, run);
  }
}

void weighRun(CellRun& run, const WeightLimits& limits) {
  run.refused = {};
  if (run.dimension == 3)
    weighAll<4>(cubeSimplices, run, limits);
  else
    weighAll<3>(squareSimplices, run, limits);
}

} // namespace lst::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lst::internal {

HWY_EXPORT(weighRun);

void weighCells(CellRun& run, const WeightLimits& limits) {
  HWY_DYNAMIC_DISPATCH(weighRun)(run, limits);
}

} // namespace lst::internal
#endif
