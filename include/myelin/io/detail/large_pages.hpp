// Memory for a whole file's bytes or samples.
#pragma once

#include <myelin/core/config.hpp>

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace myelin::inline MYELIN_TARGET::io::detail {

// Reserves room in a vector or a string, and asks for large pages there: faulting in small ones
// takes longer than reading what fills them.
void reserve_large(auto& values, std::size_t count) {
    values.reserve(count);
#if defined(__linux__) && defined(MADV_HUGEPAGE)
    constexpr std::size_t page = std::size_t{2} << 20U;
    void* first = values.data();
    std::size_t size = count * sizeof(*values.data());
    if (std::align(page, page, first, size) != nullptr) {
        madvise(first, size / page * page, MADV_HUGEPAGE);
    }
#endif
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
