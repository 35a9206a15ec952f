// Internal. Plain values and lists of them as bytes, for other ranks or for the disk.
#pragma once

#include "lst/frontend/FieldChoice.h"

#include <cstring>
#include <vector>

namespace lst::frontend {

using Bytes = std::vector<char>;

template <class T>
concept List = requires(T list) {
  list.data();
};

void putRaw(Bytes& bytes, const void* data, std::size_t size);

template <class T>
void putOne(Bytes& bytes, const T& item) {
  if constexpr (List<T>) {
    putOne(bytes, std::size_t(item.size()));
    putRaw(bytes, item.data(), item.size() * sizeof(*item.data()));
  } else {
    static_assert(std::is_trivially_copyable_v<T>);
    putRaw(bytes, &item, sizeof(T));
  }
}

template <class... T>
void put(Bytes& bytes, const T&... items) {
  (putOne(bytes, items), ...);
}

template <class T>
std::size_t packedSize(const T& item) {
  if constexpr (List<T>)
    return sizeof(std::size_t) + item.size() * sizeof(*item.data());
  else
    return sizeof(T);
}

template <class... T>
Bytes pack(const T&... items) {
  Bytes bytes;
  bytes.reserve((packedSize(items) + ...));
  put(bytes, items...);
  return bytes;
}

/// A message for each list. That of an empty one is empty, so it need not be sent.
template <class T>
std::vector<Bytes> packEach(const std::vector<std::vector<T>>& lists) {
  std::vector<Bytes> messages(lists.size());
  for (std::size_t i = 0; i < lists.size(); ++i)
    if (!lists[i].empty())
      messages[i] = pack(lists[i]);
  return messages;
}

/// Takes items in the order in which they were put. It borrows the bytes.
class Unpacker {
public:
  explicit Unpacker(std::span<const char> bytes) : rest_(bytes) {}

  bool done() const { return rest_.empty(); }

  std::span<const char> raw(std::size_t size);

  template <class T>
  T take() {
    T item = {};
    if constexpr (List<T>) {
      const auto bytes = raw(take<std::size_t>() * sizeof(*item.data()));
      item.resize(bytes.size() / sizeof(*item.data()));
      if (!bytes.empty())
        std::memcpy(static_cast<void*>(item.data()), bytes.data(), bytes.size());
    } else {
      std::memcpy(static_cast<void*>(&item), raw(sizeof(T)).data(), sizeof(T));
    }
    return item;
  }

  template <class... T>
  void into(T&... items) {
    ((items = take<T>()), ...);
  }

  /// The items of all the lists that are left.
  template <class T>
  std::vector<T> joined() {
    std::vector<T> all;
    while (!done()) {
      const auto part = take<std::vector<T>>();
      all.insert(all.end(), part.begin(), part.end());
    }
    return all;
  }

private:
  std::span<const char> rest_;
};

void putChoice(Bytes& bytes, const FieldChoice& choice);
FieldChoice takeChoice(Unpacker& in);

} // namespace lst::frontend
