// One open LSL stream, with its time stamps moved to the host's steady clock and never smoothed.
//
// Once an inlet knows that its outlet has closed, liblsl withholds the samples that it has already
// received. An inlet that is trying to recover gives them, but never tells of the loss. So the
// samples come through one that recovers, and a second one, which does not, reveals the loss.
#pragma once

#include <myelin/hardware/lsl_library.hpp>
#include <myelin/io/detail/strings.hpp>

#include <future>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

inline std::string url_of(const lsl_query& query) {
    std::string all;
    for (const auto& [key, value] : {std::pair("name=", query.name), std::pair("type=", query.type),
                                     std::pair("source_id=", query.source_id)}) {
        all += value.empty() ? "" : (all.empty() ? "" : "&") + (key + value);
    }
    return "lsl://" + all;
}

class lsl_inlet {
public:
    // Searches for `search`, and for one second at least.
    lsl_inlet(const lsl_api& api, const lsl_query& query, seconds search)
        : api_(&api), name_(url_of(query)), inlet_(nullptr, api.destroy_inlet),
          witness_(nullptr, api.destroy_inlet), info_(find(query, search)),
          watch_(api.watch("uid", api.uid(info()), absence.value), api.destroy_watch),
          to_steady_(api.to_steady()) {
        constexpr double timeout = 5;
        inlet_.reset(recovering_inlet());
        witness_.reset(api.create_inlet(info(), 1, 0, 0));
        std::int32_t status = 0;
        check(inlet_ && witness_ && watch_ ? 0 : 1);
        const std::string uid = api.uid(info());
        info_.reset(api.full_info(inlet_.get(), timeout, &status));
        check(info_ && uid == api.uid(info()) ? status : 1);
        correction_ = api.time_correction(inlet_.get(), timeout, &status);
        check(status);
        api.open_stream(inlet_.get(), timeout, &status);
        check(status);
        heard_ = steady_time();
    }

    void* info() const { return info_.get(); }
    std::size_t width() const { return static_cast<std::size_t>(api_->width(info())); }
    bool is_text() const { return api_->format(info()) == lsl_api::string_format; }

    // Follows the drift between the two machines' clocks.
    void update_correction() {
        std::int32_t status = 0;
        const double latest = api_->time_correction(inlet_.get(), 0, &status);
        correction_ = status == 0 ? latest : correction_;
    }

    // Fills `frame` with the next sample and gives its time, if one comes.
    std::optional<seconds> pull(std::span<double> frame, seconds wait) {
        const auto asked = steady_time();
        std::int32_t status = 0;
        const double stamp =
            api_->pull_numbers(inlet_.get(), frame.data(), static_cast<std::int32_t>(frame.size()),
                               wait.value, &status);
        return stamped(stamp, status, asked);
    }

    // The next sample, if one has come, with its channels joined by blanks.
    std::optional<timed_marker> pull_marker() {
        std::vector<char*> texts(width());
        const auto asked = steady_time();
        std::int32_t status = 0;
        const double stamp = api_->pull_texts(inlet_.get(), texts.data(),
                                              static_cast<std::int32_t>(texts.size()), 0, &status);
        std::string label;
        for (char* each : texts) {
            label += (label.empty() ? "" : " ") + lsl_api::words(each);
            api_->destroy_string(each);
        }
        const auto time = stamped(stamp, status, asked);
        return time ? std::optional(timed_marker{*time, std::move(label)}) : std::nullopt;
    }

private:
    static constexpr seconds absence{5};
    static constexpr seconds lull{0.25}; // Samples that are on their way come within this.

    // liblsl does not recover a stream without a source_id, unless it has had to find it by its
    // description. That takes a second longer, and fails for a name with an apostrophe.
    void* recovering_inlet() const {
        const char* name = api_->name(info());
        const char* type = api_->type(info());
        const bool described =
            *api_->source_id(info()) == '\0' && text(name, type).find('\'') == std::string::npos;
        const lsl_api::handle description(
            described ? api_->create_info(name, type, api_->width(info()), api_->rate(info()),
                                          api_->format(info()), "")
                      : nullptr,
            api_->destroy_info);
        return api_->create_inlet(description ? description.get() : info(), 360, 0, 1);
    }

