#include <speller/p300_events.hpp>

#include <speller/letters.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <set>

namespace spell {
namespace {

constexpr std::size_t most_flash_lines = 256;
constexpr std::size_t flashes_in_a_block = 120; // Where the events tell of no selections.

// From the least that a flash's event can tell to the most.
enum class flash_form : std::uint8_t { none, bare, code, line };

struct flash_event {
    std::int64_t frame = 0;
    flash_form form = flash_form::none;
    std::size_t number = 0; // Of the code, row or column, from 1.
    bool column = false;
    bool target = false;
    bool begins = false;          // A selection, whose key may be given:
    std::vector<std::size_t> key; // as its number, or as its row and column.
    bool abandons = false;
};

// Without BrainVision's type: "Stimulus/S  3" is "s" and "3".
std::vector<std::string> label_words(std::string_view label) {
    std::vector<std::string> words(1);
    for (const char c : in_lower_case(label.substr(label.rfind('/') + 1))) {
        const bool parts = c == ' ' || c == '_';
        const bool digit = c >= '0' && c <= '9';
        if (!words.back().empty() && (parts || (digit && words.back().back() >= 'a'))) {
            words.emplace_back();
        }
        words.back().append(parts ? 0 : 1, c);
    }
    std::erase(words, "");
    return words;
}

// The numbers from 1 that follow each other from a word on.
std::vector<std::size_t> label_numbers(std::span<const std::string> words) {
    std::vector<std::size_t> numbers;
    for (const auto& word : words) {
        std::size_t number = 0;
        const auto* end = word.data() + word.size();
        if (std::from_chars(word.data(), end, number).ptr != end || number == 0) {
            break;
        }
        numbers.push_back(number);
    }
    return numbers;
}

flash_event read_flash_event(const myelin::io::event& from) {
    auto words = label_words(from.label);
    flash_event read{.frame = from.frame};
    if (words.empty()) {
        return read;
    }
    const auto target = std::find(words.begin(), words.end(), "target");
    read.key = target == words.end() ? read.key : label_numbers({target + 1, words.end()});
    read.begins = words.front() == "step" || (words.front() == "target" && !read.key.empty());
    read.abandons = words.front() == "abandoned";
    const bool other = words.back() == "nontarget" || words.back() == "non-target" ||
                       (target != words.begin() && target != words.end() && target[-1] == "non");
    read.target = words.back() == "target" && !other;
    read.column = words.front() == "column" || words.front() == "col";
    const bool line = read.column || words.front() == "row";
    const auto numbers =
        label_numbers(std::span(words).subspan(line || words.front() == "s" ? 1 : 0));
    if (!numbers.empty() && numbers.front() <= most_flash_lines) {
        read.form = line ? flash_form::line : flash_form::code;
        read.number = numbers.front();
    } else if ((read.target || other) && (words.size() == 1 || words.front() == "non")) {
        read.form = flash_form::bare;
    }
    return read;
}

constexpr std::array<std::string_view, 2> code_channels{"stimuluscode", "code"};
constexpr std::array<std::string_view, 2> target_channels{"stimulustype", "target"};

std::optional<std::size_t> channel_called(const myelin::io::signal_group& file,
                                          std::span<const std::string_view> names) {
    for (std::size_t c = 0; c < file.channels.size(); ++c) {
        if (std::count(names.begin(), names.end(), in_lower_case(file.channels[c].name)) > 0) {
            return c;
        }
    }
    return std::nullopt;
}

// The flashes of the most telling form that has targets, and the events between them that matter.
std::vector<flash_event> flash_events(const myelin::io::signal_group& file, flash_form& form) {
    auto events = file.events;
    if (const auto codes = channel_called(file, code_channels)) {
        std::erase_if(events, [](auto& e) { return read_flash_event(e).form == flash_form::code; });
        const auto more = code_events(file.samples.channel(*codes));
        events.insert(events.end(), more.begin(), more.end());
    }
    const auto targets = channel_called(file, target_channels);
    std::vector<flash_event> all;
    std::set<flash_form> forms;
    std::set<flash_form> with_targets;
    for (const auto& each : events) {
        if (each.frame < 0 || each.frame >= static_cast<std::int64_t>(file.samples.length())) {
            continue;
        }
        auto& read = all.emplace_back(read_flash_event(each));
        read.target = read.target ||
                      (targets && file.samples(static_cast<std::size_t>(each.frame), *targets) > 0);
        forms.insert(read.form);
        if (read.target) {
            with_targets.insert(read.form);
        }
    }
    const bool keyed = std::any_of(all.begin(), all.end(),
                                   [](auto& each) { return each.begins && !each.key.empty(); });
    with_targets.erase(flash_form::none);
    const auto& choice = keyed || with_targets.empty() ? forms : with_targets;
    form = choice.empty() ? flash_form::none : *choice.rbegin();
    std::erase_if(all, [&](auto& each) {
        return !each.begins && !each.abandons && (each.form != form || form == flash_form::none);
    });
    std::sort(all.begin(), all.end(), [](const flash_event& a, const flash_event& b) {
        return std::tuple(a.frame, !a.abandons, !a.begins, a.column, a.number) <
               std::tuple(b.frame, !b.abandons, !b.begins, b.column, b.number);
    });
    return all;
}

struct flash_run {
    std::vector<std::size_t> key;
    std::vector<flash_event> flashes;
};

// A selection ends where another is announced, or at a pause of over four usual intervals.
std::vector<flash_run> flash_runs(const std::vector<flash_event>& events, flash_form form) {
    std::vector<std::int64_t> intervals;
    for (std::size_t i = 1; i < events.size(); ++i) {
        intervals.push_back(events[i].frame - events[i - 1].frame);
    }
    std::sort(intervals.begin(), intervals.end());
    const auto pause = intervals.empty() ? 0 : 4 * intervals[intervals.size() / 2];
    std::vector<flash_run> runs(1);
    for (const auto& each : events) {
        auto& open = runs.back().flashes;
        if (each.abandons) {
            runs.back() = {};
        } else if (each.begins) {
            runs.push_back({each.key, {}});
        } else if ((runs.back().key.empty() && !open.empty() &&
                    each.frame - open.back().frame > pause) ||
                   (form == flash_form::bare && open.size() == flashes_in_a_block)) {
            runs.push_back({{}, {each}});
        } else {
            open.push_back(each);
        }
    }
    std::erase_if(runs, [](const flash_run& each) { return each.flashes.empty(); });
    return runs;
}

// Codes are BCI2000's where selections have two targets: the columns, then as many rows. Otherwise
// each is a key, or a row, of its own.
void codes_to_lines(std::vector<flash_run>& runs) {
    std::size_t codes = 0;
    bool matrix = false;
    for (const auto& run : runs) {
        std::set<std::size_t> targets;
        for (const auto& each : run.flashes) {
            codes = std::max(codes, each.number);
            if (each.target) {
                targets.insert(each.number);
            }
        }
        matrix = matrix || targets.size() > 1 || run.key.size() > 1;
    }
    for (auto& run : runs) {
        for (auto& each : run.flashes) {
            each.column = matrix && each.number <= codes / 2;
            each.number -= matrix && !each.column ? codes / 2 : 0;
        }
    }
}

// The targets must be all the flashes of one row, and of one column if columns flash.
void require_one_key(const p300_selection& selection, const std::string& name) {
    std::array<std::set<std::size_t>, 2> targets;
    for (const auto& each : selection.flashes) {
        if (each.target) {
            targets.at(each.column ? 1 : 0).insert(each.line);
        }
    }
    const auto agrees = [&](const p300_flash& each) {
        const auto& own = targets.at(each.column ? 1 : 0);
        return own.size() <= 1 && each.target == own.contains(each.line);
    };
    myelin::require(std::all_of(selection.flashes.begin(), selection.flashes.end(), agrees), name,
                    ": the targets of the selection from frame ", selection.flashes.front().frame,
                    " are not one row and one column; label the flashes \"row N\" and \"column "
                    "N\", and start each selection with \"target ROW COLUMN\"");
}

} // namespace

bool is_flash_channel(std::string_view name) {
    const auto lower = in_lower_case(name);
    return std::count(code_channels.begin(), code_channels.end(), lower) > 0 ||
           std::count(target_channels.begin(), target_channels.end(), lower) > 0;
}

std::vector<myelin::io::event> code_events(myelin::channel_view<const double> codes) {
    std::vector<myelin::io::event> events;
    for (std::size_t t = 0; t < codes.size(); ++t) {
        if (codes[t] > 0 && (t == 0 || codes[t] != codes[t - 1])) {
            events.push_back({static_cast<std::int64_t>(t), 0, myelin::text(codes[t])});
        }
    }
    return events;
}

recorded_flashes find_flashes(const myelin::io::signal_group& file, const std::string& name) {
    auto form = flash_form::none;
    const auto events = flash_events(file, form);
    myelin::require(form != flash_form::none, name,
                    " has no flashes: label them \"row N\" and \"column N\", or with codes from 1, "
                    "or \"target\" and \"nontarget\"; --label-column names a column of labels");
    auto runs = flash_runs(events, form);
    if (form == flash_form::code) {
        codes_to_lines(runs);
    }
    std::array<std::size_t, 2> sizes{}; // Rows and columns.
    for (const auto& run : runs) {
        for (const auto& each : run.flashes) {
            auto& size = sizes.at(each.column ? 1 : 0);
            size = std::max(size, each.number);
        }
    }
    // Where only the rows of a matrix flash, it is taken to be square.
    const auto width = sizes[1] > 0 ? sizes[1] : form == flash_form::line ? sizes[0] : 1;
    recorded_flashes found{.lines = form != flash_form::bare};
    for (auto& run : runs) {
        if (run.key.size() == 1) {
            run.key = {((run.key[0] - 1) / width) + 1, ((run.key[0] - 1) % width) + 1};
        }
        p300_selection selection;
        std::size_t targets = 0;
        for (const auto& each : run.flashes) {
            const bool target = run.key.empty() || !found.lines
                                    ? each.target
                                    : each.number == run.key[each.column ? 1 : 0];
            const auto line =
                found.lines ? each.number - 1 + (each.column ? sizes[0] : 0) : std::size_t{target};
            selection.flashes.push_back({each.frame, line, each.column, target});
            targets += target ? 1 : 0;
        }
        if (targets > 0 && targets < selection.flashes.size()) {
            require_one_key(selection, name);
            found.selections.push_back(std::move(selection));
        }
    }
    myelin::require(!found.selections.empty(), name,
                    " does not tell which flashes were targets: start each selection with \"target "
                    "ROW COLUMN\", end their labels with \"target\", or give a channel \"target\"");
    if (found.selections.size() < runs.size()) {
        found.warnings.push_back(
            myelin::text(name, ": ", runs.size() - found.selections.size(), " of ", runs.size(),
                         " selections have no known target, and are left out"));
    }
    return found;
}

} // namespace spell
