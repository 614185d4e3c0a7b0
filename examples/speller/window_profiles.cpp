#include <speller/window_profiles.hpp>

#include <speller/draw.hpp>
#include <speller/languages.hpp>
#include <speller/letters.hpp>

#include <common/files.hpp>

namespace spell {
namespace {

profile_choice first_choice(const settings& chosen) {
    profile_choice choice{.languages = shipped_languages()};
    const auto folder = profiles_folder(chosen.profiles);
    if (std::filesystem::is_directory(folder)) {
        for (const auto& each : app::entries_of(folder)) {
            const auto name = each.filename().u8string();
            if (std::filesystem::is_directory(each) && !name.starts_with(u8'.')) {
                choice.names.emplace_back(name.begin(), name.end());
            }
        }
    }
    for (std::size_t at = 0; at < choice.languages.size(); ++at) {
        if (choice.languages[at] == (chosen.language.empty() ? "en" : chosen.language)) {
            choice.language = at;
        }
    }
    return choice;
}

// True if the carer has settled on a profile.
bool edit_choice(profile_choice& choice, const input& done) {
    choice.problem.clear();
    if (choice.typed.size() < 200) {
        choice.typed += done.text;
    }
    if (done.down != 0 && !choice.names.empty()) {
        const auto count = choice.names.size();
        choice.selected = (choice.selected + (done.down > 0 ? 1 : count - 1)) % count;
        choice.typed.clear();
    }
    if (done.action == deed::erase) {
        drop_last_character(choice.typed);
    } else if (done.action == deed::stop) {
        choice.typed.clear();
    } else if (done.action == deed::language) {
        choice.language =
            done.clicked ? done.index : (choice.language + 1) % choice.languages.size();
    } else if (done.action == deed::pick) {
        choice.selected = done.index;
        choice.typed.clear();
    }
    return done.action == deed::pick || done.action == deed::proceed;
}

settings with_choice(settings chosen, const profile_choice& choice) {
    const bool typed = choice.names.empty() || !choice.typed.empty();
    chosen.profile = typed ? choice.typed : choice.names[choice.selected];
    check_profile_name(chosen.profile);
    if (std::find(choice.names.begin(), choice.names.end(), chosen.profile) == choice.names.end()) {
        chosen.language = choice.languages[choice.language];
    }
    return chosen;
}

} // namespace

std::unique_ptr<profile> choose_profile(window& view, settings& chosen) {
    auto choice = first_choice(chosen);
    view.accept_text(true);
    for (bool changed = true;;) {
        if (changed || view.stale()) {
            view.paint([&](sheet& out) { draw_profiles(out, choice); });
            view.compose();
            view.present();
        }
        const auto done = view.poll(100);
        changed = done.has_value();
        if (done && done->action == deed::quit) {
            return nullptr;
        }
        try {
            if (done && edit_choice(choice, *done)) {
                auto named = with_choice(chosen, choice);
                auto person = std::make_unique<profile>(named);
                chosen = std::move(named);
                return person;
            }
        } catch (const std::runtime_error& refusal) {
            choice.problem = refusal.what();
        }
    }
}

} // namespace spell
