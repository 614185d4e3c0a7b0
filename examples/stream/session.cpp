#include <stream/session.hpp>

namespace stream {

using namespace myelin;

namespace {

hardware::acquisition_options giving_up(hardware::acquisition_options options, double after) {
    options.give_up = {after};
    return options;
}

std::string counted(std::integral auto count, std::string_view noun) {
    return text(count, " ", noun, count == 1 ? "" : "s");
}

} // namespace

session::session(const request& asked, hardware::acquisition_options options)
    : live_(app::open_source(asked.source.url, {.read = asked.source.read}),
            giving_up(std::move(options), asked.source.give_up)),
      limit_(INT64_MAX), deadline_{HUGE_VAL} {
    if (asked.length > 0) {
        limit_ = static_cast<std::int64_t>(
            duration(seconds{asked.length}).length_at(live_.info().rate, "--seconds"));
        // A short break at the very end is waited out.
        deadline_ = live_.now() + seconds{(asked.length / live_.info().speed) + 5};
    }
}

const hardware::block* session::next() {
    if (interrupt_.requested()) {
        live_.stop();
    }
    const auto* came = live_.next();
    if (came == nullptr) {
        require(live_.problem().empty() || live_.now() < deadline_,
                "the time is up, and the signal has not come back: ", live_.problem());
        return nullptr;
    }
    block_ = *came;
    if (block_.end() >= limit_) {
        block_.lost -= (std::max<std::int64_t>)(block_.first - limit_, 0);
        block_.first = (std::min)(block_.first, limit_);
        block_.samples.resize(static_cast<std::size_t>(limit_ - block_.first));
    }
    std::erase_if(block_.markers, [&](const io::event& each) { return each.frame >= limit_; });
    counts_.frames += static_cast<std::int64_t>(block_.samples.length());
    counts_.lost += block_.lost;
    counts_.gaps += block_.lost > 0 ? 1 : 0;
    markers_ += block_.markers.size();
    return &block_;
}

nlohmann::ordered_json session::json() const {
    const auto& info = live_.info();
    return {{"source", info.name},      {"simulated", info.simulated}, {"rate", info.rate.value},
            {"frames", counts_.frames}, {"markers", markers_},         {"gaps", counts_.gaps},
            {"lost", counts_.lost}};
}

std::string session::progress() const {
    return app::formatted("{:.1f} s, {}, {}",
                          static_cast<double>(counts_.frames) / live_.info().rate.value,
                          counted(markers_, "marker"),
                          counts_.gaps == 0 ? "no gaps"
                                            : text(counted(counts_.gaps, "gap"), " (",
                                                   counted(counts_.lost, "frame"), " lost)"));
}

} // namespace stream
