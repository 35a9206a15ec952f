// The range of events is halved again and again. Strands that are tied throughout a range become one, and those that
// nothing happens to are dropped, so the work on a range is in proportion to its own touches and ties.
#include "Core/Gluing/StrandClasses.h"

#include "Core/Support/UnionFind.h"

namespace lst::internal {
namespace {

/// Strands that are one contour throughout a range.
struct Bundle {
  /// The last touch that rises into one of them before the range, plus one.
  Index latest = 0;
  Index strandCount = 0;

  void add(const Bundle& other) { *this = {std::max(latest, other.latest), strandCount + other.strandCount}; }
};

/// A range of events. Its ties are those that begin or end in it, and name bundles.
struct EventRange {
  Index begin = 0;
  Index end = 0;
  std::vector<Bundle> bundles;
  std::vector<Index> bundleOfTouch;
  std::vector<TiedStrands::Tie> ties;
};

class TouchClassifier {
public:
  TouchClassifier(const TiedStrands& strands, std::span<TouchClasses> classes, const Monitor& monitor)
      : touches_(strands.touches), firstTouch_(strands.firstTouch), classes_(classes), monitor_(monitor) {}

  /// `ties` stand in for those of `outer`.
  void classify(const EventRange& outer, std::span<const TiedStrands::Tie> ties, Index begin, Index end, int depth) {
    EventRange& range = ranges_[depth];
    narrow(outer, ties, begin, end, range);
    if (end - begin == 1)
      return classifyEvent(range);
    const Index middle = begin + (end - begin) / 2;
    classify(range, range.ties, begin, middle, depth + 1);
    pass(range, middle);
    classify(range, range.ties, middle, end, depth + 1);
  }

private:
  /// Brings the bundles from the start of their range up to an event.
  void pass(EventRange& range, Index event) const {
    const Index first = firstTouch_[range.begin];
    for (Index touch = first; touch < firstTouch_[event]; ++touch)
      if (touches_[touch].rises)
        range.bundles[range.bundleOfTouch[touch - first]].latest = touch + 1;
  }

  void narrow(const EventRange& outer, std::span<const TiedStrands::Tie> ties, Index begin, Index end,
              EventRange& inner) {
    inner.begin = begin;
    inner.end = end;
    inner.ties.clear();
    sets_.reset(outer.bundles.size());
    for (const TiedStrands::Tie& tie : ties) {
      if (tie.from < begin && tie.to >= end)
        sets_.unite(tie.strands[0], tie.strands[1]);
      else if (tie.from < end && tie.to >= begin)
        inner.ties.push_back(tie);
    }
    numbers_.assign(outer.bundles.size(), noIndex);
    Index count = 0;
    const auto numberOf = [&](Index bundle) {
      Index& number = numbers_[sets_.find(bundle)];
      return number = number == noIndex ? count++ : number;
    };
    inner.bundleOfTouch.clear();
    for (Index touch = firstTouch_[begin]; touch < firstTouch_[end]; ++touch)
      inner.bundleOfTouch.push_back(numberOf(outer.bundleOfTouch[touch - firstTouch_[outer.begin]]));
    std::erase_if(inner.ties, [&](auto& tie) { return sets_.find(tie.strands[0]) == sets_.find(tie.strands[1]); });
    for (TiedStrands::Tie& tie : inner.ties)
      tie.strands = {numberOf(tie.strands[0]), numberOf(tie.strands[1])};
    inner.bundles.assign(count, {});
    for (Index bundle = 0; bundle < outer.bundles.size(); ++bundle)
      if (const Index number = numbers_[sets_.find(bundle)]; number != noIndex)
        inner.bundles[number].add(outer.bundles[bundle]);
  }

  void classifyEvent(EventRange& range) {
    const Index event = range.begin;
    checkSometimes(monitor_, event);
    const auto tie = [&](Index TiedStrands::Tie::*end) {
      sets_.reset(range.bundles.size());
      for (const TiedStrands::Tie& each : range.ties)
        if (each.*end == event)
          sets_.unite(each.strands[0], each.strands[1]);
    };
    const auto contourOf = [&](Index touch) { return sets_.find(range.bundleOfTouch[touch - firstTouch_[event]]); };
    tie(&TiedStrands::Tie::to);
    for (Index bundle = 0; bundle < range.bundles.size(); ++bundle)
      if (sets_.find(bundle) != bundle)
        range.bundles[sets_.find(bundle)].add(range.bundles[bundle]);
    for (Index touch = firstTouch_[event]; touch < firstTouch_[event + 1]; ++touch) {
      const Bundle& below = range.bundles[contourOf(touch)];
      classes_[touch] =
          touches_[touch].falls ? TouchClasses{noIndex, below.latest - 1, below.strandCount} : TouchClasses();
    }
    tie(&TiedStrands::Tie::from);
    numbers_.assign(range.bundles.size(), noIndex);
    for (Index touch = firstTouch_[event]; touch < firstTouch_[event + 1]; ++touch)
      if (Index& leader = numbers_[contourOf(touch)]; touches_[touch].rises)
        classes_[touch].leader = leader = std::min(leader, touch);
  }

  std::span<const TiedStrands::Touch> touches_;
  std::span<const Index> firstTouch_;
  std::span<TouchClasses> classes_;
  const Monitor& monitor_;
  /// By depth, which the 32 bits of an Index bound.
  std::array<EventRange, 34> ranges_;
  UnionFind sets_;
  std::vector<Index> numbers_;
};

} // namespace

Buffer<TouchClasses> classifyTouches(const TiedStrands& strands, const Monitor& monitor) {
  Buffer<TouchClasses> classes(strands.touches.size());
  const std::size_t chunkSize = std::max<std::size_t>(strands.eventCount() / 32 + 1, 64);
  forEachChunk(strands.eventCount(), chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    EventRange all{Index(begin), Index(end), std::vector<Bundle>(strands.strandCount, {0, 1}), {}, {}};
    for (Index touch = 0; touch < strands.firstTouch[begin]; ++touch)
      if (strands.touches[touch].rises)
        all.bundles[strands.touches[touch].strand].latest = touch + 1;
    for (Index touch = strands.firstTouch[begin]; touch < strands.firstTouch[end]; ++touch)
      all.bundleOfTouch.push_back(strands.touches[touch].strand);
    TouchClassifier(strands, classes, monitor).classify(all, strands.ties, Index(begin), Index(end), 0);
  });
  return classes;
}

} // namespace lst::internal
