// Why a stage cannot learn from some examples.
#pragma once

#include <myelin/core/detail/shortfall.hpp>
#include <myelin/core/detail/training_checks.hpp>
#include <myelin/core/vector_math.hpp>

namespace myelin::inline MYELIN_TARGET::detail {

template <Sample T>
void require_finite_features(const examples<T>& data, std::string_view who) {
    for (std::size_t i = 0; i < data.size(); ++i) {
        const auto row = data.row(i);
        if (simd::all_finite(row)) {
            continue;
        }
        for (std::size_t c = 0; c < row.size(); ++c) {
            require(std::isfinite(row[c]), who, " cannot learn: the feature \"",
                    data.form().names[c], "\" is ", std::isnan(row[c]) ? "NaN" : "infinite",
                    " in training example ", i + 1);
        }
    }
}

template <Sample T>
examples<T> checked_for_training(const examples<T>& data, std::string_view who, kind takes,
                                 kind gives) {
    auto usable = data.usable();
    if (usable.size() == 0) {
        fail_for_windows(text(who, " cannot learn: there is no labelled training window",
                              data.size() > 0 ? " that is free of gaps, NaN and rejection" : ""));
    }
    if (takes == kind::features) { // Windows were checked when they were cut.
        require_finite_features(usable, who);
    }
    if (gives == kind::decision) {
        require(usable.classes().size() > 1, who, " cannot learn: the only class is \"",
                usable.classes().front(), "\", and it needs at least two");
        const auto counts = usable.class_counts();
        for (std::size_t k = 0; k < counts.size(); ++k) {
            if (counts[k] == 0) {
                fail_for_windows(text(who, " cannot learn: the class \"", usable.classes()[k],
                                      "\" has no training windows"));
            }
        }
    }
    return usable;
}

} // namespace myelin::inline MYELIN_TARGET::detail