    lsl_api::handle find(const lsl_query& query, seconds search) const {
        const auto deadline = steady_time() + search;
        for (;;) {
            auto found = api_->resolve({1});
            std::string names;
            std::erase_if(found, [&](const lsl_api::handle& each) {
                const auto name = lsl_api::words(api_->name(each.get()));
                const auto type = lsl_api::words(api_->type(each.get()));
                names += text(names.empty() ? "" : ", ", name, " (", type, ")");
                return (!query.name.empty() && name != query.name) ||
                       (!query.type.empty() &&
                        !io::detail::equal_ignoring_case(type, query.type)) ||
                       (!query.source_id.empty() && query.source_id != api_->source_id(each.get()));
            });
            if (found.size() == 1) {
                return std::move(found.front());
            }
            if (found.size() > 1) {
                lose_link(name_, " matches ", found.size(),
                          " streams; choose by name or source_id among ", names);
            }
            if (steady_time() > deadline) {
                lose_link("no stream matches ", name_, names.empty() ? "" : " among ", names,
                          api_->session.empty() ? "" : " in ", api_->session,
                          "; check that its program is streaming",
                          api_->confined ? ", and add network=yes if it is on another machine"
                                         : "");
            }
        }
    }

    void check(std::int32_t status) const {
        if (status != 0) {
            lose_link("lost the connection to ", name_,
                      "; check that its program is still streaming, and the firewall");
        }
    }

    // The witness connects at the first lull, so a steady stream is not sent twice.
    bool has_closed() const {
        std::int32_t status = 0;
        api_->open_stream(witness_.get(), 0, &status);
        return status == lsl_api::lost;
    }

    // A cable that is pulled closes no connection, so an idle stream must still be on offer.
    bool is_on_offer() const {
        void* found = nullptr;
        const auto count = api_->watched(watch_.get(), &found, 1);
        const lsl_api::handle owned(found, api_->destroy_info);
        return count > 0;
    }

    // `asked` is the time before the pull, since a sample may have come after it.
    void bear_silence(seconds asked) {
        if (closed_) {
            check(asked - (std::max)(*closed_, heard_) > lull ? 1 : 0);
        } else if (asked - heard_ > lull && has_closed()) {
            closed_ = steady_time();
        } else if (asked - heard_ > absence) {
            closed_ = is_on_offer() ? std::nullopt : std::optional(steady_time());
            heard_ = steady_time() - absence + seconds{1};
        }
    }

    std::optional<seconds> stamped(double stamp, std::int32_t status, seconds asked) {
        check(status == lsl_api::timed_out ? 0 : status);
        // After a second, liblsl may go over to a successor, whose rate or units can differ.
        check(api_->was_replaced(inlet_.get()) == 0 ? 0 : 1);
        if (stamp == 0) {
            bear_silence(asked);
            return std::nullopt;
        }
        heard_ = steady_time();
        return seconds{stamp + correction_ + to_steady_};
    }

    const lsl_api* api_;
    std::string name_;
    lsl_api::handle inlet_;
    lsl_api::handle witness_;
    lsl_api::handle info_;
    lsl_api::handle watch_;
    double to_steady_;
    seconds heard_;
    std::optional<seconds> closed_; // When the outlet was found to have gone.
    double correction_ = 0;
};

// An inlet that is searched for in the background once it is lost, so that no caller waits for it.
class patient_inlet {
public:
    patient_inlet(const lsl_api& api, lsl_query query, seconds search)
        : api_(&api), query_(std::move(query)), inlet_(std::in_place, api, query_, search) {}

    // Null while the stream is away.
    lsl_inlet* get() {
        if (!inlet_ && !search_.valid()) {
            search_ = std::async(
                std::launch::async,
                [api = api_, query = query_,
                 lost = std::exchange(lost_, std::nullopt)]() mutable -> std::optional<lsl_inlet> {
                    lost.reset();
                    try {
                        return lsl_inlet(*api, query, {});
                    } catch (const link_lost&) {
                        return std::nullopt;
                    }
                });
        }
        if (!inlet_ && search_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            inlet_ = search_.get();
        }
        return inlet_ ? &*inlet_ : nullptr;
    }

    // liblsl takes half a second to close an inlet, so that is left to the search.
    void lose() { lost_ = std::exchange(inlet_, std::nullopt); }

private:
    const lsl_api* api_;
    lsl_query query_;
    std::optional<lsl_inlet> inlet_;
    std::optional<lsl_inlet> lost_;
    std::future<std::optional<lsl_inlet>> search_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
