// OpenBCI, Muse and the other boards of BrainFlow 5, through its board controller's C API.
//
// The channels are the board's EEG rows, and then its other EMG, ECG and EOG rows. The Cyton's and
// the synthetic board's counters reveal lost frames; on other boards only a pause does.
#pragma once

#include <myelin/hardware/detail/reconnect.hpp>
#include <myelin/hardware/detail/shared_library.hpp>
#include <myelin/hardware/timebase.hpp>
#include <myelin/io/detail/packet_counter.hpp>
#include <myelin/io/detail/voltage.hpp>

#include <nlohmann/json.hpp>

#include <bit>
#include <map>

namespace myelin::inline MYELIN_TARGET::hardware {

/// Which board a `brainflow_source` opens, and how.
struct brainflow_options {
    int board = -1;          ///< BrainFlow's number; -1 is its synthetic board.
    int master_board = -100; ///< Whose data the playback and streaming boards carry.

    /// BrainFlow's text parameters, such as "serial_port" and "mac_address".
    std::map<std::string, std::string> parameters{};
    int ip_port = 0;                  ///< For boards on a network.
    int ip_protocol = 0;              ///< 1 is UDP and 2 is TCP.
    std::vector<std::string> names{}; ///< Of the channels, in place of their usual names.
    std::string library{};            ///< By default MYELIN_BRAINFLOW, or the system's.
    seconds timeout{5};               ///< A board that is silent this long is connected afresh.
};

namespace detail {

// The keys of `brainflow_options::parameters`.
inline constexpr std::array<const char*, 10> brainflow_parameters{
    "serial_port", "mac_address",   "ip_address", "ip_address_aux", "ip_address_anc",
    "other_info",  "serial_number", "file",       "file_aux",       "file_anc"};

struct brainflow_api {
    using str = const char*;

    explicit brainflow_api(const std::string& path)
        : library("BrainFlow's board controller", path, "MYELIN_BRAINFLOW",
                  {"libBoardController.so", "libBoardController.dylib", "BoardController.dll"}) {}

    shared_library library;
    int (*prepare)(int, str) = library["prepare_session"];
    int (*start)(int, str, int, str) = library["start_stream"];
    int (*release)(int, str) = library["release_session"];
    int (*count)(int, int*, int, str) = library["get_board_data_count"];
    int (*take)(int, int, double*, int, str) = library["get_board_data"];
    int (*describe)(int, int, char*, int*, int) = library["get_board_descr"];
    int (*set_log_level)(int) = library["set_log_level_board_controller"];
};

inline std::string brainflow_json(const brainflow_options& options) {
    nlohmann::json all{{"ip_port", options.ip_port},
                       {"ip_port_aux", 0},
                       {"ip_port_anc", 0},
                       {"ip_protocol", options.ip_protocol},
                       {"timeout", 0},
                       {"master_board", options.master_board}};
    for (const char* key : brainflow_parameters) {
        all[key] = "";
    }
    for (const auto& [key, value] : options.parameters) {
        all.at(key) = value;
    }
    return all.dump();
}

// BrainFlow's descriptions give no unit. Its drivers scale to µV, except those of these makers.
inline std::string_view brainflow_unit(std::string_view board_name) {
    if (board_name.starts_with("AntNeuro")) {
        return "V";
    }
    const bool raw = board_name.starts_with("Gforce") || board_name.starts_with("Shimmer");
    return raw ? "counts" : io::microvolts;
}

struct brainflow_session {
    int (*release)(int, const char*);
    int board;
    std::string parameters;

    brainflow_session(const brainflow_api& api, int number, std::string json)
        : release(api.release), board(number), parameters(std::move(json)) {}
    brainflow_session(const brainflow_session&) = delete;
    brainflow_session& operator=(const brainflow_session&) = delete;
    ~brainflow_session() { release(board, parameters.c_str()); }
};

} // namespace detail

/// Fails, naming the places tried, unless BrainFlow can be loaded.
inline void require_brainflow(const std::string& library = {}) {
    static_cast<void>(detail::brainflow_api(library));
}

/// A `Source`. A value in the board's marker row becomes a marker with that number as its label.
class brainflow_source {
public:
    /// Connects, and starts the board's stream.
    explicit brainflow_source(const brainflow_options& options = {})
        : api_(options.library), board_(options.board), timeout_(options.timeout) {
        constexpr int no_log = 6;
        api_.set_log_level(no_log);
        info_.name = text("brainflow://", board_);
        try {
            parameters_ = detail::brainflow_json(options);
            describe(board_ == -2 || board_ == -3 ? options.master_board : board_, options.names);
        } catch (const nlohmann::json::exception& problem) {
            fail(info_.name, ": its parameters or its description are not valid: ", problem.what());
        }
        connect();
    }

    /// What the source delivers.
    const source_info& info() const { return info_; }

