// Replaces operator new, to count its calls.
#include <support/support.hpp>

#include <cstdlib>
#include <new>

namespace {
thread_local std::size_t calls = 0;

void* counted(void* memory) {
    ++calls;
    if (memory == nullptr) {
        throw std::bad_alloc();
    }
    return memory;
}
} // namespace

void* operator new(std::size_t size) { return counted(std::malloc(size + 1)); }
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    ++calls;
    return std::malloc(size + 1);
}
void* operator new(std::size_t size, std::align_val_t alignment) {
    const auto unit = static_cast<std::size_t>(alignment);
    return counted(std::aligned_alloc(unit, ((size / unit) + 1) * unit));
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { operator delete(memory); }
void operator delete(void* memory, std::align_val_t /*unit*/) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/, std::align_val_t /*unit*/) noexcept {
    std::free(memory);
}

std::size_t test::allocations(const std::function<void()>& action) {
    const auto before = calls;
    action();
    return calls - before;
}
