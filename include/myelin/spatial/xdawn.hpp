// xDAWN (Rivet et al. 2009): the filters under which a class's average response is strongest
// against the whole signal. As pyRiemann's Xdawn and XdawnCovariances, which take the plain average
// of the epochs and do not correct for their overlap.
#pragma once

#include <myelin/spatial/filters.hpp>
#include <myelin/spatial/mix.hpp>
#include <myelin/spatial/tangent.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

/// The options of `xdawn`, `xdawn_tangent` and `xdawn_filters`.
struct xdawn_options {
    std::size_t filters = 4;            ///< For each class.
    std::vector<std::string> classes{}; ///< Those whose responses are sought; by default, all.

    /// Of shrinkage, from 0 to 1, of the whole signal's covariance toward its diagonal. With many
    /// channels, a little keeps the filters from fitting the noise that is left in an average.
    double amount = 0;

    bool allow_fewer = false; ///< Whether fewer independent channels give as many filters.

    void check() const {
        require(filters > 0, "xDAWN needs at least 1 filter");
        require(amount >= 0 && amount <= 1, "xDAWN's shrinkage is ", amount,
                "; it must be from 0 to 1");
    }
};

/// Filters of unit length, class by class and the strongest first.
struct xdawn_set : filter_set {
    frame_buffer<double> prototypes; ///< Each filter's output for its class's average epoch.
};

namespace detail {

// Each class's average epoch, and the covariance of all epochs end to end.
struct epoch_summary {
    std::vector<frame_buffer<double>> averages;
    linalg::matrix background;
};

template <Sample T>
epoch_summary summarise_epochs(const examples<T>& data) {
    const auto length = data.form().length;
    const auto counts = data.class_counts();
    epoch_summary all{std::vector(counts.size(), frame_buffer<double>(length, data.width())),
                      linalg::matrix(data.width(), data.width())};
    frame_buffer<double> levels(data.size(), data.width());
    for (std::size_t i = 0; i < data.size(); ++i) {
        const auto epoch = frame_buffer<double>::copy_of(data.window(i));
        all.background.add(covariance_matrix(epoch), 1 / static_cast<double>(data.size()));
        simd::add_scaled(all.averages[data.label(i)].data(),
                         1 / static_cast<double>(counts[data.label(i)]), epoch.data(),
                         epoch.samples().size());
        for (std::size_t t = 0; t < length; ++t) {
            simd::add_scaled(levels.frame(i).data(), 1 / static_cast<double>(length),
                             epoch.frame(t).data(), data.width());
        }
    }
    all.background.add(covariance_matrix(levels));
    return all;
}

inline linalg::matrix toward_diagonal(linalg::matrix covariance, double amount) {
    for (std::size_t r = 0; r < covariance.rows; ++r) {
        for (std::size_t c = 0; c < covariance.columns; ++c) {
            covariance(r, c) *= r == c ? 1 : 1 - amount;
        }
    }
    return covariance;
}

inline void add_responses(xdawn_set& to, const frame_buffer<double>& average,
                          const linalg::matrix& background, std::size_t count,
                          std::string_view label) {
    const auto size = average.channels();
    const auto system = linalg::generalized_eigen(covariance_matrix(average), background);
    require(count <= system.values.size(), "xDAWN was asked for ", count,
            " filters, but there are ", system.values.size(), " independent channels");
    for (std::size_t k = 0; k < count; ++k) {
        const double* vector = system.vectors.row(k).data();
        add_filter(to, system, k, background, 1 / std::sqrt(simd::dot(vector, vector, size)),
                   text("xdawn", k + 1, ".", label));
        const auto newest = to.filters.rows - 1;
        for (std::size_t t = 0; t < average.length(); ++t) {
            to.prototypes(t, newest) =
                simd::dot(to.filters.row(newest).data(), average.frame(t).data(), size);
        }
    }
}

} // namespace detail

