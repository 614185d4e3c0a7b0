// Canonical correlation analysis for SSVEP (Lin et al. 2006): a class's score is the largest
// correlation between any mix of the channels and any mix of the sines and cosines at its frequency
// and harmonics, with the means removed. Flat and redundant channels are left out.
#pragma once

#include <myelin/classify/detail/band_splitter.hpp>
#include <myelin/classify/detail/canonical.hpp>
#include <myelin/classify/detail/flicker.hpp>

#include <numbers>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `cca` and `cca_scores`.
struct cca_options {
    std::vector<hertz> frequencies{}; ///< One for each class.
    std::size_t harmonics = 3;        ///< The frequency itself is the first.
    bool filtered = false;            ///< Whether the window first passes the first band of `bank`.
    sub_bands bank{};                 ///< Only its first band is used, and only if `filtered`.
    std::vector<std::string> classes{}; ///< Their names; by default such as "13Hz".
};

namespace detail {

// The step of `cca`, `fbcca` and `msetcca`. It takes windows of any length up to the layout's, and
// rejects those so short that any signal would correlate perfectly.
template <Sample T>
struct cca_step {
    band_splitter<T> splitter;
    std::size_t classes = 0;
    std::size_t references = 0; // For each class.
    constants<double> turns{};  // Of sinusoids: each class's frequency in radians a frame.
    constants<T> learned{};     // Otherwise: classes × references × frames.
    constants<T> weights{};     // Of each band's ρ². If empty, the score is ρ.

    struct state {
        typename band_splitter<T>::state bands;
        band_moments<T> moments;
        canonical_solver<T> solver;
        frames<T> basis;        // A row for each reference, orthonormal within its class,
        std::size_t length = 0; // over this many frames.
        frames<T> products;     // Of each reference with each lane.
        std::span<T> squares;   // ρ² by class and band.
    };

    // The fewest frames that it decides on.
    std::size_t least_length() const { return splitter.channels + references + 2; }

    state start(arena& memory) const {
        // One more than whole lanes, so that the rows do not all share a set of the cache.
        return {splitter.start(memory),
                {splitter, memory},
                {memory, splitter.channels, references},
                take_padded<T>(memory, classes * references, splitter.longest + 1),
                0,
                take_padded<T>(memory, classes * references, splitter.lanes()),
                memory.take<T>(simd::padded<T>(classes * splitter.bands))};
    }

    bool apply(frames<const T> in, std::span<T> scores, state& now) const {
        std::fill(scores.begin(), scores.end(), T{0});
        if (in.length() < least_length() || in.length() > splitter.longest) {
            return false;
        }
        if (now.length != in.length()) {
            now.length = in.length();
            make_basis(now);
        }
        const auto parted = splitter.split(in, now.bands);
        now.moments.measure(splitter, parted);
        project(parted, now);
        const auto bands = splitter.bands;
        for (const auto part : simd::blocks<T>(classes * bands)) {
            gather(part, now);
            part.store(now.squares.data(), now.solver.solve());
        }
        for (std::size_t k = 0; k < classes; ++k) {
            const T* squares = &now.squares[k * bands];
            scores[k] = weights.empty() ? std::sqrt(simd::larger(*squares, T{0}))
                                        : simd::dot(weights.data(), squares, bands);
        }
        return true;
    }

    void fields(auto&& visit) {
        visit("splitter", splitter);
        visit("classes", classes);
        visit("references", references);
        visit("turns", turns);
        visit("learned", learned);
        visit("weights", weights);
    }

private:
    // Cosines and sines take turns, with their phase counted from the middle of the window.
    void write_reference(std::size_t index, std::span<T> row) const {
        if (turns.empty()) {
            std::copy_n(learned.data() + (index * splitter.longest), row.size(), row.data());
            return;
        }
        const std::size_t harmonic = (index % references / 2) + 1;
        const double turn = turns[index / references] * static_cast<double>(harmonic);
        const double middle = static_cast<double>(row.size() - 1) / 2;
        for (std::size_t t = 0; t < row.size(); ++t) {
            const double phase = turn * (static_cast<double>(t) - middle);
            row[t] = static_cast<T>(index % 2 == 0 ? std::cos(phase) : std::sin(phase));
        }
    }

    // By modified Gram-Schmidt. A redundant reference becomes zero.
    void make_basis(const state& now) const {
        const auto length = now.length;
        for (std::size_t index = 0; index < classes * references; ++index) {
            const auto row = now.basis.frame(index).first(length);
            write_reference(index, row);
            const T power = simd::dot(row.data(), row.data(), length);
            T mean = 0;
            for (const T value : row) {
                mean += value;
            }
            mean /= static_cast<T>(length);
            for (T& value : row) {
                value -= mean;
            }
            for (auto before = index - (index % references); before < index; ++before) {
                const T* other = &now.basis(before, 0);
                simd::add_scaled(row.data(), -simd::dot(row.data(), other, length), other, length);
            }
            const T own = simd::dot(row.data(), row.data(), length);
            const T scale = own > power * redundant_share<T> ? 1 / std::sqrt(own) : 0;
            for (T& value : row) {
                value *= scale;
            }
        }
    }

