// Runs a segmenter as a stream does, and keeps what it gives.
#pragma once

#include <myelin/core/detail/link.hpp>

#include <support/support.hpp>

namespace segment_checks {

using namespace myelin;

/// A mark, and the frame before which it reaches the stream.
struct timed_mark {
    std::size_t arrives = 0;
    cut event;
};

/// The stamps of the windows, after a check that each valid one holds the right frames.
template <Segmenter S>
std::vector<stamp> live(const S& stage, const frame_buffer<float>& x, hertz rate,
                        const std::vector<timed_mark>& marks, std::size_t chunk) {
    const auto built = steps::build<float>(stage, layout{rate, numbered("ch", x.channels())});
    const detail::segment_link<float, S> link{{built.step, detail::extent::of(built.output)}};
    heap_arena memory;
    auto state = link.start(memory);
    std::vector<stamp> stamps;
    stamps.reserve(4096);
    bool right = true;
    const auto keep = [&](const packet<float>& out) {
        stamps.push_back(out.when);
        for (std::size_t t = 0; out.when.valid && t < out.data.length(); ++t) {
            right = right && out.data(t, 0) == x(static_cast<std::size_t>(out.when.begin) + t, 0);
        }
    };
    std::size_t done = 0;
    const auto push_to = [&](std::size_t end) {
        while (done < end) {
            const auto count = (std::min)(chunk, end - done);
            link.push(x.slice(done, count), state, keep);
            done += count;
        }
    };
    CHECK(test::allocations([&] {
              for (const auto& mark : marks) {
                  push_to(mark.arrives);
                  if constexpr (decltype(link)::takes_marks) {
                      right = link.mark(mark.event, state.inner) && right;
                  }
              }
              push_to(x.length());
          }) == 0);
    CHECK(right);
    return stamps;
}

/// The same, after a check that the size of the chunks does not matter.
template <Segmenter S>
std::vector<stamp> live(const S& stage, const frame_buffer<float>& x, hertz rate,
                        const std::vector<timed_mark>& marks = {}) {
    auto stamps = live(stage, x, rate, marks, 1);
    CHECK(live(stage, x, rate, marks, 37) == stamps);
    CHECK(live(stage, x, rate, marks, x.length()) == stamps);
    return stamps;
}

} // namespace segment_checks
