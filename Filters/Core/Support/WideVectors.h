// Internal. Compiles a hot function twice: the loader picks the version with wide vectors and a bit count if the
// processor runs it. The function must not be virtual, and must not throw, which GCC takes for granted.
#pragma once

#include <cstdlib>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define LST_WIDE_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define LST_WIDE_VECTORS
#endif
