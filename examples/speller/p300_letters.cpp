#include <speller/p300_letters.hpp>

#include <map>

namespace spell {
namespace {

struct flashed_line {
    bool column = false;
    bool target = false;
    std::vector<const p300_score*> scores;
};

std::map<std::size_t, flashed_line> lines_among(std::span<const p300_score> scores) {
    std::map<std::size_t, flashed_line> lines;
    for (const auto& each : scores) {
        auto& line = lines[each.flash.line];
        line.column = each.flash.column;
        line.target = each.flash.target;
        line.scores.push_back(&each);
    }
    return lines;
}

// The keys of each line, in the matrix that the rows and columns span.
std::vector<std::vector<std::size_t>>
keys_of_lines(const std::map<std::size_t, flashed_line>& lines, std::size_t& count) {
    const auto columns = static_cast<std::size_t>(
        std::count_if(lines.begin(), lines.end(), [](auto& each) { return each.second.column; }));
    const auto width = std::max<std::size_t>(columns, 1);
    const auto height = std::max<std::size_t>(lines.size() - columns, 1);
    count = width * height;
    std::vector<std::vector<std::size_t>> all;
    std::size_t row = 0;
    std::size_t column = 0;
    for (const auto& [number, line] : lines) {
        auto& keys = all.emplace_back(line.column ? height : width);
        for (std::size_t i = 0; i < keys.size(); ++i) {
            keys[i] = line.column ? (i * width) + column : (row * width) + i;
        }
        ++(line.column ? column : row);
    }
    return all;
}

} // namespace

std::size_t rounds_in(std::span<const p300_score> scores) {
    std::size_t most = 0;
    for (const auto& [number, line] : lines_among(scores)) {
        most = std::max(most, line.scores.size());
    }
    return most;
}

bool right_after(const p300_decoder& decoder, std::span<const p300_score> scores,
                 std::size_t rounds) {
    const auto lines = lines_among(scores);
    if (lines.empty()) {
        return false;
    }
    std::vector<p300_score> used;
    for (const auto& [number, line] : lines) {
        for (std::size_t i = 0; i < std::min(rounds, line.scores.size()); ++i) {
            used.push_back(*line.scores[i]);
        }
    }
    const auto figures = decoder.tally(used, lines.rbegin()->first + 1);
    const auto beaten = [&](const auto& other) {
        return other.second.target || std::any_of(lines.begin(), lines.end(), [&](auto& each) {
                   return each.second.target && each.second.column == other.second.column &&
                          figures[each.first] > figures[other.first];
               });
    };
    return std::all_of(lines.begin(), lines.end(), beaten);
}

early_stop stop_early(std::span<const p300_score> scores,
                      const myelin::speller::stopping_rule& rule) {
    using myelin::speller::finding;
    const auto lines = lines_among(scores);
    std::size_t count = 0;
    const auto keys = keys_of_lines(lines, count);
    myelin::speller::posterior belief(count, rule);
    myelin::speller::conclusion end;
    early_stop result;
    for (const auto most = rounds_in(scores); end.found == finding::unsure;) {
        for (std::size_t i = 0; const auto& [number, line] : lines) {
            const bool shown = result.rounds < line.scores.size();
            belief.add_flash(keys[i++], shown ? line.scores[result.rounds]->evidence : 0);
        }
        end = ++result.rounds < most ? belief.so_far() : belief.at_last();
    }
    result.away = end.found == finding::away;
    result.right = !result.away;
    for (std::size_t i = 0; const auto& [number, line] : lines) {
        const auto& own = keys[i++];
        const bool holds = std::find(own.begin(), own.end(), end.key) != own.end();
        result.right = result.right && holds == line.target;
    }
    return result;
}

} // namespace spell
