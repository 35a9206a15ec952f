// Internal. Contours as the skins of solids: closed along the domain's boundary, and measured.
#pragma once

#include "lst/frontend/Chooser.h"
#include "lst/frontend/Piecewise.h"

namespace lst::frontend {

struct ContourSize {
  /// A length in 2D, and 0 in 1D.
  double area = 0;
  /// NaN unless the contour is closed. In 2D an area, and NaN also unless the contour is one flat ring.
  double enclosedVolume = 0;
};

struct TracedContours {
  /// Each one's `seed` is its index in the chosen ones.
  std::vector<Contour> contours;
  std::vector<ContourSize> sizes;
  /// Counts the contours that could not be capped, or is empty.
  std::string warning;
};

/// With `cap`, a contour that meets the domain's boundary is closed along it, and all closed ones face out of their
/// solid. The points of the domain that caps add have a == b. The contours are not yet cut at any wraps.
TracedContours traceChosen(const Domain& domain, const Positions& positions, const SimplifiedGraph& simplified,
                           const ChosenArcs& chosen, bool cap, const Monitor& monitor);

} // namespace lst::frontend
