#include "Core/GridPieces/PieceOperations.h"

namespace lst::frontend {

std::optional<GridPartition> GridPartition::of(const Box& whole, const Box& given, std::vector<Box> cores) {
  // A source that knows nothing of ranks may give each of them all.
  for (auto core = cores.rbegin(); core != cores.rend(); ++core)
    for (const Box& other : cores)
      if (&other != &*core && other.intersection(*core).pointCount() == core->pointCount())
        *core = {};

  std::vector<Box> owned;
  Id count = 0;
  for (const Box& core : cores) {
    const Box box = internal::ownedIn(whole, core);
    if (std::any_of(owned.begin(), owned.end(), [&](const Box& other) { return !other.intersection(box).empty(); }))
      return {};
    owned.push_back(box.empty() ? Box() : box);
    count += box.pointCount();
  }
  if (count != whole.pointCount())
    return {};
  return GridPartition{whole, given, std::move(cores), std::move(owned)};
}

} // namespace lst::frontend
