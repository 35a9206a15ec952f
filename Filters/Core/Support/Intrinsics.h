// Internal. What compilers and their libraries each spell in their own way.
#pragma once

#include <atomic>

#if !defined(__GNUC__) && (defined(_M_X64) || defined(_M_IX86))
#include <xmmintrin.h>
#endif

namespace lst::internal {

/// Asks for the memory to be brought into the cache. It is only a hint, so any address will do.
template <bool ForWriting = false>
void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address, int(ForWriting));
#elif defined(_M_X64) || defined(_M_IX86)
  _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#endif
}

/// For a function or loop that does nothing else, which GCC would remove as having no effect.
inline void prefetchSurely(const void* address) {
  prefetch(address);
  std::atomic_signal_fence(std::memory_order_seq_cst);
}

#ifdef __cpp_lib_atomic_ref
template <class T>
using AtomicRef = std::atomic_ref<T>;
#else
/// The part of std::atomic_ref that is used here, for integers. libc++ has had it only since version 19.
template <class T>
class AtomicRef {
public:
  explicit AtomicRef(T& value) : value_(&value) {}

  T load(std::memory_order order) const { return __atomic_load_n(value_, int(order)); }
  void store(T value, std::memory_order order) const { __atomic_store_n(value_, value, int(order)); }
  bool compare_exchange_weak(T& expected, T value, std::memory_order order) const {
    return __atomic_compare_exchange_n(value_, &expected, value, true, int(order), __ATOMIC_RELAXED);
  }
  T fetch_add(T value, std::memory_order order) const { return __atomic_fetch_add(value_, value, int(order)); }

private:
  T* value_;
};
#endif

/// For numbers that several threads of one loop use. The end of the loop orders them with all else.
template <class T>
T loadShared(T& place) {
  return AtomicRef<T>(place).load(std::memory_order_relaxed);
}

template <class T>
void storeShared(T& place, T value) {
  AtomicRef<T>(place).store(value, std::memory_order_relaxed);
}

/// Returns what was there before.
template <class T>
T addShared(T& place, T value) {
  return AtomicRef<T>(place).fetch_add(value, std::memory_order_relaxed);
}

template <class T>
void lowerShared(T& place, T value) {
  for (T known = loadShared(place); value < known;)
    if (AtomicRef<T>(place).compare_exchange_weak(known, value, std::memory_order_relaxed))
      break;
}

} // namespace lst::internal
