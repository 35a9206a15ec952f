#include "Core/Trees/RunSteps.h"

namespace lst::internal {

void RunSteps::findShape(const Neighbours& around) {
  const auto offsetOf = [&](Index point) { return point - centre_; };
  auto found = std::ranges::find_if(shapes_, [&](const Shape& shape) {
    return std::ranges::equal(around.points(), shape.offsets, {}, offsetOf) &&
           std::ranges::equal(around.simplices(), shape.simplices);
  });
  if (found == shapes_.end()) {
    if (shapes_.empty() || shapes_.size() == mostShapes) {
      shapes_.clear();
      known_.assign(1 << slotBits, {});
    }
    found = shapes_.insert(shapes_.end(), {{}, {around.simplices().begin(), around.simplices().end()}});
    std::ranges::transform(around.points(), std::back_inserter(found->offsets), offsetOf);
  }
  shape_ = Index(found - shapes_.begin());
}

void RunSteps::load(const Neighbours& around, const Field& field) {
  centre_ = around.centre();
  findShape(around);
  field.visit([&]<class T>(const T* values) {
    // The baseline instruction set compares doubles in vectors only if the result is a double too.
    using Sum = std::conditional_t<std::is_same_v<T, double>, double, std::uint32_t>;
    const std::size_t length = around.runLength();
    std::array<Sum, longestRun> sums;
    std::fill_n(sums.begin(), length, 0);
    const T* own = values + centre_;
    Sum bit = 1;
    for (const Index point : around.points()) {
      const auto mark = [&, bit, other = values + point](auto isAbove) {
        for (std::size_t shift = 0; shift < length; ++shift)
          sums[shift] += isAbove(other[shift], own[shift]) ? bit : 0;
      };
      point > centre_ ? mark(std::greater_equal()) : mark(std::greater());
      bit *= 2;
    }
    std::transform(sums.begin(), sums.begin() + length, above_.begin(), [](Sum sum) { return std::uint32_t(sum); });
  });
}

} // namespace lst::internal
