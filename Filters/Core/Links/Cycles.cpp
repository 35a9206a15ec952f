#include "Core/Links/Cycles.h"

#include "Core/Support/Parallel.h"

#include <deque>

namespace lst::internal {
namespace {

std::vector<Index> plus(const std::vector<Index>& a, const std::vector<Index>& b) {
  std::vector<Index> sum;
  std::set_symmetric_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(sum));
  return sum;
}

} // namespace

CycleCounter::CycleCounter(const Complex& complex)
    : link_(complex), state_(complex.pointCount(), State::Absent), components_(complex.pointCount()) {}

void CycleCounter::buildLink(Index point) {
  link_.build(point);
  link_.divide([&](Index neighbour) { return has(neighbour); });
}

void CycleCounter::add(Index point) {
  buildLink(point);
  attach(point);
}

bool CycleCounter::addIfSimple(Index point) {
  buildLink(point);
  if (!link_.isWhole(true))
    return false;
  attach(point);
  return true;
}

void CycleCounter::dropEndedCycles(Sum& sum) const {
  // From the youngest down, since an ending only brings in older cycles.
  for (std::size_t living = 0; living < sum.size();) {
    const Index cycle = sum[sum.size() - 1 - living];
    if (const auto& ending = endings_[cycle]) {
      sum.erase(sum.end() - 1 - std::ptrdiff_t(living));
      sum = plus(sum, *ending);
    } else {
      ++living;
    }
  }
}

CycleCounter::Sum CycleCounter::annotationOf(Index a, Index b) {
  if (state_[a] != State::Annotated || state_[b] != State::Annotated)
    return {};
  const Index edge = annotated_.find(edgeKey(std::min(a, b), std::max(a, b)));
  if (edge == noIndex)
    return {};
  dropEndedCycles(annotations_[edge]);
  return annotations_[edge];
}

void CycleCounter::spread(Index start) {
  members_.assign(1, start);
  seen_[start] = true;
  for (std::size_t next = 0; next < members_.size(); ++next) {
    const Index a = members_[next];
    for (const Index b : adjacent_[a]) {
      Sum sum = plus(newEdges_[a], annotationOf(link_.point(a), link_.point(b)));
      if (!seen_[b]) {
        seen_[b] = true;
        members_.push_back(b);
        newEdges_[b] = std::move(sum);
      } else if (sum != newEdges_[b]) {
        sum = plus(sum, newEdges_[b]);
        dropEndedCycles(sum);
        if (!sum.empty()) {
          endings_[sum.back()] = Sum(sum.begin(), sum.end() - 1);
          --cycleCount_;
        }
      }
    }
  }
}

void CycleCounter::attach(Index point) {
  state_[point] = State::Plain;
  int annotatedNeighbours = 0;
  Index anyNeighbour = point;
  for (Index local = 1; local < link_.size(); ++local) {
    annotatedNeighbours += int(state_[link_.point(local)] == State::Annotated);
    anyNeighbour = link_.side(local) ? link_.point(local) : anyNeighbour;
  }
  if (annotatedNeighbours < 2 && link_.isWhole(true)) {
    components_.unite(point, anyNeighbour);
    return;
  }

  newEdges_.assign(link_.size(), {});
  seen_.assign(link_.size(), false);
  adjacent_.resize(std::max<std::size_t>(adjacent_.size(), link_.size()));
  for (Index local = 1; local < link_.size(); ++local)
    adjacent_[local].clear();
  link_.forEachEdge([&](Index a) { return link_.side(a); },
                    [&](Index a, Index b) {
                      if (link_.side(b))
                        adjacent_[a].push_back(b);
                    });
  for (Index start = 1; start < link_.size(); ++start) {
    if (!link_.side(start) || seen_[start])
      continue;
    spread(start);
    // Adding one sum to all of a component's edges changes nothing that counts. Taking the commonest (by a majority
    // vote) keeps the annotated edges from spreading.
    Sum shift;
    int votes = 0;
    for (const Index member : members_) {
      dropEndedCycles(newEdges_[member]);
      if (votes == 0)
        shift = newEdges_[member];
      votes += shift == newEdges_[member] ? 1 : -1;
    }
    if (!components_.unite(point, link_.point(start))) {
      shift.push_back(Index(endings_.size()));
      endings_.emplace_back();
      ++cycleCount_;
    }
    for (const Index member : members_) {
      Sum sum = plus(newEdges_[member], shift);
      if (sum.empty())
        continue;
      const Index neighbour = link_.point(member);
      annotated_.insert(edgeKey(std::min(point, neighbour), std::max(point, neighbour)));
      annotations_.push_back(std::move(sum));
      state_[point] = state_[neighbour] = State::Annotated;
    }
  }
}

void CycleCounter::addAll(const Monitor& monitor) {
  // Grows breadth first, and puts off the points that would close a cycle: most of those would soon end again.
  constexpr std::uint8_t mostRefusals = 8;
  std::vector<std::uint8_t> refusals(state_.size());
  std::vector<bool> queued(state_.size());
  std::deque<Index> queue;
  std::vector<Index> refused;
  const auto queueNeighbours = [&] {
    for (Index local = 1; local < link_.size(); ++local) {
      const Index neighbour = link_.point(local);
      if (!has(neighbour) && !queued[neighbour] && refusals[neighbour] < mostRefusals) {
        queued[neighbour] = true;
        queue.push_back(neighbour);
      }
    }
  };
  Index unvisited = 0;
  for (std::size_t step = 0; unvisited < state_.size() || !queue.empty() || !refused.empty(); ++step) {
    checkSometimes(monitor, step);
    if (!queue.empty()) {
      const Index point = queue.front();
      queue.pop_front();
      queued[point] = false;
      if (addIfSimple(point))
        queueNeighbours();
      else if (refusals[point]++ == 0)
        refused.push_back(point);
      continue;
    }
    const Index point = refused.empty() ? unvisited++ : refused.back();
    if (!refused.empty())
      refused.pop_back();
    if (!has(point)) {
      add(point);
      queueNeighbours();
    }
  }
}

Id countCycles(const Complex& complex, const Monitor& monitor) {
  CycleCounter counter(complex);
  counter.addAll(monitor);
  return counter.cycleCount();
}

} // namespace lst::internal