/// The filters of labelled epochs, which must have one length.
template <Sample T>
xdawn_set xdawn_filters(const examples<T>& data, const xdawn_options& options = {}) {
    options.check();
    require(data.form().fixed_length, "xDAWN averages epochs, so they must have one length");
    require_length(data.form(), 2, "xDAWN");
    require(options.allow_fewer || options.filters <= data.width(), "xDAWN was asked for ",
            options.filters, " filters, but there are ", data.width(), " channels");
    const auto usable = data.usable();
    require(usable.size() > 0, "xDAWN cannot learn: there is no labelled training epoch");
    const auto& classes = data.classes();
    const auto& wanted = options.classes.empty() ? classes : options.classes;
    const auto summary = detail::summarise_epochs(usable);
    const auto background = detail::toward_diagonal(summary.background, options.amount);
    const auto count = options.allow_fewer ? std::clamp(linalg::whitener(summary.background).rows,
                                                        std::size_t{1}, options.filters)
                                           : options.filters;
    xdawn_set found;
    found.prototypes = {data.form().length, wanted.size() * count};
    for (const auto& each : wanted) {
        const auto k = static_cast<std::size_t>(std::find(classes.begin(), classes.end(), each) -
                                                classes.begin());
        require(k < classes.size() && usable.class_counts()[k] > 0,
                "xDAWN cannot learn: the class \"", each, "\" has no training epochs");
        detail::add_responses(found, summary.averages[k], background, count, each);
    }
    return found;
}

/// Epochs under the xDAWN filters. Follow it with `feature::samples`.
struct xdawn {
    static constexpr std::string_view name = "spatial::xdawn";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::window;
    static constexpr shape output(shape in) { return {kind::window, dynamic, in.length}; }

    xdawn_options options;

    void check() const { options.check(); }

    template <Sample T>
    described<detail::mixing_step<T>> fit(const examples<T>& data) const {
        const auto found = xdawn_filters(data, options);
        return {detail::mixing_step<T>::of({&found.filters, 1}), data.form().renamed(found.names)};
    }
};

namespace detail {

// The step of `xdawn_tangent`.
template <Sample T>
struct xdawn_tangent_step {
    mixing_step<T> filters;
    constants<T> prototypes; // Frames × filters.
    tangent_step<T> space;

    struct state {
        frames<T> stacked; // The prototypes, and beside them the filtered epoch.
        typename tangent_step<T>::state space;
    };

    state start(arena& memory) const {
        const frames<const T> fixed({prototypes.data(), prototypes.size()}, filters.outputs);
        const auto stacked = memory.take_frames<T>(fixed.length(), 2 * filters.outputs);
        copy_frames(fixed, stacked);
        return {stacked, space.start(memory)};
    }

    // The frames whose covariance is taken.
    frames<const T> stack(frames<const T> in, state& now) const {
        filters.apply(in, now.stacked.columns(filters.outputs, filters.outputs));
        return now.stacked;
    }

    void apply(frames<const T> in, std::span<T> out, state& now) const {
        space.apply(stack(in, now), out, now.space);
    }

    void fields(auto&& visit) {
        visit("filters", filters);
        visit("prototypes", prototypes);
        visit("space", space);
    }
};

} // namespace detail

/// The tangent vector of the covariance of the prototypes and the filtered epoch together, which
/// holds how far the epoch follows each class's response.
struct xdawn_tangent {
    static constexpr std::string_view name = "spatial::xdawn_tangent";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    xdawn_options options{};
    tangent_options space{};

    void check() const {
        options.check();
        space.covariance.check();
    }

    template <Sample T>
    described<detail::xdawn_tangent_step<T>> fit(const examples<T>& data) const {
        const auto found = xdawn_filters(data, options);
        detail::xdawn_tangent_step<T> step{
            detail::mixing_step<T>::of({&found.filters, 1}),
            constants<T>::copy_of(found.prototypes.samples()),
            {detail::invertible<T>(space.covariance), 2 * found.filters.rows}};
        heap_arena memory;
        auto now = step.start(memory);
        std::vector<linalg::matrix> all;
        all.reserve(data.size());
        for (std::size_t i = 0; i < data.size(); ++i) {
            all.push_back(covariance_matrix(step.stack(data.window(i), now), step.space.options));
        }
        std::vector<double> whitener;
        detail::append_whitener<T>(std::move(all), space.mean, whitener);
        step.space.whiteners = std::move(whitener);
        auto names = found.names;
        for (auto& each : names) {
            each += ".prototype";
        }
        names.insert(names.end(), found.names.begin(), found.names.end());
        return {step, step.space.describe(data.form().renamed(std::move(names)))};
    }
};

} // namespace myelin::inline MYELIN_TARGET::spatial
