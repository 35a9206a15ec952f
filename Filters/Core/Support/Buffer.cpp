#include "Core/Support/Buffer.h"

#include "lst/frontend/Parallel.h"

#include <algorithm>
#include <cstdint>

// The sanitizers only guard memory that comes from operator new.
#if defined(__linux__) && !defined(LST_SANITIZE)
#define LST_MAP_BLOCKS 1
#include <sys/mman.h>
#endif

namespace lst::frontend {

#ifdef LST_MAP_BLOCKS

namespace {
constexpr std::size_t hugePage = std::size_t(2) << 20;

// Whole huge pages, which lets the kernel align the block to them.
std::size_t mappedSize(std::size_t bytes) {
  return (bytes + hugePage - 1) / hugePage * hugePage;
}
} // namespace

void adviseHugePages(void* block, std::size_t bytes) noexcept {
  constexpr std::size_t page = 4096;
  const std::size_t skip = (page - reinterpret_cast<std::uintptr_t>(block) % page) % page;
  if (bytes >= hugePage)
    madvise(static_cast<char*>(block) + skip, (bytes - skip) / page * page, MADV_HUGEPAGE);
}

void* allocateBlock(std::size_t bytes) {
  if (bytes < hugePage / 2)
    return ::operator new(bytes);
  requireMemory(bytes);
  void* block = mmap(nullptr, mappedSize(bytes), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) // NOLINT(performance-no-int-to-ptr): the system's own constant
    throw std::bad_alloc();
  adviseHugePages(block, mappedSize(bytes));
  return block;
}

void freeBlock(void* block, std::size_t bytes) noexcept {
  if (bytes < hugePage / 2)
    ::operator delete(block);
  else
    munmap(block, mappedSize(bytes));
}

#else

void adviseHugePages(void* /*block*/, std::size_t /*bytes*/) noexcept {}

void* allocateBlock(std::size_t bytes) {
  return ::operator new(bytes);
}

void freeBlock(void* block, std::size_t /*bytes*/) noexcept {
  ::operator delete(block);
}

#endif

} // namespace lst::frontend

void lst::internal::touchInParallel(void* block, std::size_t bytes) {
  constexpr std::size_t page = 4096;
  forEachChunk(bytes, std::max(16 * page, std::min(bytes / 16, 512 * page)), {},
               [&](std::size_t begin, std::size_t end) {
                 for (std::size_t byte = begin; byte < end; byte += page)
                   static_cast<char*>(block)[byte] = 0;
               });
}
