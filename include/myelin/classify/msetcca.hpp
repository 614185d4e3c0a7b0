// Multiset CCA (Zhang et al. 2014): CCA whose references are learned. Each training trial of a
// class gets the spatial filter that makes the filtered trials agree most (the MAXVAR criterion),
// and those filtered trials are the class's references. Trials must start in the same phase.
#pragma once

#include <myelin/classify/cca.hpp>
#include <myelin/classify/detail/training.hpp>
#include <myelin/core/linalg.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `msetcca`.
struct msetcca_options {
    bool filtered = false; ///< Whether windows first pass the first band of `bank`.
    sub_bands bank{};      ///< Only its first band is used, and only if `filtered`.
};

namespace detail {

// The references of one class, a row for each trial. Trials are frames × channels with zero means.
inline linalg::matrix msetcca_references(const std::vector<linalg::matrix>& trials) {
    require(!trials.empty(), "multiset CCA was given no trials");
    const auto length = trials.front().rows;
    linalg::matrix white(0, length);
    std::vector<std::size_t> owners;
    for (std::size_t i = 0; i < trials.size(); ++i) {
        require(trials[i].rows == length, "multiset CCA needs trials of one length, not ", length,
                " and ", trials[i].rows, " frames");
        const auto rows = linalg::multiply(linalg::whitener(linalg::gram(trials[i]), 1e-8),
                                           trials[i].transposed());
        white.values.insert(white.values.end(), rows.values.begin(), rows.values.end());
        white.rows += rows.rows;
        owners.resize(white.rows, i);
    }
    require(white.rows > 0, "multiset CCA cannot learn from trials that are all flat");
    const auto shared = linalg::symmetric_eigen(linalg::gram(white.transposed())).vectors;
    linalg::matrix references(trials.size(), length);
    for (std::size_t r = 0; r < white.rows; ++r) {
        simd::add_scaled(references.row(owners[r]).data(), shared(0, r), white.row(r).data(),
                         length);
    }
    return references;
}

} // namespace detail

/// Takes windows. The scores are correlations, from 0 to 1; more references raise them by chance,
/// so give the classes equally many trials.
struct msetcca {
    static constexpr std::string_view name = "classify::msetcca";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::decision;

    msetcca_options options;

    template <Sample T>
    detail::cca_step<T> fit(const examples<T>& data) const {
        detail::require_equal_trials(data, name);
        auto bank = options.bank;
        bank.count = options.filtered ? 1 : 0;
        const auto counts = data.class_counts();
        detail::cca_step<T> step{detail::band_splitter<T>::of(bank, data.form(), name),
                                 counts.size(), *std::max_element(counts.begin(), counts.end())};
        require_length(data.form(), step.least_length(), name);
        heap_arena memory;
        const auto bands = step.splitter.start(memory);
        std::vector<double> learned;
        for (const auto& members : detail::members_of(data)) {
            std::vector<linalg::matrix> trials;
            trials.reserve(members.size());
            for (const auto i : members) {
                trials.push_back(
                    step.splitter.centred(step.splitter.split(data.window(i), bands), 0));
            }
            auto references = detail::msetcca_references(trials).values;
            references.resize(step.references * data.form().length);
            learned.insert(learned.end(), references.begin(), references.end());
        }
        step.learned = constants<T>::copy_of(learned);
        return step;
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
