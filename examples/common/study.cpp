#include <common/corpus.hpp>
#include <common/json.hpp>
#include <common/study.hpp>
#include <common/terminal.hpp>

#include <myelin/core/parallel.hpp>
#include <myelin/io/file.hpp>

#include <bit>

namespace app {
namespace {

using namespace myelin;
using json = nlohmann::ordered_json;

constexpr std::string_view cell_format = "myelin study cell";
constexpr int cell_version = 1;

// FNV-1a over 64-bit words, with a shift that lets high bits reach low ones. It tells mistakes,
// not forgeries.
class digest {
public:
    template <std::integral Word>
    void add(Word word) {
        state_ = (state_ ^ static_cast<std::uint64_t>(word)) * 0x100000001B3U;
        state_ ^= state_ >> 29U;
    }
    void add(const std::string& words) {
        add(words.size());
        for (const char c : words) {
            add(static_cast<unsigned char>(c));
        }
    }
    void add(const std::vector<std::string>& names) {
        add(names.size());
        for (const auto& name : names) {
            add(name);
        }
    }

    std::string hex() const {
        std::string digits;
        for (unsigned shift = 64; shift > 0; shift -= 4) {
            digits += std::string_view("0123456789abcdef")[(state_ >> (shift - 4)) & 15U];
        }
        return digits;
    }

private:
    std::uint64_t state_ = 0xCBF29CE484222325U;
};

std::string checksum(const json& value) {
    digest sum;
    sum.add(json_line(value));
    return sum.hex();
}

json member(const json& object, const std::string& key) {
    return object.contains(key) ? object[key] : json();
}

// The folder of finished cells: a file for each, which says what study it belongs to.
class parts_folder {
public:
    parts_folder(const study& plan, const std::string& path)
        : path_(io::path_from(path)), identity_(json::parse(json_line({{"name", plan.name},
                                                                       {"myelin", version},
                                                                       {"data", plan.data},
                                                                       {"settings", plan.settings},
                                                                       {"cells", plan.cells}}))) {}

    // The results that it holds. A damaged cell counts as missing, and a foreign one is refused.
    std::vector<std::optional<json>> load(std::size_t cells) const {
        std::vector<std::optional<json>> results(cells);
        std::error_code problem;
        const std::filesystem::directory_iterator listing(path_, problem);
        require(!problem, "cannot open the folder ", io::path_text(path_), ": ", problem.message());
        for (const auto& entry : listing) {
            const auto name = io::path_text(entry.path().filename());
            if (!name.starts_with("cell-") || !name.ends_with(".json")) {
                continue;
            }
            const auto cell = parse(io::read_file(entry.path()));
            if (member(cell, "format") == cell_format) {
                require_ours(cell, io::path_text(entry.path()));
            }
            const auto number = member(cell, "cell");
            if (number.is_number_unsigned() && number.get<std::size_t>() < cells &&
                member(cell, "checksum") ==
                    checksum(json::array({number, member(cell, "result")}))) {
                results[number.get<std::size_t>()] = member(cell, "result");
            } else {
                tell("warning: " + io::path_text(entry.path()) + " is damaged, and is not used");
            }
        }
        return results;
    }

    void create() const {
        std::error_code problem;
        create_directories(path_, problem);
        require(!problem, "cannot make the folder ", io::path_text(path_), ": ", problem.message());
    }

    void save(std::size_t number, const json& result) const {
        const json cell{{"format", cell_format},
                        {"version", cell_version},
                        {"study", identity_},
                        {"cell", number},
                        {"checksum", checksum(json::array({number, result}))},
                        {"result", result}};
        io::write_atomically(path_ / text("cell-", number, ".json"), json_line(cell) + "\n");
    }

private:
    // Nesting is limited, since copying and printing JSON recurse.
    static json parse(const std::string& bytes) {
        const auto shallow = [](int depth, json::parse_event_t, json&) { return depth < 64; };
        return json::parse(bytes, shallow, false);
    }

