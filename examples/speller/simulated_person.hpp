// The person behind `--source simulator`, who reads the screen, looks at the key that they want,
// and whose EEG answers the flashes and the flicker that were really shown.
#pragma once

#include <speller/session.hpp>

#include <myelin/hardware/url.hpp>

namespace spell {

/// Whether a URL names the simulator.
bool is_simulator(std::string_view url);

class simulated_person {
public:
    simulated_person();
    simulated_person(const simulated_person&) = delete;
    simulated_person& operator=(const simulated_person&) = delete;
    ~simulated_person();

    /// Their EEG, for `open_options::simulator`. The URL may give `rate`, `seed`, `speed`, `p300`
    /// and `ssvep` (amplitudes in µV), `away` (the share of selections spent looking away) and
    /// `text` (what they write in free spelling). The source may be read from any thread.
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
