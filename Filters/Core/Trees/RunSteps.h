// Internal. The first steps of paths along a run of points whose stars are alike, found much as on a grid.
#pragma once

#include "Core/Mesh/Neighbours.h"

namespace lst::internal {

/// Compares a whole run with its neighbours at once, and remembers where each outcome led. Reuse it for many runs.
class RunSteps {
public:
  static constexpr std::size_t longestRun = 256;

  static bool suits(const Neighbours& around) { return around.runLength() >= 4 && around.points().size() <= 32; }

  void load(const Neighbours& around, const Field& field);

  /// As Neighbours::above, for the point `shift` after the centre.
  std::uint32_t above(Index shift) const { return above_[shift]; }

  /// Gives the steps of the point, if a regular one with a star of this shape had the same neighbours above it.
  bool recall(Index shift, Index& down, Index& up) const {
    const Known& known = known_[slotOf(shift)];
    down = centre_ + shift + known.down;
    up = centre_ + shift + known.up;
    return known.above == above_[shift] && known.shape == shape_;
  }
  void remember(Index shift, Index down, Index up) {
    known_[slotOf(shift)] = {shape_, above_[shift], down - centre_ - shift, up - centre_ - shift};
  }

private:
  /// Offsets and steps count from the point, modulo 2^32.
  struct Shape {
    std::vector<Index> offsets;
    std::vector<Neighbours::Mask> simplices;
  };
  struct Known {
    Index shape = noIndex;
    std::uint32_t above = 0;
    Index down = 0;
    Index up = 0;
  };
  static constexpr int slotBits = 12;
  static constexpr std::size_t mostShapes = 32;

  void findShape(const Neighbours& around);
  std::size_t slotOf(Index shift) const { return (above_[shift] + (shape_ << 20)) * 0x9E3779B1U >> (32 - slotBits); }

  Index centre_ = 0;
  Index shape_ = 0;
  std::array<std::uint32_t, longestRun> above_ = {};
  std::vector<Shape> shapes_;
  std::vector<Known> known_;
};

} // namespace lst::internal
