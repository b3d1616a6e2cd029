#pragma once

#include <cstdint>  // says which C library this is

// Marks a function of which the loader picks the widest version that the processor has. ARM has its vector
// instructions always. The picking would come before ThreadSanitizer has started, and crash.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define VAL3DITY_WIDEST_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define VAL3DITY_WIDEST_VECTORS
#endif
