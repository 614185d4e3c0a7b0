// The person behind `--source simulator`, who reads the screen, looks at the key that they want,
// and whose EEG answers the flashes and the flicker that were really shown.
#pragma once

#include <speller/session.hpp>

#include <myelin/hardware/url.hpp>
#include <myelin/speller/easy_screen.hpp>

namespace spell {

/// Whether a URL names the simulator.
bool is_simulator(std::string_view url);

/// What they write unless they are given a text: known words, and one that is new.
std::string sample_sentence(const myelin::speller::easy_screen& screen);

class simulated_person {
public:
    simulated_person();
    simulated_person(const simulated_person&) = delete;
    simulated_person& operator=(const simulated_person&) = delete;
    ~simulated_person();

    /// Their EEG, for `open_options::simulator`; it may be read from any thread.
    /// docs/speller-library.md lists the URL's options.
    myelin::hardware::any_source open(myelin::hardware::url& name,
                                      const myelin::hardware::timebase& clock);

    /// Call it straight after `session::shown`, with the number of the source's frame that was
    /// being taken when the scene appeared.
    void see(const session& logic, std::int64_t frame);

    /// The column that they are looking at, if any.
    std::optional<std::size_t> gaze() const;

private:
    struct mind;
    std::shared_ptr<mind> mind_;
};

} // namespace spell