    void require_ours(const json& cell, const std::string& file) const {
        require(member(cell, "version") == cell_version, file, " is of format version ",
                json_line(member(cell, "version")), ", but this program reads version ",
                cell_version);
        const auto theirs = member(cell, "study");
        const auto compare = [&](const json& there, const json& here, const std::string& key) {
            require(member(there, key) == member(here, key), file, " belongs to a study with ",
                    key == "data" ? "other data" : "other settings", ": its \"", key, "\" is ",
                    json_line(member(there, key)), ", not ", json_line(member(here, key)),
                    "; repeat the same command, or give --parts another folder");
        };
        for (const char* key : {"name", "myelin", "data"}) {
            compare(theirs, identity_, key);
        }
        const auto settings = member(theirs, "settings");
        for (const auto* side : {&settings, &identity_["settings"]}) {
            for (const auto& each : side->items()) {
                compare(settings, identity_["settings"], each.key());
            }
        }
        compare(theirs, identity_, "cells");
    }

    std::filesystem::path path_;
    json identity_;
};

std::string name_of(const study& plan, std::size_t cell) {
    return text("cell ", cell, plan.describe ? " (" + plan.describe(cell) + ")" : "");
}

void require_complete(const study& plan, const std::vector<std::size_t>& missing,
                      const std::string& folder) {
    constexpr std::size_t most_named = 12;
    std::vector<std::string> names;
    for (const auto cell : std::span(missing).first(std::min(missing.size(), most_named))) {
        names.push_back(name_of(plan, cell));
    }
    require(missing.empty(), folder, " lacks ", missing.size(), " of ", plan.cells,
            " cells: ", joined(names), missing.size() > most_named ? ", and so on" : "",
            ". Run the shards again, or leave out --merge to compute what is missing here");
}

void show_shard(const study_settings& settings, std::size_t computed, std::size_t share,
                bool as_json) {
    say(as_json
            ? json_line({{"shard", settings.shard},
                         {"shards", settings.shards},
                         {"cells", share},
                         {"computed", computed},
                         {"parts", settings.parts}})
            : text("Shard ", settings.shard, "/", settings.shards, ": ", share, " cells are in ",
                   settings.parts, ", ", computed, " of them new. Join the parts with --merge."));
}

} // namespace

std::string fingerprint(const corpus& all) {
    digest sum;
    sum.add(all.simulated);
    for (const auto& who : all.people) {
        sum.add(who.name);
        sum.add(who.groups);
        sum.add(who.data.form().names);
        sum.add(who.data.classes());
        sum.add(std::bit_cast<std::uint64_t>(who.data.form().rate.value));
        for (const auto& part : who.data.recordings()) {
            sum.add(part.samples.length());
            for (std::size_t t = 0; t < part.samples.length(); ++t) {
                for (const float value : part.samples.frame(t)) {
                    sum.add(std::bit_cast<std::uint32_t>(value));
                }
            }
        }
        for (const auto& [begin, end, truth] : who.data.stretches()) {
            sum.add(begin);
            sum.add(end);
            for (const int number : {truth.label, truth.group, truth.recording}) {
                sum.add(number);
            }
        }
    }
    return sum.hex();
}

std::optional<std::vector<json>> run_study(const study& plan, const study_settings& settings,
                                           const run_settings& run) {
    const bool saved = !settings.parts.empty();
    require(saved || (settings.shards == 0 && !settings.merge), "--shard and --merge need --parts");
    const parts_folder folder(plan, settings.parts);
    if (saved && !settings.merge) {
        folder.create();
    }
    auto results = saved ? folder.load(plan.cells) : std::vector<std::optional<json>>(plan.cells);

    // Neighbouring cells cost about the same, so they are dealt round.
    const auto shards = std::max(settings.shards, std::size_t{1});
    std::size_t share = 0;
    std::vector<std::size_t> missing;
    for (std::size_t cell = 0; cell < plan.cells; ++cell) {
        if ((cell + 1) % shards == settings.shard % shards) {
            ++share;
            if (!results[cell]) {
                missing.push_back(cell);
            }
        }
    }
    if (settings.merge) {
        require_complete(plan, missing, settings.parts);
    } else {
        progress done("Computing cells", missing.size());
        parallel_for(missing.size(), run.jobs, [&](std::size_t i) {
            const auto cell = missing[i];
            try {
                results[cell] = json::parse(json_line(plan.compute(cell)));
            } catch (const error& problem) {
                fail(name_of(plan, cell), ": ", problem.what());
            }
            if (saved) {
                folder.save(cell, *results[cell]);
            }
            done.step();
        });
    }
    if (settings.shards > 0) {
        show_shard(settings, missing.size(), share, run.json);
        return std::nullopt;
    }
    std::vector<json> all;
    all.reserve(results.size());
    for (auto& each : results) {
        all.push_back(std::move(*each));
    }
    return all;
}

} // namespace app
