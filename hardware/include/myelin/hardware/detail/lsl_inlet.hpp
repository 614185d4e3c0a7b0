// One open LSL stream, with its time stamps moved to the host's steady clock and never smoothed.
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
          info_(find(query, search)),
          watch_(api.watch("uid", api.uid(info()), absence.value), api.destroy_watch),
          to_steady_(api.to_steady()) {
        constexpr double timeout = 5;
        inlet_.reset(api.create_inlet(info(), 360, 0, 0));
        std::int32_t status = 0;
        check(inlet_ && watch_ ? 0 : 1);
        info_.reset(api.full_info(inlet_.get(), timeout, &status));
        check(info_ ? status : 1);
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
        std::int32_t status = 0;
        const double stamp =
            api_->pull_numbers(inlet_.get(), frame.data(), static_cast<std::int32_t>(frame.size()),
                               wait.value, &status);
        return stamped(stamp, status);
    }

    // The next sample, if one has come, with its channels joined by blanks.
    std::optional<timed_marker> pull_marker() {
        std::vector<char*> texts(width());
        std::int32_t status = 0;
        const double stamp = api_->pull_texts(inlet_.get(), texts.data(),
                                              static_cast<std::int32_t>(texts.size()), 0, &status);
        std::string label;
        for (char* each : texts) {
            label += (label.empty() ? "" : " ") + lsl_api::words(each);
            api_->destroy_string(each);
        }
        const auto time = stamped(stamp, status);
        return time ? std::optional(timed_marker{*time, std::move(label)}) : std::nullopt;
    }

private:
    static constexpr seconds absence{5};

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

    // liblsl does not always notice that an idle stream has gone, so it must still be on offer.
    void check_presence() const {
        void* found = nullptr;
        const auto count = api_->watched(watch_.get(), &found, 1);
        const lsl_api::handle owned(found, api_->destroy_info);
        check(count > 0 ? 0 : 1);
    }

    std::optional<seconds> stamped(double stamp, std::int32_t status) {
        check(status == lsl_api::timed_out ? 0 : status);
        if (stamp != 0) {
            heard_ = steady_time();
        } else if (steady_time() - heard_ > absence) {
            check_presence();
            heard_ = steady_time() - absence + seconds{1};
        }
        return stamp == 0 ? std::nullopt : std::optional(seconds{stamp + correction_ + to_steady_});
    }

    const lsl_api* api_;
    std::string name_;
    lsl_api::handle inlet_;
    lsl_api::handle info_;
    lsl_api::handle watch_;
    double to_steady_;
    seconds heard_;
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
            search_ = std::async(std::launch::async,
                                 [api = api_, query = query_]() -> std::optional<lsl_inlet> {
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

    void lose() { inlet_.reset(); }

private:
    const lsl_api* api_;
    lsl_query query_;
    std::optional<lsl_inlet> inlet_;
    std::future<std::optional<lsl_inlet>> search_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
