// Internal. A hash table from edges to numbers, which is emptied in the time of its contents, not of its capacity.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace lst::internal {

class EdgeMap {
public:
  struct Entry {
    std::uint32_t first;
    std::uint32_t second;
    std::uint32_t value;
    std::uint32_t slot;
  };

  /// In the order of their insertion.
  const std::vector<Entry>& entries() const { return entries_; }
  Entry& operator[](std::uint32_t position) { return entries_[position]; }

  /// The edge's position in entries(), and whether it is new. Only a new edge takes the value.
  std::pair<std::uint32_t, bool> insert(std::uint32_t first, std::uint32_t second, std::uint32_t value) {
    if (2 * entries_.size() >= mask_)
      grow();
    const std::uint32_t slot = findSlot(first, second);
    if (slots_[slot] != 0)
      return {slots_[slot] - 1, false};
    entries_.push_back({first, second, value, slot});
    slots_[slot] = std::uint32_t(entries_.size());
    return {slots_[slot] - 1, true};
  }

  Entry* find(std::uint32_t first, std::uint32_t second) {
    const std::uint32_t found = entries_.empty() ? 0 : slots_[findSlot(first, second)];
    return found == 0 ? nullptr : &entries_[found - 1];
  }

  void clear() {
    for (const Entry& entry : entries_)
      slots_[entry.slot] = 0;
    entries_.clear();
    mask_ = 0;
  }

private:
  std::uint32_t findSlot(std::uint32_t first, std::uint32_t second) const {
    auto slot = std::uint32_t((first * 0x9E3779B97F4A7C15 + second * 0xC2B2AE3D27D4EB4F) >> 32) & mask_;
    while (slots_[slot] != 0 &&
           (entries_[slots_[slot] - 1].first != first || entries_[slots_[slot] - 1].second != second))
      slot = (slot + 1) & mask_;
    return slot;
  }

  void grow() {
    for (const Entry& entry : entries_)
      slots_[entry.slot] = 0;
    mask_ = mask_ == 0 ? 1023 : 4 * mask_ + 3;
    if (slots_.size() <= mask_)
      slots_.resize(std::size_t(mask_) + 1);
    for (std::uint32_t position = 0; position < entries_.size(); ++position) {
      Entry& entry = entries_[position];
      entry.slot = findSlot(entry.first, entry.second);
      slots_[entry.slot] = position + 1;
    }
  }

  std::vector<Entry> entries_;
  /// One more than a position in entries_; 0 is free.
  std::vector<std::uint32_t> slots_;
  std::uint32_t mask_ = 0;
};

} // namespace lst::internal
