// A fitted pipeline that decides once for each marked trial, with its type hidden.
#pragma once

#include <live/any_model.hpp>

namespace finger {

struct cued_stream : app::any_stream {
    std::function<bool(myelin::cut)> mark;
};

struct cued_model {
    myelin::layout input;
    std::vector<std::string> classes;
    std::function<cued_stream()> stream;

    template <myelin::Model M>
    static cued_model of(const M& fitted) {
        const auto start = [fitted] {
            const auto live = std::make_shared<decltype(fitted.stream())>(fitted.stream());
            return cued_stream{
                {[live](myelin::frames<const double> x, const app::decision_sink& to) {
                     live->push(x, to);
                 },
                 [live](std::size_t count, const app::decision_sink& to) { live->gap(count, to); }},
                [live](myelin::cut trial) { return live->mark(trial); }};
        };
        return {fitted.input(), fitted.classes(), start};
    }
};

} // namespace finger
