// Links one after another: building them from stages, and running them.
#pragma once

#include <myelin/core/detail/mistake.hpp>
#include <myelin/core/detail/offline.hpp>

#include <tuple>

namespace myelin::inline MYELIN_TARGET::detail {

template <Sample T, kind In, class... Stages>
struct chain {
    struct state {};

    state start(arena& /*memory*/) const { return {}; }

    template <class Item, class Sink>
    void push(const Item& item, state& /*now*/, const Sink& sink) const {
        sink(item);
    }

    template <class D>
    D transform(D data, const layout* /*outputs*/, bool /*unlabelled*/) const {
        return data;
    }

    static chain prepare(std::vector<layout>& /*layouts*/) { return {}; }
    void each_link(auto&& /*visit*/) {}
    void each_link(auto&& /*visit*/) const {}
};

template <Sample T, kind In, class S, class... Rest>
struct chain<T, In, S, Rest...> {
    using head_type = link<T, S, In>;
    using tail_type = chain<T, head_type::gives, Rest...>;

    head_type head;
    tail_type tail;

    struct state {
        typename head_type::state head;
        typename tail_type::state tail;
    };

    state start(arena& memory) const { return {head.start(memory), tail.start(memory)}; }

    template <class Item, class Sink>
    void push(const Item& item, state& now, const Sink& sink) const {
        head.push(item, now.head, [&](const auto& out) { tail.push(out, now.tail, sink); });
    }

    bool mark(cut event, state& now) const {
        if constexpr (Segmenter<S>) {
            static_assert(head_type::takes_marks, "myelin: this pipeline's windows do not follow "
                                                  "marks; use a stage such as segment::epochs");
            return head.mark(event, now.head.inner);
        } else {
            return tail.mark(event, now.tail);
        }
    }

    template <class D>
    auto transform(D data, const layout* outputs, bool unlabelled) const {
        // The input is let go before the next link runs.
        auto out = detail::run(head, D(std::move(data)), *outputs, unlabelled);
        return tail.transform(std::move(out), outputs + 1, unlabelled);
    }

    // `layouts` ends with the input's, and gains that of each link's output.
    static chain prepare(std::vector<layout>& layouts, const S& stage, const Rest&... rest) {
        return {place(steps::build<T>(stage, layouts.back()), layouts),
                tail_type::prepare(layouts, rest...)};
    }

    // The data is taken over, so that it can be let go; only the last stage that learns does not.
    template <class D> // NOLINTNEXTLINE(performance-unnecessary-value-param)
    static chain fit(std::vector<layout>& layouts, D data, const S& stage, const Rest&... rest) {
        auto first = fit_head(layouts, data, stage);
        if constexpr ((Learning<Rest, T> || ...)) {
            auto out = detail::run(first, D(std::move(data)), layouts.back(), false);
            return {std::move(first), tail_type::fit(layouts, std::move(out), rest...)};
        } else {
            return {std::move(first), tail_type::prepare(layouts, rest...)};
        }
    }

    void each_link(auto&& visit) {
        visit(head);
        tail.each_link(visit);
    }
    void each_link(auto&& visit) const {
        visit(head);
        tail.each_link(visit);
    }

private:
    template <class D>
    static head_type fit_head(std::vector<layout>& layouts, const D& data, const S& stage) {
        if constexpr (!Learning<S, T>) {
            return place(steps::build<T>(stage, layouts.back()), layouts);
        } else if constexpr (In == kind::signal) {
            auto built = steps::build<T>(stage, data.whole_trials());
            if (S::gives == kind::signal) {
                built.output.length = 1;
                built.output.fixed_length = true;
            }
            return place(std::move(built), layouts);
        } else {
            return place(steps::build<T>(stage, data), layouts);
        }
    }

    static head_type place(described<typename head_type::step_type> built,
                           std::vector<layout>& layouts) {
        layouts.push_back(std::move(built.output));
        return {{std::move(built.step), extent::of(layouts.back())}};
    }
};

} // namespace myelin::inline MYELIN_TARGET::detail