    // Cosines are even and sines odd, so folding the window about its middle halves the work.
    void project(frames<T> parted, const state& now) const {
        const auto out = now.products;
        const auto stride = now.basis.stride();
        if (turns.empty()) {
            multiply<T>({now.basis.data(), stride, 1}, parted, out);
            return;
        }
        using V = simd::lanes<T>;
        const auto half = parted.length() / 2;
        const auto rest = parted.length() - half;
        for (std::size_t t = 0; t < half; ++t) {
            T* early = &parted(t, 0);
            T* late = &parted(parted.length() - 1 - t, 0);
            for (std::size_t i = 0; i < parted.channels(); i += simd::width<T>) {
                const auto a = simd::load<V>(early + i);
                const auto b = simd::load<V>(late + i);
                simd::store(early + i, a + b);
                simd::store(late + i, b - a);
            }
        }
        const auto every_other = [&](std::size_t first) {
            return frames<T>(&out(first, 0), out.length() / 2, out.channels(), 2 * out.stride());
        };
        multiply<T>({&now.basis(0, 0), 2 * stride, 1}, parted.slice(0, rest), every_other(0));
        multiply<T>({&now.basis(1, rest), 2 * stride, 1}, parted.slice(rest, half), every_other(1));
    }

    // Puts each class and band of the block into a lane of the solver, and nothing into the rest.
    void gather(simd::block<T> part, const state& now) const {
        const auto bands = splitter.bands;
        const auto channels = splitter.channels;
        const auto count = references;
        const auto [moments, products] = std::pair(now.moments.products, now.products);
        const auto [scatter, crossed] = std::pair(now.solver.scatter, now.solver.products);
        for (std::size_t lane = 0; lane < part.count;) {
            const auto band = (part.first + lane) % bands;
            const auto first = (part.first + lane) / bands * references;
            const simd::block<T> run{0, (std::min)(bands - band, part.count - lane)};
            // The first run writes every lane, which clears those beyond the block.
            const simd::block<T> to{lane, lane == 0 ? simd::width<T> : run.count};
            for (std::size_t c = 0; c < channels; ++c) {
                for (std::size_t j = 0; j <= c; ++j) {
                    to.store(scatter.at(c, j), run.load(&moments(c - j, (j * bands) + band)));
                }
                for (std::size_t r = 0; r < count; ++r) {
                    to.store(crossed.at(c, r), run.load(&products(first + r, (c * bands) + band)));
                }
            }
            lane += run.count;
        }
    }
};

template <Sample T, class Options>
described<cca_step<T>> against_sinusoids(const Options& options, const sub_bands& bank,
                                         const layout& in, std::string_view who) {
    auto names = options.classes;
    require(names.empty() || names.size() == options.frequencies.size(), who, " was given ",
            names.size(), " names for ", options.frequencies.size(), " frequencies");
    std::vector<double> turns;
    for (const auto frequency : options.frequencies) {
        require_below_nyquist(frequency * static_cast<double>(options.harmonics), in.rate,
                              text("harmonic ", options.harmonics, " of ", frequency));
        require(bank.count == 0 || (frequency > bank.step - bank.margin && frequency < bank.top),
                who, " filters out ", frequency, ": its first band is from ",
                bank.step - bank.margin, " to ", bank.top, "; change the bank's step or top");
        turns.push_back(2 * std::numbers::pi * (frequency / in.rate));
        require(std::count(turns.begin(), turns.end(), turns.back()) == 1, who, " was given ",
                frequency, " twice, and cannot tell phases apart; classify::trca can");
        if (options.classes.empty()) {
            names.push_back(text(frequency.value, "Hz"));
        }
    }
    const cca_step<T> step{band_splitter<T>::of(bank, in, who), names.size(), 2 * options.harmonics,
                           std::move(turns)};
    require_length(in, step.least_length(), who);
    return {step, in.renamed(std::move(names))};
}

} // namespace detail

/// Takes windows, and learns nothing. The scores are correlations, from 0 to 1.
struct cca {
    static constexpr std::string_view name = "classify::cca";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::decision;

    cca_options options;

    void check() const { detail::check_flicker(options.frequencies, options.harmonics, name); }

    template <Sample T>
    described<detail::cca_step<T>> prepare(const layout& in) const {
        auto bank = options.bank;
        bank.count = options.filtered ? 1 : 0;
        return detail::against_sinusoids<T>(options, bank, in, name);
    }
};

/// The score of each frequency for one window.
template <SampleSource X>
std::vector<sample_of<X>> cca_scores(const X& x, hertz rate, const cca_options& options) {
    return detail::scores_of<sample_of<X>>(cca{options}, view(x), rate);
}

} // namespace myelin::inline MYELIN_TARGET::classify
