#include <speller/comparison_typing.hpp>

#include <myelin/speller/posterior.hpp>
#include <myelin/speller/prior.hpp>
#include <myelin/speller/schedule.hpp>
#include <myelin/speller/typist.hpp>

namespace spell {
namespace resampling {

using namespace myelin;
using choice = std::optional<std::size_t>;

class person {
public:
    person(const speller::key_layout& keys, const selection_settings& how,
           const flash_scores& flashes, const flicker_scores& flicker, std::uint64_t seed)
        : keys_(&keys), how_(&how), flashes_(&flashes), flicker_(&flicker), random_(seed) {}

    typing_result result;

    choice select(std::size_t target, const std::vector<double>& prior) {
        if (how_->paradigm != paradigm::ssvep) {
            return by_flashes(target, prior);
        }
        const auto columns = keys_->columns();
        std::vector<double> weights(columns);
        for (std::size_t k = 0; k < prior.size(); ++k) {
            weights[k % columns] += prior[k];
        }
        const auto column = by_flicker(target % columns, weights);
        if (!column) {
            return {};
        }
        // Under a wrong column the person still picks their row, and deletes that key afterwards.
        weights.assign(columns, 0);
        for (std::size_t row = 0; row < keys_->rows(); ++row) {
            weights[row] = prior[(row * columns) + *column];
        }
        const auto row = by_flicker(target / columns, weights);
        return row ? choice((*row * columns) + *column) : choice();
    }

private:
    template <class X>
    const X& draw(const std::vector<X>& pool) {
        return pool[random_.below(pool.size())];
    }

    std::vector<const flicker_course*> draw_lights(std::size_t attended) {
        const auto& real = draw(flicker_->trials);
        std::vector<const flicker_course*> lights(keys_->columns());
        for (std::size_t c = 0; c < lights.size(); ++c) {
            lights[c] = c == attended ? &real.attended : &draw(flicker_->unattended[real.person]);
        }
        return lights;
    }

    speller::posterior belief_from(const std::vector<double>& prior) const {
        return speller::posterior(prior, {.confidence = how_->confidence});
    }

    bool sure(const speller::posterior& belief) const { return !how_->fixed && belief.settled(); }

    choice conclude(const speller::posterior& belief, double time) {
        result.seconds += time + how_->rest;
        if (how_->fixed || belief.worth_typing()) {
            return belief.at_last().key;
        }
        ++result.repeated;
        return {};
    }

    choice by_flicker(std::size_t target, const std::vector<double>& prior) {
        auto belief = belief_from(prior);
        const auto lights = draw_lights(target);
        std::size_t look = 0;
        for (; look < flicker_->times.size() && (look == 0 || !sure(belief)); ++look) {
            for (std::size_t c = 0; c < lights.size(); ++c) {
                belief.set_flicker(c, (*lights[c])[look]);
            }
        }
        return conclude(belief, flicker_->times[look - 1]);
    }

    choice by_flashes(std::size_t target, const std::vector<double>& prior) {
        const bool hybrid = how_->paradigm == paradigm::hybrid;
        const auto rows = keys_->rows();
        const auto columns = keys_->columns();
        const auto lights =
            hybrid ? draw_lights(target % columns) : std::vector<const flicker_course*>{};
        const auto order =
            speller::schedule(rows + (hybrid ? 0 : columns), how_->most_rounds(), random_);
        const double pace = how_->flash + how_->dark;
        auto belief = belief_from(prior);
        std::size_t look = 0;
        for (std::size_t i = 0; i < order.size(); ++i) {
            const double known = (static_cast<double>(i) * pace) + flashes_->latency;
            for (; hybrid && look < flicker_->times.size() && flicker_->times[look] <= known;
                 ++look) {
                for (std::size_t c = 0; c < columns; ++c) {
                    belief.set_flicker(keys_->line(rows + c), (*lights[c])[look]);
                }
            }
            const bool hit = line_holds(order[i], target, rows, columns);
            belief.add_flash(keys_->line(order[i]),
                             draw(hit ? flashes_->targets : flashes_->others));
            const bool spent = hybrid && !how_->fixed && look == flicker_->times.size();
            if (sure(belief) || (spent && belief.row_settled(columns))) {
                return conclude(belief, known);
            }
        }
        // After the last flash, its epoch ends within the pause.
        return conclude(belief, static_cast<double>(order.size()) * pace);
    }

    const speller::key_layout* keys_;
    const selection_settings* how_;
    const flash_scores* flashes_;
    const flicker_scores* flicker_;
    random_source random_;
};

} // namespace resampling

typing_result type_resampled(const std::vector<std::string>& sentences,
                             const myelin::speller::easy_screen& screen, const typing_way& way,
                             const flash_scores& flashes, const flicker_scores& flicker,
                             std::uint64_t seed) {
    using namespace myelin;
    const auto& keys = screen.keys();
    require(keys.rows() <= keys.columns(), "the comparison needs a strip for each row");
    require(!flashes.targets.empty() && !flashes.others.empty() && !flicker.trials.empty() &&
                !flicker.times.empty(),
            "the comparison has no scores to draw from");
    resampling::person who(keys, way.how, flashes, flicker, seed);
    const auto fresh = way.word_list ? screen : speller::easy_screen(keys, {});
    const std::vector<double> even(keys.size(), 1);
    for (const auto& sentence : sentences) {
        auto now = fresh;
        const speller::typist mind(sentence, keys, {.shortcuts = way.word_list});
        std::size_t tries = 0;
        bool failed = false; // The next try then has no prior, which might bar a rare key.
        while (const auto wanted = mind.next_key(now)) {
            require(++tries <= 100 * sentence.size(), "with ", name_of(way.how.paradigm),
                    ", mistakes come faster than they can be deleted");
            const bool expecting = way.word_list && !way.how.fixed && !failed;
            const auto key = who.select(*wanted, expecting ? speller::key_prior(now) : even);
            failed = !key;
            if (key) {
                now.press(*key);
                ++who.result.selections;
                who.result.correct += key == wanted ? 1U : 0U;
            }
        }
        who.result.characters += now.text().size() + 1;
    }
    return who.result;
}

} // namespace spell
