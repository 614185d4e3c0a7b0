// Publishes samples, markers and decisions as Lab Streaming Layer streams. An outlet that has
// listeners closes half a second after its last sample at the earliest, so that they receive it.
#pragma once

#include <myelin/core/results.hpp>
#include <myelin/hardware/lsl_library.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {
namespace detail {

// liblsl drops what it has not yet sent when an outlet closes, and cannot be asked whether it has
// sent all. So an outlet with listeners stays open for as long as its last samples should need.
class lsl_outlet_closer {
public:
    explicit lsl_outlet_closer(const lsl_api& api) : api_(&api) {}

    // Allows 1 µs for each value, which is 8 MB/s.
    void pushed(std::size_t values) {
        const auto now = steady_time();
        const seconds needed{1e-6 * static_cast<double>(values)};
        sent_ = (std::min)((std::max)(sent_.value_or(now), now) + needed, now + longest_backlog);
    }

    void operator()(void* outlet) const {
        while (sent_ && steady_time() < *sent_ + margin && api_->have_consumers(outlet) != 0) {
            steady_sleep({0.01});
        }
        api_->destroy_outlet(outlet);
    }

private:
    static constexpr seconds margin{0.5};
    static constexpr seconds longest_backlog{4.5};

    const lsl_api* api_;
    std::optional<seconds> sent_;
};

class lsl_publisher {
public:
    lsl_publisher(const source_info& about, const std::string& type, std::int32_t format,
                  const lsl_settings& settings)
        : api(&lsl_api::get(settings)), outlet(nullptr, lsl_outlet_closer(*api)),
          to_steady_(api->to_steady()) {
        require(!about.name.empty() && !about.channels.empty(),
                "an LSL stream needs a name and a channel");
        // liblsl refuses only a negative rate.
        require(std::isfinite(about.rate.value), "the LSL stream \"", about.name,
                "\" has the rate ", about.rate,
                "; it must be finite, or 0 Hz if the stream is irregular");
        const lsl_api::handle info(
            api->create_info(about.name.c_str(), type.c_str(),
                             static_cast<std::int32_t>(about.channels.size()), about.rate.value,
                             format, ("myelin/" + about.name).c_str()),
            api->destroy_info);
        require(info != nullptr, "liblsl refuses the stream \"", about.name, "\" at ", about.rate);
        void* description = api->description(info.get());
        api->append_value(description, "simulated", about.simulated ? "true" : "false");
        void* list = api->append_child(description, "channels");
        for (const auto& each : about.channels) {
            void* node = api->append_child(list, "channel");
            api->append_value(node, "label", each.name.c_str());
            api->append_value(node, "unit",
                              each.unit == io::microvolts ? "microvolts" : each.unit.c_str());
        }
        outlet.reset(api->create_outlet(info.get(), 0, 360));
        require(outlet != nullptr, "cannot publish the LSL stream \"", about.name,
                "\"; check the limit on open files, and that a port is free");
    }

    double stamp(std::optional<seconds> time) const {
        return time ? time->value - to_steady_ : api->clock();
    }
    void pushed(std::size_t values) { outlet.get_deleter().pushed(values); }
    bool has_listeners() const { return api->have_consumers(outlet.get()) != 0; }

    const lsl_api* api;
    std::unique_ptr<void, lsl_outlet_closer> outlet;

private:
    double to_steady_;
};

} // namespace detail

/// A stream of numbers, named and described by `about`. A rate of zero is irregular.
class lsl_outlet {
public:
    /// Offers the stream, with a type such as "EEG".
    lsl_outlet(const source_info& about, const std::string& type, const lsl_settings& settings = {})
        : stream_(about, type, detail::lsl_api::double_format, settings),
          buffer_(0, about.channels.size()) {}

    /// Sends frames. `time` is the `steady_time()` of the last one, by default now.
    void push(frames<const double> samples, std::optional<seconds> time = {}) {
        buffer_.resize(0);
        buffer_.append(samples);
        const auto count = static_cast<detail::lsl_api::ulong>(buffer_.samples().size());
        require(count == 0 || stream_.api->push_numbers(stream_.outlet.get(), buffer_.data(), count,
                                                        stream_.stamp(time)) == 0,
                "liblsl refused the samples");
        stream_.pushed(count);
    }

    /// Whether any program has opened the stream.
    bool has_listeners() const { return stream_.has_listeners(); }

private:
    detail::lsl_publisher stream_;
    frame_buffer<double> buffer_;
};

/// A `MarkerOutput`: a stream of the type "Markers", with one text for each marker.
class lsl_marker_outlet {
public:
    /// Offers the stream under this name.
    explicit lsl_marker_outlet(const std::string& name, const lsl_settings& settings = {})
        : stream_({name, {}, {{"marker", ""}}}, "Markers", detail::lsl_api::string_format,
                  settings) {}

    /// `time` is a `steady_time()`, by default now.
    void send(const marker& what, std::optional<seconds> time = {}) {
        const auto name = what.name();
        const char* words = name.c_str();
        require(stream_.api->push_texts(stream_.outlet.get(), &words, stream_.stamp(time)) == 0,
                "liblsl refused the marker");
        stream_.pushed(1);
    }

    /// Whether any program has opened the stream.
    bool has_listeners() const { return stream_.has_listeners(); }

private:
    detail::lsl_publisher stream_;
};

/// How an `lsl_decision_outlet` is published.
struct lsl_decision_options {
    bool simulated = false;  ///< Whether the decisions are about a simulated signal.
    lsl_settings settings{}; ///< For liblsl.
};

/// An irregular stream of the type "Decisions". Its channels are "label" (the class's index, or -1
/// for no decision), "confidence", "strength", and a score named after each class.
class lsl_decision_outlet {
public:
    /// Offers the stream under this name.
    lsl_decision_outlet(const std::string& name, const std::vector<std::string>& classes,
                        const lsl_decision_options& options = {})
        : outlet_({name, {}, channels_for(classes), options.simulated}, "Decisions",
                  options.settings) {}

    /// `time` is a `steady_time()`, by default now.
    template <Sample T>
    void send(const decision<T>& made, std::optional<seconds> time = {}) {
        row_ = {static_cast<double>(made.label), made.confidence, made.strength};
        row_.insert(row_.end(), made.scores.begin(), made.scores.end());
        outlet_.push({row_.data(), 1, row_.size()}, time);
    }

    /// Whether any program has opened the stream.
    bool has_listeners() const { return outlet_.has_listeners(); }

private:
    static std::vector<io::channel> channels_for(const std::vector<std::string>& classes) {
        std::vector<io::channel> channels{{"label", ""}, {"confidence", ""}, {"strength", ""}};
        for (const auto& each : classes) {
            channels.push_back({each, ""});
        }
        return channels;
    }

    lsl_outlet outlet_;
    std::vector<double> row_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
