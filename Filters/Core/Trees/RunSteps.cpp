#include "Core/Trees/RunSteps.h"

namespace lst::internal {

void RunSteps::load(const Neighbours& around, const Field& field) {
  centre_ = around.centre();
  const std::span<const Index> points = around.points();
  const auto offsetOf = [&](Index point) { return point - centre_; };
  if (!std::ranges::equal(points, offsets_, {}, offsetOf) || !std::ranges::equal(around.simplices(), simplices_)) {
    offsets_.resize(points.size());
    std::ranges::transform(points, offsets_.begin(), offsetOf);
    simplices_.assign(around.simplices().begin(), around.simplices().end());
    known_.assign(1 << slotBits, {});
  }

  const std::span above = std::span(above_).first(around.runLength());
  std::ranges::fill(above, 0);
  field.visit([&](const auto* values) {
    const auto* own = values + centre_;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const auto* other = values + points[i];
      const auto mark = [&, bit = std::uint32_t(1) << i](auto isAbove) {
        for (std::size_t shift = 0; shift < above.size(); ++shift)
          above[shift] |= bit & -std::uint32_t(isAbove(other[shift], own[shift]));
      };
      points[i] > centre_ ? mark(std::greater_equal()) : mark(std::greater());
    }
  });
}

} // namespace lst::internal
