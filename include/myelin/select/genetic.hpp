// A genetic search for the best features, with the operators and settings of Ketenci (2018).
//
// An individual is a string of bits, one for each feature. Arithmetic crossover gives each gene the
// value w a + (1 − w) b, with one random w for the child; the gene is then 1 with that probability.
// Uniform mutation draws a gene afresh. Of two equal errors, the one with fewer features is fitter.
#pragma once

#include <myelin/select/judge.hpp>

#include <map>
#include <set>

namespace myelin::inline MYELIN_TARGET::select {

/// The options of `genetic` and `genetic_search`.
struct genetic_options {
    std::size_t population = 100;  ///< The individuals in a generation.
    std::size_t tournament = 2;    ///< How many compete to be each parent.
    std::size_t elites = 2;        ///< The fittest, which pass on unchanged.
    double crossover = 0.8;        ///< The chance that a child has two parents.
    double mutation = 0.1;         ///< For each gene; 0.01 for Ketenci's imagined movements.
    std::size_t generations = 100; ///< At most, after the first.
    std::size_t patience = 20;     ///< Stops after so many without a fitter best; 0 never does.
    std::uint64_t seed = 1;        ///< Draws all that is random in the search.
    /// The folds that the stage judges on; `genetic_search` has no use for it.
    evaluate::any_splitter validation = evaluate::inner_folds{.folds = 10, .by_group = false};

    void check() const {
        require(population >= 2 && elites < population, "a population of ", population, " with ",
                elites,
                " elites has no room to breed; it needs at least 2, and more than its elites");
        require(tournament >= 1, "a tournament needs at least 1 individual");
        for (const double chance : {crossover, mutation}) {
            require(chance >= 0 && chance <= 1, "a chance of crossover or mutation is ", chance,
                    "; it must be from 0 to 1");
        }
    }
};

/// Made by `genetic_search`.
struct genetic_result {
    columns chosen;              ///< In rising order; never empty.
    double error = 1;            ///< Optimistic, since it is the least of many.
    std::vector<double> errors;  ///< The least error so far, after each generation.
    std::size_t evaluations = 0; ///< Different subsets judged; none is judged twice.
};

namespace detail {

struct individual {
    std::string genes; // Of 0 and 1.
    double error = 1;
    std::size_t size = 0;

    bool operator<(const individual& other) const {
        return error != other.error ? error < other.error : size < other.size;
    }

    columns chosen() const {
        auto all = all_columns(genes.size());
        std::erase_if(all, [&](std::size_t c) { return genes[c] == 0; });
        return all;
    }
};

// Equals keep their order, so that a seed gives the same search with any standard library.
inline void fittest_first(std::vector<individual>& living) {
    std::multiset<individual> sorted;
    for (auto& each : living) {
        sorted.insert(std::move(each));
    }
    living.assign(sorted.begin(), sorted.end());
}

inline char gene(random_source& random, double chance) { return random.uniform() < chance ? 1 : 0; }

// The parents are sorted with the fittest first, so a tournament goes to its lowest position.
inline std::string child_of(const std::vector<individual>& parents, const genetic_options& options,
                            random_source& random) {
    const auto winner = [&]() -> const std::string& {
        auto best = parents.size();
        for (std::size_t i = 0; i < options.tournament; ++i) {
            best = (std::min)(best, random.below(parents.size()));
        }
        return parents[best].genes;
    };
    auto genes = winner();
    if (random.uniform() < options.crossover) {
        const auto& other = winner();
        const double weight = random.uniform();
        for (std::size_t c = 0; c < genes.size(); ++c) {
            genes[c] = random.uniform() < weight ? genes[c] : other[c];
        }
    }
    for (char& each : genes) {
        each = random.uniform() < options.mutation ? gene(random, 0.5) : each;
    }
    return genes;
}

} // namespace detail

/// Searches the subsets of `width` features for the least of any error.
inline genetic_result genetic_search(std::size_t width, const subset_error& error_with,
                                     const genetic_options& options = {}) {
    options.check();
    require(width > 0, "there is no feature to search among");
    random_source random(options.seed);
    std::map<std::string, double> known;
    const auto judged = [&](std::string genes) {
        if (genes.find(char{1}) == std::string::npos) {
            genes[random.below(width)] = 1;
        }
        detail::individual one{std::move(genes)};
        const auto chosen = one.chosen();
        const auto [entry, fresh] = known.try_emplace(one.genes);
        if (fresh) {
            entry->second = error_with(chosen);
            require(!std::isnan(entry->second), "the error of a subset of features is NaN");
        }
        one.error = entry->second;
        one.size = chosen.size();
        return one;
    };
    std::vector<detail::individual> living;
    while (living.size() < options.population) {
        std::string genes(width, 0);
        std::generate(genes.begin(), genes.end(), [&] { return detail::gene(random, 0.5); });
        living.push_back(judged(std::move(genes)));
    }
    detail::fittest_first(living);
    auto best = living.front();
    std::vector<double> history{best.error};
    for (std::size_t stalled = 0; history.size() <= options.generations &&
                                  (options.patience == 0 || stalled < options.patience);) {
        auto next = living;
        for (auto i = options.elites; i < next.size(); ++i) {
            next[i] = judged(detail::child_of(living, options, random));
        }
        living = std::move(next);
        detail::fittest_first(living);
        stalled = living.front() < best ? 0 : stalled + 1;
        best = (std::min)(best, living.front());
        history.push_back(best.error);
    }
    return {best.chosen(), best.error, std::move(history), known.size()};
}

/// Keeps the features that the search finds: `select::genetic{select::neighbours{13}, {...}}`.
template <Judge J = neighbours>
struct genetic {
    static constexpr std::string_view name = "select::genetic";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    J judge{};
    genetic_options options{};

    void check() const {
        detail::check_judge(judge);
        options.check();
    }

    template <Sample T>
    picking fit(const examples<T>& data) const {
        const auto error = error_of(data, judge, options.validation);
        return picking::of(genetic_search(data.width(), error, options).chosen);
    }
};

template <Judge J>
genetic(J) -> genetic<J>;
template <Judge J>
genetic(J, genetic_options) -> genetic<J>;

} // namespace myelin::inline MYELIN_TARGET::select