    /// Waits about `wait` at most for frames, as `Source` describes.
    bool read(reading& out, seconds wait) {
        if (!session_) {
            connect();
        }
        if (next_ == held_ && !fetch()) {
            const auto nap = (std::min)(wait, seconds{0.004});
            steady_sleep(nap);
            silence_.add(nap);
            if (silence_.exceeds(timeout_)) {
                session_.reset();
                lose_link(info_.name, " has sent nothing for ", timeout_,
                          "; check its battery and its radio link");
            }
            return true;
        }
        out.broken = silence_.end() > detail::longest_pause(info_.rate);
        const auto cell = [&](std::size_t row) { return table_[(row * held_) + next_]; };
        for (; next_ < held_; ++next_) {
            const auto lost = counter_.skipped(cell(counter_row_));
            const auto t = out.samples.length();
            if (lost > 0 && t > 0) {
                break;
            }
            out.lost += lost;
            if (counter_.accept(cell(counter_row_)) && std::has_single_bit(++half_frames_)) {
                out.warning = text(info_.name, ": ", io::detail::half_frames_warning(half_frames_),
                                   " so far; check its radio link");
            }
            out.samples.resize(t + 1);
            for (std::size_t c = 0; c < rows_.size(); ++c) {
                out.samples(t, c) = cell(rows_[c]) * factor_;
            }
            if (cell(marker_row_) != 0) {
                out.markers.push_back({static_cast<std::int64_t>(t), 0, text(cell(marker_row_))});
            }
        }
        return true;
    }

private:
    void describe(int board, const std::vector<std::string>& given) {
        std::string json(65536, '\0');
        int length = 0;
        require(api_.describe(board, 0, json.data(), &length, static_cast<int>(json.size())) == 0,
                info_.name, ": BrainFlow knows no board number ", board,
                board == board_ ? "" : "; set master_board");
        const auto about = nlohmann::json::parse(json.c_str());
        const auto names = choose_rows(about, given.size());
        require(!rows_.empty(), info_.name, " has no EEG, EMG or ECG channels");
        about.at("num_rows").get_to(height_);
        about.at("marker_channel").get_to(marker_row_);
        about.at("package_num_channel").get_to(counter_row_);
        require((std::max)({marker_row_, counter_row_,
                            *std::max_element(rows_.begin(), rows_.end())}) < height_,
                info_.name, ": its description names a row that it does not have");
        const auto unit =
            io::detail::to_microvolts(detail::brainflow_unit(about.value("name", std::string())));
        factor_ = unit.factor;
        info_.channels = detail::named_channels(names, given, unit.unit, info_.name);
        info_.rate = {about.at("sampling_rate").get<double>()};
        info_.simulated = board == -1;
        if (board == -1 || board == 0 || board == 2) {
            counter_ = io::detail::packet_counter(256, board == 2 ? 2 : 1);
        }
    }

    // Gives their names. Most boards list the same rows under every kind. A user who names only
    // the first kind's rows gets only those.
    std::vector<std::string> choose_rows(const nlohmann::json& about, std::size_t named) {
        std::vector<std::string> names;
        for (const char* kind : {"EEG", "EMG", "ECG", "EOG"}) {
            const auto rows =
                about.value(io::detail::lower(kind) + "_channels", std::vector<std::size_t>());
            if (rows_.empty()) {
                rows_ = rows;
                const auto listed = about.value("eeg_names", std::string());
                const auto words = io::detail::split(listed, ',');
                names.assign(words.begin(), words.end());
                names.resize(rows_.size());
                if (named > 0 && named == rows_.size()) {
                    break;
                }
            }
            for (std::size_t i = 0; i < rows.size(); ++i) {
                if (std::find(rows_.begin(), rows_.end(), rows[i]) == rows_.end()) {
                    rows_.push_back(rows[i]);
                    names.push_back(text(kind, i + 1));
                }
            }
        }
        return names;
    }

    void connect() {
        counter_.reset();
        next_ = held_ = 0;
        const int status = api_.prepare(board_, parameters_.c_str());
        check(status);
        session_ = std::make_unique<detail::brainflow_session>(api_, board_, parameters_);
        check(api_.start(static_cast<int>(60 * info_.rate.value), "", board_, parameters_.c_str()));
    }

    bool fetch() {
        int count = 0;
        check(api_.count(0, &count, board_, parameters_.c_str()));
        count = std::clamp(count, 0, 4096);
        table_.resize(static_cast<std::size_t>(count) * height_);
        if (count > 0) {
            check(api_.take(count, 0, table_.data(), board_, parameters_.c_str()));
        }
        next_ = 0;
        held_ = static_cast<std::size_t>(count);
        return count > 0;
    }

    void check(int status) {
        if (status == 0) {
            return;
        }
        session_.reset();
        lose_link(
            info_.name, ": BrainFlow error ", status, "; ",
            status == 13 ? "check the board's parameters, such as serial_port or mac_address"
            : status == 1 || status == 16
                ? "the board is in use already"
                : "check that the board is on, its dongle or Bluetooth, and its port or file");
    }

    detail::brainflow_api api_;
    int board_;
    seconds timeout_;
    std::string parameters_;
    source_info info_;
    std::vector<std::size_t> rows_;
    std::size_t height_ = 0;
    std::size_t marker_row_ = 0;
    std::size_t counter_row_ = 0;
    double factor_ = 1; // To the channels' unit.
    io::detail::packet_counter counter_;
    std::size_t half_frames_ = 0;
    detail::silence silence_;
    std::vector<double> table_; // One row for each quantity, `held_` long.
    std::size_t held_ = 0;
    std::size_t next_ = 0;
    std::unique_ptr<detail::brainflow_session> session_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
