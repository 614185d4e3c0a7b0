// Simulated recordings, saved as a user's own would be.
#pragma once

#include <support/program.hpp>

#include <myelin/simulate/emg.hpp>

namespace emg_files {

using namespace myelin;
using namespace myelin::literals;

inline bool has(const std::string& whole, std::string_view part) {
    return whole.find(part) != std::string::npos;
}

inline double accuracy_in(const nlohmann::json& result) { return result["accuracy"].get<double>(); }

/// A second of one simulated gesture as rows of text, each ending in `suffix`.
inline std::string rows(simulate::emg& person, std::size_t gesture,
                        const std::string& suffix = "") {
    person.perform(gesture);
    static_cast<void>(person.record<float>(300_ms));
    const auto samples = person.record<float>(1_s);
    std::string out;
    for (std::size_t t = 0; t < samples.length(); ++t) {
        out += text(samples(t, 0), ",", samples(t, 1), ",", samples(t, 2), suffix, "\n");
    }
    return out;
}

/// Three gestures in three repetitions, and their manifest.
struct own_files {
    test::scratch folder;
    simulate::emg person{{.channels = 3, .offset = 0}};
    std::string manifest = "file,label,group,subject\n";

    own_files() {
        for (int repetition = 1; repetition <= 3; ++repetition) {
            for (std::size_t gesture = 0; gesture < 3; ++gesture) {
                const auto name = text("g", gesture, "r", repetition, ".csv");
                folder.write(name, rows(person, gesture));
                manifest +=
                    text(name, ",", simulate::emg::gestures()[gesture], ",", repetition, ",p1\n");
            }
        }
    }

    /// A verb, the manifest and its rate, and then `more`.
    std::vector<std::string> arguments(const std::string& verb,
                                       std::vector<std::string> more) const {
        more.insert(more.begin(), {verb, folder.write("manifest.csv", manifest), "--rate", "1000"});
        return more;
    }

    test::finished run(const std::string& verb, std::vector<std::string> more) const {
        return test::run("emg", arguments(verb, std::move(more)));
    }

    test::finished evaluate(std::vector<std::string> more = {"--rate", "1000"}) const {
        more.insert(more.begin(), {"evaluate", folder.write("manifest.csv", manifest), "--method",
                                   "hudgins", "--json"});
        return test::run("emg", more);
    }
};

} // namespace emg_files
