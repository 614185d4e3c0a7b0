#include <finger/protocol.hpp>

#include <common/outcome.hpp>

#include <myelin/spatial/names.hpp>

namespace finger {
namespace {

using namespace myelin;

evaluate::any_splitter split_of(const app::person& who, const request& asked) {
    if (asked.protocol != "published") {
        return app::default_split(who);
    }
    if (asked.method.method == "degirmenci") {
        return evaluate::hold_out{0.2, asked.run.seed};
    }
    return evaluate::repeated{evaluate::hold_out{0.5, asked.run.seed}, std::size_t{10}};
}

void require_alike(const app::person& first, const app::person& other) {
    const auto& ours = first.data.form();
    const auto& theirs = other.data.form();
    require(std::abs((ours.rate / theirs.rate) - 1) < 1e-3, other.name, " has ", theirs.rate,
            " and ", first.name, " has ", ours.rate, ", so they cannot be pooled");
    require(spatial::same_channels(ours.names, theirs.names), other.name, " and ", first.name,
            " differ in their channels, so they cannot be pooled; choose some with --channels");
}

} // namespace

app::person pooled(const app::corpus& all, bool by_person) {
    const auto& first = all.people.front();
    app::person result{
        "pooled", {first.data.form().rate, first.data.form().names, first.data.classes()}, {}};
    auto& groups = result.groups;
    for (const auto& who : all.people) {
        require_alike(first, who);
        const auto offset = static_cast<int>(result.data.recordings().size());
        for (const auto& each : who.data.recordings()) {
            result.data.add_recording(each.samples, each.name);
        }
        for (const auto& [begin, end, truth] : who.data.stretches()) {
            const auto& name =
                by_person ? who.name : who.groups[static_cast<std::size_t>(truth.group)];
            const auto group = std::find(groups.begin(), groups.end(), name) - groups.begin();
            if (group == std::ssize(groups)) {
                groups.push_back(name);
            }
            result.data.add_trial(offset + truth.recording, begin, end,
                                  who.data.classes()[static_cast<std::size_t>(truth.label)],
                                  static_cast<int>(group));
        }
    }
    if (groups == std::vector<std::string>{"test", "train"}) {
        auto trials = result.data.trials();
        for (auto& each : trials) {
            each.group = 1 - each.group;
        }
        result.data = result.data.only(trials);
        std::swap(groups[0], groups[1]);
    }
    return result;
}

std::vector<unit> units_of(const app::corpus& all, const std::string& scope, const request& asked) {
    std::vector<unit> units;
    if (scope == "each") {
        for (const auto& who : all.people) {
            units.push_back({scope, who, split_of(who, asked)});
        }
        return units;
    }
    require(all.people.size() > 1, "--scope ", scope,
            " needs two people or more; name them in a manifest's subject column");
    auto everybody = pooled(all, scope != "pooled");
    if (scope == "pooled") {
        return {{scope, everybody, split_of(everybody, asked)}};
    }
    for (auto& fold : evaluate::leave_one_group_out::split(everybody.data.trials())) {
        everybody.name = everybody.groups[static_cast<std::size_t>(fold.test.front().group)];
        fold.name = everybody.name;
        units.push_back({scope, everybody, {{fold}, "leave one person out"}});
    }
    return units;
}

bool flatters(const unit& scored, const request& asked) {
    return asked.protocol == "published" && scored.scope != "leave-one-out";
}

std::string protocol_of(const unit& scored, const request& asked) {
    return text(asked.permute_labels ? "LABELS PERMUTED; " : "",
                flatters(scored, asked)
                    ? "published, which flatters, since each run is both trained and tested on; "
                    : "",
                scored.scope == "each"     ? "one model for each person; "
                : scored.scope == "pooled" ? "one model for all people, tested on the same people; "
                                           : "",
                scored.split.describe());
}

} // namespace finger
