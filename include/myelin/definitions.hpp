// What a build with MYELIN_SEPARATE_COMPILATION compiles once. Include it in one file, which is
// built for the same instruction set as the others. The CMake target myelin::compiled does so.
#pragma once

#include <myelin/classify/detail/lda_definitions.hpp>
#include <myelin/classify/detail/pooled_covariance_definitions.hpp>
#include <myelin/classify/detail/shrinkage_definitions.hpp>
#include <myelin/classify/detail/weights_definitions.hpp>
#include <myelin/core/detail/dataset_definitions.hpp>
#include <myelin/core/detail/examples_definitions.hpp>
#include <myelin/core/detail/offline_definitions.hpp>
#include <myelin/core/detail/parallel_definitions.hpp>
#include <myelin/core/detail/shortfall_definitions.hpp>
#include <myelin/core/detail/training_checks_definitions.hpp>
#include <myelin/evaluate/detail/cross_validate_definitions.hpp>
#include <myelin/evaluate/detail/report_definitions.hpp>
#include <myelin/evaluate/detail/scoring_definitions.hpp>
#include <myelin/evaluate/detail/splits_definitions.hpp>
#include <myelin/evaluate/detail/splitter_definitions.hpp>
#include <myelin/filter/detail/design_definitions.hpp>
#include <myelin/simulate/detail/emg_definitions.hpp>

#if !MYELIN_HEADER_ONLY
namespace myelin::inline MYELIN_TARGET {

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type.
#define MYELIN_INSTANTIATE(T)                                                                      \
    template examples<T> detail::checked_for_training(const examples<T>&, std::string_view, kind,  \
                                                      kind);                                       \
    template examples<T> detail::map_examples(                                                     \
        const examples<T>&, const layout&,                                                         \
        const std::function<packet<T>(const packet<T>&, bool)>&);                                  \
    template std::string detail::shortfall(const dataset<T>&, std::span<const layout>);            \
    template class examples<T>;                                                                    \
    template class dataset<T>;                                                                     \
    template examples<T> detail::admit_examples(const layout&, const examples<T>&, kind);          \
    template std::vector<double> classify::class_weights::of(const examples<T>&, std::string_view) \
        const;                                                                                     \
    template std::vector<double> classify::class_weights::priors(const examples<T>&,               \
                                                                 std::string_view) const;          \
    template struct classify::detail::discriminant<T>;                                             \
    template examples<T> evaluate::detail::pick(const examples<T>&, const std::vector<origin>&,    \
                                                bool, bool);                                       \
    template evaluate::report evaluate::detail::scored(const examples<T>&,                         \
                                                       std::vector<std::string>);                  \
    template void simulate::emg::generate(frames<T>);                                              \
    template dataset<T> simulate::emg::session(int, seconds);
// NOLINTEND(bugprone-macro-parentheses)

MYELIN_INSTANTIATE(float)
MYELIN_INSTANTIATE(double)
#undef MYELIN_INSTANTIATE

} // namespace myelin::inline MYELIN_TARGET
#endif
