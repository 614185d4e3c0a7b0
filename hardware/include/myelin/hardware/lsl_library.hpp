// liblsl, loaded at run time and kept to this machine unless it is asked to use the network.
#pragma once

#include <myelin/hardware/concepts.hpp>
#include <myelin/hardware/detail/lsl_configuration.hpp>
#include <myelin/hardware/detail/shared_library.hpp>
#include <myelin/hardware/timebase.hpp>
#include <myelin/io/encoding.hpp>

#include <mutex>

namespace myelin::inline MYELIN_TARGET::hardware {

/// liblsl is loaded and configured once in a process, by the first call that needs it. A file named
/// by the variable LSLAPICFG is always obeyed. Otherwise a lab's lsl_api.cfg is, except in where it
/// searches. A file that liblsl would discard is refused.
struct lsl_settings {
    std::string library{}; ///< By default MYELIN_LSL, or the system's.
    bool network = false;  ///< Leaves liblsl to its own configuration, which searches the site.
};

namespace detail {

// The file that liblsl would read, in its order of search; empty if there is none.
inline std::string lsl_configuration_file() {
    std::error_code ignored;
    if (auto file = environment("LSLAPICFG"); !file.empty()) {
        // liblsl would pass over a file that it cannot read, and search the network.
        require(is_regular_file(io::path_from(file), ignored) &&
                    !io::read_file(io::path_from(file)).empty(),
                "LSLAPICFG names \"", file, "\", which is missing or empty");
        return file;
    }
    auto home = environment("HOME");
    home = home.empty() ? environment("USERPROFILE") : home;
    home = home.empty() ? environment("HOMEDRIVE") + environment("HOMEPATH") : home;
    for (const auto& folder : {text("."), home + "/lsl_api", text("/etc/lsl_api")}) {
        if (auto file = folder + "/lsl_api.cfg"; is_regular_file(io::path_from(file), ignored)) {
            return file;
        }
    }
    return {};
}

inline lsl_configuration read_lsl_configuration(const std::string& file) {
    try {
        return file.empty() ? lsl_configuration()
                            : lsl_configuration(io::read_file(io::path_from(file)));
    } catch (const error& fault) {
        fail("liblsl would ignore its configuration \"", file,
             "\", and search the whole site: ", fault.what());
    }
}

struct lsl_api {
    using i32 = std::int32_t;
    using u32 = std::uint32_t;
    using str = const char*;
    using ulong = unsigned long; // Not size_t on Windows.
    using handle = std::unique_ptr<void, void (*)(void*)>;

    static constexpr i32 double_format = 2;
    static constexpr i32 string_format = 3;
    static constexpr i32 timed_out = -1;
    static constexpr i32 lost = -2;

    explicit lsl_api(const lsl_settings& settings)
        : library("liblsl", settings.library, "MYELIN_LSL",
                  {"liblsl.so.2", "liblsl.so", "liblsl.dylib", "lsl.dll"}) {
        const auto file = lsl_configuration_file();
        const auto configuration = read_lsl_configuration(file);
        if (const auto id = configuration.value("lab.SessionID"); !id.empty()) {
            session = text("the session ", io::detail::excerpt(io::to_utf8(id)), " of ", file);
        }
        if (!settings.network && environment("LSLAPICFG").empty()) {
            auto* configure = library.find<void(str)>("lsl_set_config_content");
            require(configure != nullptr,
                    "this liblsl is older than 1.17.7, and cannot be kept to "
                    "this machine from here; update it, set LSLAPICFG, or allow network=yes");
            configure(configuration.on_loopback().c_str());
            confined = true;
        }
    }

    static const lsl_api& get(const lsl_settings& settings) {
        static const lsl_api api(settings);
        require(!settings.network || !api.confined,
                "liblsl is already kept to this machine; give network=yes to the first stream that "
                "is opened");
        return api;
    }

    // Text from another program, made safe.
    static std::string words(str from) { return io::to_utf8(from == nullptr ? "" : from); }

