#include "Model/Marks.h"

#include <algorithm>
#include <map>

namespace lst::view {
namespace {

/// Distinct from each other, from grey and from the selection's magenta, on light and dark backgrounds.
constexpr std::array<int, 10> palette = {0x3d9be0, 0xf5a030, 0x3db878, 0xe8564e, 0x9d7be0,
                                         0xe3cc38, 0x2fc4c9, 0xf08cb4, 0x9ac440, 0xb8804e};

/// The graph does not tell inside from outside. Features are taken to be the commoner kind of extremum, and a contour
/// to enclose those that grow out of it toward them.
bool enclosesAnother(const Plan& plan, const Mark& mark, const std::vector<Located>& contours) {
  const bool peaks = std::ranges::count(plan.glyphs, Glyph::Maximum) >= std::ranges::count(plan.glyphs, Glyph::Minimum);
  const std::vector<bool> reachable = plan.reachableFrom(mark.spot.arc);
  return std::ranges::any_of(contours, [&](const Located& other) {
    if (other.spot.arc < 0 || !reachable[other.spot.arc] || other.spot.value == mark.spot.value)
      return false;
    return other.branch == mark.branch ? peaks == (mark.spot.value < other.spot.value) : mark.branch < other.branch;
  });
}

} // namespace

Color branchColor(int branch) {
  const int rgb = palette[branch % palette.size()];
  return {(rgb >> 16) / 255., (rgb >> 8 & 255) / 255., (rgb & 255) / 255.};
}

std::vector<Mark> markContours(const Plan& plan, const std::vector<Located>& contours) {
  std::vector<Mark> marks;
  std::map<ArcId, Color> colors;
  std::array<bool, palette.size()> taken = {};
  for (const Located& contour : contours) {
    Mark mark = {contour};
    if (!colors.contains(mark.id)) {
      int slot = mark.branch;
      if (mark.pick >= 0) {
        while (taken[slot % taken.size()] && slot < mark.branch + int(taken.size()))
          ++slot;
        taken[slot % taken.size()] = true;
      }
      colors[mark.id] = branchColor(slot);
    }
    mark.color = colors[mark.id];
    mark.translucent = mark.pick >= 0 && mark.spot.arc >= 0 && enclosesAnother(plan, mark, contours);
    marks.push_back(mark);
  }
  return marks;
}

} // namespace lst::view
