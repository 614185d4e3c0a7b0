// From a request to a method, its settings and a split; and from a model to its file and back.
#pragma once

#include <common/outcome.hpp>
#include <common/page.hpp>
#include <emg/methods.hpp>
#include <emg/verbs.hpp>

namespace emg {

const method& method_named(std::string_view name);

/// Without `--hop`, windows are `adjacent` or else follow each other every 25 ms.
method_settings settings_of(const request& asked, bool adjacent = false);

/// The time as the pipelines have it, in whole frames.
myelin::seconds in_whole_frames(myelin::seconds time, myelin::hertz rate);

/// "windows of 0.25 s every 0.025 s", both in whole frames.
std::string windows_in_words(const method_settings& settings, myelin::hertz rate);

/// The person's `app::default_split`, or the thesis's 70/30 split of shuffled windows.
myelin::evaluate::any_splitter split_for(const app::person& who, const request& asked);

/// What must be said beside any figure from the thesis's protocol.
inline constexpr const char* published_warning =
    "the published protocol FLATTERS: it pools all people and splits their windows at random, so "
    "each test window has neighbours from the same hold in training";

/// A model with what its file says of it.
struct saved_model {
    const method* recipe = nullptr;
    method_settings settings;
    trained model;
    bool simulated = false; ///< Whether it learned from a simulated signal.
    std::string data;       ///< A digest of the trials that it learned from.
};

/// The digest for `saved_model::data`.
std::string digest_of(const myelin::dataset<float>& data);

/// Fits the method that was asked for, and writes its file.
void train_and_save(const std::string& path, const myelin::dataset<float>& data, bool simulated,
                    const request& asked);

saved_model load_model(const std::string& path);

/// Cross-validates the method that was asked for, person by person.
app::outcome validate(const app::corpus& all, const request& asked);

/// Each class's spectrum, over the band of surface EMG.
void add_emg_spectra(app::page& report, const app::corpus& all);

/// Prints an evaluation, and writes its page if one was asked for.
void present(const app::outcome& result, const app::corpus& all, const request& asked);

} // namespace emg