    shared_library library;
    bool confined = false;
    std::string session; // For messages; empty unless a file sets one.
    double (*clock)() = library["lsl_local_clock"];
    i32 (*resolve_all)(void**, u32, double) = library["lsl_resolve_all"];
    void* (*watch)(str, str, double) = library["lsl_create_continuous_resolver_byprop"];
    i32 (*watched)(void*, void**, u32) = library["lsl_resolver_results"];
    void (*destroy_watch)(void*) = library["lsl_destroy_continuous_resolver"];
    str (*uid)(void*) = library["lsl_get_uid"];
    void* (*create_info)(str, str, i32, double, i32, str) = library["lsl_create_streaminfo"];
    void (*destroy_info)(void*) = library["lsl_destroy_streaminfo"];
    str (*name)(void*) = library["lsl_get_name"];
    str (*type)(void*) = library["lsl_get_type"];
    str (*source_id)(void*) = library["lsl_get_source_id"];
    str (*host)(void*) = library["lsl_get_hostname"];
    i32 (*width)(void*) = library["lsl_get_channel_count"];
    double (*rate)(void*) = library["lsl_get_nominal_srate"];
    i32 (*format)(void*) = library["lsl_get_channel_format"];
    void* (*description)(void*) = library["lsl_get_desc"];
    void* (*child)(void*, str) = library["lsl_child"];
    void* (*next_sibling)(void*) = library["lsl_next_sibling"];
    str (*child_value)(void*, str) = library["lsl_child_value_n"];
    void* (*append_child)(void*, str) = library["lsl_append_child"];
    void* (*append_value)(void*, str, str) = library["lsl_append_child_value"];
    void* (*create_inlet)(void*, i32, i32, i32) = library["lsl_create_inlet"];
    void (*destroy_inlet)(void*) = library["lsl_destroy_inlet"];
    void (*open_stream)(void*, double, i32*) = library["lsl_open_stream"];
    void* (*full_info)(void*, double, i32*) = library["lsl_get_fullinfo"];
    double (*time_correction)(void*, double, i32*) = library["lsl_time_correction"];
    u32 (*was_replaced)(void*) = library["lsl_was_clock_reset"];
    double (*pull_numbers)(void*, double*, i32, double, i32*) = library["lsl_pull_sample_d"];
    double (*pull_texts)(void*, char**, i32, double, i32*) = library["lsl_pull_sample_str"];
    void (*destroy_string)(char*) = library["lsl_destroy_string"];
    void* (*create_outlet)(void*, i32, i32) = library["lsl_create_outlet"];
    void (*destroy_outlet)(void*) = library["lsl_destroy_outlet"];
    i32 (*have_consumers)(void*) = library["lsl_have_consumers"];
    i32 (*push_numbers)(void*, const double*, ulong, double) = library["lsl_push_chunk_dt"];
    i32 (*push_texts)(void*, str*, double) = library["lsl_push_sample_strt"];

    // What to add to an LSL time to get `steady_time()`: the tightest of a few readings.
    double to_steady() const {
        double least = HUGE_VAL;
        for (int i = 0; i < 5; ++i) {
            const double theirs = clock();
            least = (std::min)(least, steady_time().value - theirs);
        }
        return least;
    }

    std::vector<handle> resolve(seconds wait) const {
        std::vector<void*> found(1024);
        const auto count = resolve_all(found.data(), static_cast<u32>(found.size()), wait.value);
        found.resize(static_cast<std::size_t>((std::max)(count, 0)));
        std::vector<handle> all;
        all.reserve(found.size());
        for (void* each : found) {
            all.emplace_back(each, destroy_info);
        }
        return all;
    }
};

} // namespace detail

/// A stream that is on offer.
struct lsl_stream {
    std::string name;         ///< As its sender chose it.
    std::string type;         ///< Such as "EEG" or "Markers".
    std::string source_id;    ///< It stays the same when the sender restarts.
    std::string host;         ///< The sender's machine.
    std::size_t channels = 0; ///< How many it has.
    hertz rate;               ///< Zero if it is irregular.
};

/// The streams that answer within `wait`, by name.
inline std::vector<lsl_stream> lsl_streams(seconds wait = {1}, const lsl_settings& settings = {}) {
    const auto& api = detail::lsl_api::get(settings);
    const auto words = detail::lsl_api::words;
    std::vector<lsl_stream> streams;
    for (const auto& found : api.resolve(wait)) {
        void* info = found.get();
        streams.push_back({words(api.name(info)),
                           words(api.type(info)),
                           words(api.source_id(info)),
                           words(api.host(info)),
                           static_cast<std::size_t>(api.width(info)),
                           {api.rate(info)}});
    }
    std::sort(streams.begin(), streams.end(),
              [](const auto& a, const auto& b) { return a.name < b.name; });
    return streams;
}

/// Chooses a stream. An empty field matches any, and the type matches in any letter case.
struct lsl_query {
    std::string name{};      ///< As its sender chose it.
    std::string type{};      ///< Such as "EEG".
    std::string source_id{}; ///< It tells two devices of one kind apart.
};

} // namespace myelin::inline MYELIN_TARGET::hardware
