// One person's folder: their calibrations, the words that they have added, their text and their
// recordings. Every file is replaced atomically, so a crash leaves the last whole state.
#pragma once

#include <speller/settings.hpp>

#include <myelin/speller/easy_screen.hpp>

#include <filesystem>
#include <memory>
#include <optional>

namespace spell {

/// The folder of all profiles: `chosen`, or else `MYELIN_PROFILES`, or else the user's data folder.
std::filesystem::path profiles_folder(const std::string& chosen);

/// Refuses a name that is not the plain name of one folder on every system.
void check_profile_name(std::string_view name);

/// A paradigm's decoders as they saved themselves, or empty, and what they were fitted for.
struct stored_calibration {
    std::string p300;
    std::string ssvep;
    std::string conditions; ///< The method, rate, channels and stimuli, which must be the same.
};

class profile {
public:
    /// Opens the profile that the settings name, or creates it, with their language. It stays
    /// locked against other programs while this lives.
    explicit profile(const settings& chosen);
    profile(const profile&) = delete;
    profile& operator=(const profile&) = delete;
    ~profile();

    const std::string& name() const { return name_; }
    const std::filesystem::path& folder() const { return folder_; }

    /// The layout, the lexicon with the person's own words, and the text.
    myelin::speller::easy_screen& screen() { return *screen_; }
    const myelin::speller::easy_screen& screen() const { return *screen_; }

    /// Saves the text and the learned words.
    void save() const;

    /// Adds a line to history.txt.
    void add_to_history(const std::string& line) const;

    /// `kind` names the file: the paradigm, and whether the person was simulated.
    std::optional<stored_calibration> calibration(const std::string& kind) const;
    void store(const std::string& kind, const stored_calibration& fitted) const;

    /// A header's path under recordings/ that is not yet taken, named by the date and time.
    std::filesystem::path new_recording() const;

private:
    class lock;

    std::string name_;
    std::filesystem::path folder_;
    std::unique_ptr<lock> lock_;
    std::string language_;
    std::optional<myelin::speller::easy_screen> screen_;
};

} // namespace spell
