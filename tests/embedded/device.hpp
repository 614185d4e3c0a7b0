// A user's way from a model to the emulated board, and the comparison with the desktop.
#pragma once

#include <support/program.hpp>

#include <cstdio>
#include <set>
#include <sstream>

namespace device {

using myelin::text;

/// Without the cross-compiler and the emulator, the file's tests are skipped.
inline void require_tools() {
    for (const char* tool : {"arm-none-eabi-g++", "qemu-system-arm"}) {
        if (test::shell(text("command -v ", tool)).status != 0) {
            std::printf("skipped: %s is not installed\n", tool);
            std::exit(77);
        }
    }
}

inline test::finished succeeded(test::finished run) {
    REQUIRE_MESSAGE(run.status == 0, run.err);
    return run;
}

inline std::string script(const std::string& name) {
    return test::quoted(test::source("../examples/firmware/" + name));
}

/// A decision as the firmware prints it.
struct printed {
    std::int64_t frame = 0;
    std::vector<double> scores;
    std::string name;

    explicit printed(const std::string& line) {
        std::istringstream in(line);
        std::vector<std::string> cells;
        for (std::string cell; std::getline(in, cell, '\t');) {
            cells.push_back(cell);
        }
        frame = std::stoll(cells.at(0));
        name = cells.back();
        for (std::size_t i = 2; i + 1 < cells.size(); ++i) {
            scores.push_back(std::stod(cells[i]) / 1e6);
        }
    }

    /// Whether rounding could change the best class, or its side of the threshold.
    bool tied(double reject) const {
        constexpr double rounding = 1e-3;
        const double best = *std::max_element(scores.begin(), scores.end());
        const auto close = [&](double score) { return std::abs(score - best) < rounding; };
        return close(reject) || std::count_if(scores.begin(), scores.end(), close) > 1;
    }
};

/// A trained model, exported with a rejection and a vote, and built into an image.
struct firmware {
    test::scratch folder;
    std::string model = folder / "hand.json";
    std::string image = folder / "hand.elf";
    double reject;
    std::size_t vote;

    /// `chip` sets the variables of build.sh.
    firmware(std::vector<std::string> training, const std::string& chip, double least,
             std::size_t votes)
        : reject(least), vote(votes) {
        training.insert(training.begin(), {"train", "-o", model});
        succeeded(test::run("emg", training));
        const std::string header = folder / "my hand.hpp";
        succeeded(test::run("emg", {"export", "--model", model, "-o", header, "--reject",
                                    text(reject), "--vote", text(vote)}));
        const auto built = succeeded(test::shell(text(
            chip, " ", script("build.sh"), " ", test::quoted(header), " ", test::quoted(image))));
        CHECK_MESSAGE(built.err.empty(), built.err);
    }

    test::finished emulate(const std::string& samples) const {
        return test::shell(text("timeout -s KILL 120 ", script("emulate.sh"), " ",
                                test::quoted(image), " <", test::quoted(samples)));
    }

    void check_no_heap() const {
        const auto symbols =
            succeeded(test::shell("arm-none-eabi-nm -C " + test::quoted(image))).out;
        CHECK(symbols.find("run_decoder") != std::string::npos);
        for (const std::string unwanted : {"malloc", "_sbrk", "operator new", "operator delete",
                                           "__cxa_throw", "_Unwind", "typeinfo"}) {
            CHECK_MESSAGE(symbols.find(unwanted) == std::string::npos, unwanted);
        }
    }

    /// Decodes rows of text on both sides. The device must make `count` decisions, each the same
    /// as the desktop's unless a tie is in its vote. Gives the different ones that it made.
    std::set<std::string> check_decisions(const std::string& rows, int rate,
                                          std::size_t count) const {
        const std::string recording = folder / "signal.vhdr";
        succeeded(test::run("inspect", {folder.write("signal.csv", rows), "--rate", text(rate),
                                        "--label-column", "none", "-o", recording}));
        std::istringstream desktop(
            succeeded(test::run("emg", {"decode", "--model", model, "--source",
                                        text("replay:", recording, "?speed=0"), "--json-lines",
                                        "--reject", text(reject), "--vote", text(vote)}))
                .out);
        const auto run = succeeded(emulate(folder / "signal.eeg"));
        std::istringstream board(run.out);
        std::set<std::string> made;
        std::size_t total = 0;
        std::size_t wrong = 0;
        std::size_t ties = 0;
        std::size_t tie_counts_until = 0;
        for (std::string ours, theirs; std::getline(board, ours) && std::getline(desktop, theirs);
             ++total) {
            const printed got(ours);
            const auto wanted = nlohmann::json::parse(theirs);
            const auto& label = wanted["label"];
            tie_counts_until = got.tied(reject) ? total + vote : tie_counts_until;
            if (got.frame != wanted["frame"].get<std::int64_t>()) {
                ++wrong;
            } else if (got.name != (label.is_null() ? "(no decision)" : label.get<std::string>())) {
                ++(total < tie_counts_until ? ties : wrong);
            }
            made.insert(got.name);
        }
        MESSAGE(run.err, ties, " of the decisions differ from the desktop's by a tie");
        CHECK(total == count);
        CHECK(wrong == 0);
        CHECK(ties <= count / 500);
        return made;
    }
};

/// The linker refuses an image beyond these sizes, and the state and the stack must fit to run.
inline constexpr const char* small_chip = "FLASH=32 RAM=16 STACK=3";

} // namespace device
