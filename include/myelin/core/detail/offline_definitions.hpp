// The parts of running over a dataset that do not depend on the link.
#pragma once

#include <myelin/core/detail/channel_names.hpp>
#include <myelin/core/detail/offline.hpp>

namespace myelin::inline MYELIN_TARGET::detail {

MYELIN_COMPILED void require_match(const layout& wanted, const layout& given, kind data) {
    const std::string_view what = data == kind::features ? "feature" : "channel";
    require(given.width() == wanted.width(), "the pipeline takes ", wanted.width(), " ", what,
            "s, but the data has ", given.width());
    require(data == kind::features || std::abs(given.rate / wanted.rate - 1) < 1e-9,
            "the pipeline takes ", wanted.rate, ", but the data has ", given.rate);
    if (const auto c = first_mismatch(wanted.names, given.names, data)) {
        fail(what, " ", *c + 1, " of the pipeline is \"", wanted.names[*c],
             "\", but that of the data is \"", given.names[*c], "\"");
    }
    if (data == kind::window) {
        require(wanted.fixed_length ? given.fixed_length && given.length == wanted.length
                                    : given.length <= wanted.length,
                "the pipeline takes windows of ", wanted.fixed_length ? "" : "up to ",
                wanted.length, " frames, but the data has ", given.fixed_length ? "" : "up to ",
                given.length);
    }
}

template <Sample T>
examples<T> admit_examples(const layout& wanted, const examples<T>& data, kind in) {
    require_match(wanted, data.form(), in);
    auto result = data.emptied(wanted);
    for (std::size_t i = 0; i < data.size(); ++i) {
        auto item = data.at(i);
        item.when.valid = item.when.valid && (in != kind::window || simd::all_finite(item.data));
        result.add(item, data.truth(i));
    }
    return result;
}

MYELIN_COMPILED std::vector<std::vector<trial>> by_recording(const std::vector<trial>& trials,
                                                             std::size_t recordings) {
    std::vector<std::vector<trial>> result(recordings);
    for (const auto& each : trials) {
        auto& list = result[static_cast<std::size_t>(each.truth.recording)];
        const auto earlier = [&](const trial& other) { return other.begin <= each.begin; };
        list.insert(std::partition_point(list.begin(), list.end(), earlier), each);
    }
    return result;
}

template <Sample T>
examples<T> map_examples(const examples<T>& data, const layout& out,
                         const std::function<packet<T>(const packet<T>&, bool)>& process) {
    const auto store = std::make_shared<std::vector<T>>();
    store->reserve(out.fixed_length ? data.size() * out.length * out.width() : 0);
    std::vector<packet<T>> results;
    results.reserve(data.size());
    for (std::size_t i = 0; i < data.size(); ++i) {
        const bool fresh = i == 0 || data.truth(i).recording != data.truth(i - 1).recording;
        const auto values = results.emplace_back(process(data.at(i), fresh)).data;
        store->insert(store->end(), values.data(), values.data() + (values.length() * out.width()));
    }
    examples<T> result(out, data.classes());
    const T* next = store->data();
    for (std::size_t i = 0; i < data.size(); ++i) {
        results[i].data = {next, results[i].data.length(), out.width()};
        next += results[i].data.length() * out.width();
        result.add(results[i], data.truth(i));
    }
    result.keep(store);
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::detail
