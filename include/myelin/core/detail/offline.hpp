// Runs one link over a whole dataset, or over all examples.
#pragma once

#include <myelin/core/dataset.hpp>
#include <myelin/core/detail/link.hpp>

#include <functional>
#include <optional>

namespace myelin::inline MYELIN_TARGET::detail {

void require_match(const layout& wanted, const layout& given, kind data);

// The examples under the pipeline's own names. A window that holds a NaN is no longer valid.
template <Sample T>
examples<T> admit_examples(const layout& wanted, const examples<T>& data, kind in);

template <Sample T, class S>
dataset<T> run(const signal_link<T, S>& link, const dataset<T>& data, const layout& out,
               bool /*unlabelled*/) {
    std::vector<frame_buffer<T>> results;
    for (const auto& recording : data.recordings()) {
        const auto in = recording.samples;
        auto& result =
            results.emplace_back(in.empty() ? 0 : link.output_length(in.length()), out.width());
        if (!in.empty()) {
            heap_arena memory;
            auto state = steps::start(link.step, memory);
            result.resize(link.process(in, result.view(), state));
        }
    }
    return data.with_samples(out, std::move(results));
}

// The trials of each recording, by their start.
std::vector<std::vector<trial>> by_recording(const std::vector<trial>& trials,
                                             std::size_t recordings);

// A window belongs to the trial whose mark it answers, or else to the trial that contains it.
inline origin truth_of(const stamp& when, const std::vector<trial>& trials, int recording) {
    if (when.tag >= 0) {
        return trials.at(static_cast<std::size_t>(when.tag)).truth;
    }
    const auto after = std::partition_point(trials.begin(), trials.end(),
                                            [&](const trial& t) { return t.begin <= when.begin; });
    const bool inside = after != trials.begin() && when.end <= (after - 1)->end;
    return inside ? (after - 1)->truth : origin{.recording = recording};
}

template <Sample T, class S>
examples<T> run(const segment_link<T, S>& link, const dataset<T>& data, const layout& out,
                bool unlabelled) {
    auto result = data.no_examples(out);
    const auto trials = by_recording(data.stretches(), data.recordings().size());
    for (std::size_t r = 0; r < trials.size(); ++r) {
        const auto in = data.recordings()[r].samples;
        const auto length = static_cast<std::int64_t>(in.length());
        require(trials[r].empty() || !out.fixed_length || in.length() >= out.length,
                data.recordings()[r].name, " has ", in.length(), " frames, fewer than the ",
                out.length, " of one window");
        const std::int64_t clean_from = simd::all_finite(in) ? 0 : length;
        const auto emit = [&](cut wanted) {
            auto taken = link.take(wanted, in, 0, clean_from);
            const auto truth = truth_of(taken.when, trials[r], static_cast<int>(r));
            taken.when.tag = taken.when.tag < 0 ? -1 : truth.trial;
            if (unlabelled || truth.trial >= 0) {
                result.add(taken, truth);
            }
        };
        heap_arena memory;
        auto state = steps::start(link.step, memory);
        std::int64_t done = 0;
        const auto scan_to = [&](std::int64_t end) {
            while (done < end) {
                const auto count = (std::min)(block_frames, static_cast<std::size_t>(end - done));
                link.scan(in.slice(static_cast<std::size_t>(done), count), done, state,
                          cut_sink(&emit));
                done += static_cast<std::int64_t>(count);
            }
        };
        if constexpr (segment_link<T, S>::takes_marks) {
            for (int tag = 0; const auto& each : trials[r]) {
                scan_to((std::min)(out.from_input(each.begin), length - 1));
                require(link.mark({each.begin, each.end, tag++}, state), S::name,
                        " has too many windows open at frame ", each.begin, " of ",
                        data.recordings()[r].name);
            }
        }
        scan_to(length);
        if constexpr (requires { link.step.finish(state, cut_sink(&emit)); }) {
            link.step.finish(state, cut_sink(&emit));
        }
    }
    return result;
}

// How far a window lies on from another that it overlaps in memory; otherwise 0.
template <Sample T>
std::size_t shift_between(frames<const T> before, frames<const T> now) {
    const std::less<const T*> precedes;
    if (before.empty() || before.stride() != now.stride() || precedes(now.data(), before.data()) ||
        precedes(&before(before.length() - 1, 0), now.data())) {
        return 0;
    }
    const auto distance = static_cast<std::size_t>(now.data() - before.data());
    return distance % now.stride() == 0 ? distance / now.stride() : 0;
}

// Keeps a copy of what `process` gives for each example. It is told when a recording starts.
template <Sample T>
examples<T> map_examples(const examples<T>& data, const layout& out,
                         const std::function<packet<T>(const packet<T>&, bool)>& process);

template <Sample T, class S, kind In>
examples<T> run(const packet_link<T, S, In>& link, const examples<T>& data, const layout& out,
                bool /*unlabelled*/) {
    std::optional<heap_arena> memory(std::in_place);
    auto state = link.start(*memory);
    frames<const T> last;
    return map_examples<T>(data, out, [&](packet<T> in, bool fresh) {
        in.shift = In == kind::window ? shift_between(last, in.data) : 0;
        last = in.data;
        if (fresh && In == kind::decision) {
            state = link.start(memory.emplace());
        }
        return link.process(in, state);
    });
}

} // namespace myelin::inline MYELIN_TARGET::detail

#if MYELIN_HEADER_ONLY
#include <myelin/core/detail/offline_definitions.hpp>
#endif
