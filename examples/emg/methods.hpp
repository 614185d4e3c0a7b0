// The three ways to decode gestures. Each is one pipeline, in a file of its own.
#pragma once

#include <live/method.hpp>

#include <myelin/decide/majority.hpp>
#include <myelin/decide/reject.hpp>
#include <myelin/io/export_header.hpp>

#include <functional>

namespace emg {

struct method_settings {
    myelin::seconds window{0.25};
    myelin::seconds hop{0.025};
    myelin::hertz mains{50};
    bool softmax = false; ///< For guvenc's network, in place of the class's number in binary.
    std::uint64_t seed = 1;
};

/// A method's model, fitted or loaded.
struct trained : app::any_model {
    template <myelin::Model M>
    explicit trained(const M& fitted)
        : any_model(fitted, std::false_type{}), test([fitted](const myelin::dataset<float>& data) {
              return myelin::evaluate::test(fitted, data);
          }),
          header(
              [fitted](const myelin::io::export_options& options, double reject, std::size_t vote) {
                  return myelin::io::export_to_string(fitted, options,
                                                      myelin::decide::reject_below{reject},
                                                      myelin::decide::vote{vote});
              }) {}

    std::function<myelin::evaluate::report(const myelin::dataset<float>&)> test;
    /// Its source for firmware, with the rejection and the vote of `decode` after it.
    std::function<std::string(const myelin::io::export_options&, double reject, std::size_t vote)>
        header;
};

using method = app::method<method_settings, trained>;

extern const method hudgins;
extern const method guvenc;
extern const method best;

} // namespace emg
