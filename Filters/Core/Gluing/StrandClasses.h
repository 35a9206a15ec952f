// Internal. Which strands are one contour, just below and just above each event.
#pragma once

#include "Core/Support/Parallel.h"

namespace lst::internal {

/// Events are numbered from the lowest to the highest.
struct TiedStrands {
  struct Touch {
    Index event;
    Index strand;
    bool falls;
    bool rises;
  };
  /// Two strands are one contour between two events, each of which touches the contour.
  struct Tie {
    std::array<Index, 2> strands;
    Index from;
    Index to;
  };

  Index strandCount = 0;
  /// Sorted by event; and where those of each event start, then the end.
  Buffer<Touch> touches;
  Buffer<Index> firstTouch;
  Buffer<Tie> ties;

  Index eventCount() const { return Index(firstTouch.size() - 1); }
};

/// Of one touch.
struct TouchClasses {
  /// If it rises: the event's first touch that rises into the same contour.
  Index leader = noIndex;
  /// If it falls: a touch that rises into that contour from the contour's last event, and the number of its strands.
  Index origin = noIndex;
  Index strandsBelow = 0;
};

/// Takes O(n log n) time for n touches and ties, however long the ties are.
Buffer<TouchClasses> classifyTouches(const TiedStrands& strands, const Monitor& monitor);

} // namespace lst::internal
