// Small files in each binary format, built field by field. The fuzz targets use them as seeds.
#pragma once

#include <myelin/io/detail/bytes.hpp>
#include <myelin/io/detail/numbers.hpp>

#include <optional>
#include <vector>

namespace binary {

template <myelin::Number N>
std::string packed(std::initializer_list<N> values) {
    std::string out;
    for (const N value : values) {
        myelin::io::detail::append_little_endian(out, value);
    }
    return out;
}

inline std::string padded(std::string text, std::size_t width, char filler = ' ') {
    text.resize(width, filler);
    return text;
}

inline std::string patched(std::string bytes, std::size_t at, const std::string& with) {
    return bytes.replace(at, with.size(), with);
}

inline std::string replaced(std::string text, const std::string& old, const std::string& with) {
    return text.replace(text.find(old), old.size(), with);
}

struct edf_signal {
    std::string name;
    std::size_t per_record = 4;
    std::string unit = "uV";
    std::array<std::string, 4> ranges{"-50", "50", "-100", "100"};
};

/// Sample t of signal c is stored as 10 c + t, and so is half of that in µV.
struct edf_file {
    std::vector<edf_signal> signals{{"C3"}, {"C4"}};
    std::size_t records = 3;
    std::string duration = "1";
    std::string variant;
    std::vector<std::string> annotations; ///< Of each record; "|" is 0x14, "~" 0x15 and "$" NUL.
    bool bdf = false;
    char filler = ' ';

    std::string bytes() const {
        using myelin::text;
        auto all = signals;
        if (!annotations.empty()) {
            all.push_back({bdf ? "BDF Annotations" : "EDF Annotations", 30, ""});
        }
        std::string out = padded(bdf ? text("\xFF", "BIOSEMI") : "0", 168) + "01.02.0304.05.06";
        const auto add = [&](const std::string& field, std::size_t width) {
            out += padded(field, width, filler);
        };
        add(text(256 * (all.size() + 1)), 8);
        add(variant, 44);
        add(text(records), 8);
        add(duration, 8);
        add(text(all.size()), 4);
        constexpr std::array<std::size_t, 10> widths{16, 80, 8, 8, 8, 8, 8, 80, 8, 32};
        for (std::size_t field = 0; field < widths.size(); ++field) {
            for (const auto& [name, count, unit, ranges] : all) {
                const std::array<std::string, 10> row{name,        "",        unit,      ranges[0],
                                                      ranges[1],   ranges[2], ranges[3], "",
                                                      text(count), ""};
                add(row[field], widths[field]);
            }
        }
        const std::size_t size = bdf ? 3 : 2;
        for (std::size_t r = 0; r < records; ++r) {
            for (std::size_t c = 0; c < signals.size(); ++c) {
                for (std::size_t t = 0; t < signals[c].per_record; ++t) {
                    out += packed({(10 * c) + (r * signals[c].per_record) + t}).substr(0, size);
                }
            }
            if (!annotations.empty()) {
                for (const char each : padded(annotations[r], 30 * size, '$')) {
                    out += each == '|' ? '\x14' : each == '~' ? '\x15' : each == '$' ? '\0' : each;
                }
            }
        }
        return out;
    }
};

/// Three records of 0.5 s. C3 has two int16 samples in each, which count up in steps of 0.5 mV;
/// C4 has two floats, in µV; Slow has one 24-bit integer. Events 769 and 770 are at frames 1 and 4.
inline std::string gdf_file(const std::string& version) {
    const bool second = version[0] == '2';
    const auto digital = [&](std::int64_t value) {
        return second ? packed<double>({1.0 * static_cast<double>(value)}) : packed({value});
    };
    std::string out = padded("GDF " + version, 184) +
                      padded(packed<std::int64_t>({second ? 4 : 1024}), 52, '\0') +
                      packed<std::int64_t>({3}) +
                      (version >= "2.21" ? packed({0.5}) : packed<std::uint32_t>({1, 2})) +
                      packed<std::uint32_t>({3});
    out += padded("C3", 16) + padded("C4", 16, '\0') + padded("Slow", 16 + (3 * 80));
    out += second ? padded("", 18, '\0') + packed<std::uint16_t>({4274, 4275, 512})
                  : padded("mV", 8) + padded("uV", 16);
    out += packed<double>({-50, -1, -1, 50, 1, 1});
    out += digital(-100) + digital(-1) + digital(-1) + digital(100) + digital(1) + digital(1);
    out += padded("", 3 * 80) + packed<std::uint32_t>({2, 2, 1, 3, 16, 279}) +
           padded("", 3 * 32, '\0');
    for (std::int16_t t = 0; t < 6; t = static_cast<std::int16_t>(t + 2)) {
        const auto real = static_cast<float>(t);
        out += packed({t, static_cast<std::int16_t>(t + 1)}) + packed({real / 4, -real}) +
               packed<std::int32_t>({-70000 * t}).substr(0, 3);
    }
    out += second ? packed<std::uint32_t>({3 + (2 << 8)}) + packed({4.0F})
                  : packed<std::uint32_t>({3 + (4 << 8), 2});
    return out + packed<std::uint32_t>({2, 5}) + packed<std::uint16_t>({769, 770, 0, 0}) +
           packed<std::uint32_t>({0, 2});
}

/// Names a.eeg and a.vmrk. `layout` continues the section [Common Infos].
inline std::string brainvision_header(const std::string& layout) {
    return "Brain Vision Data Exchange Header File Version 1.0\n; A remark\n\n[Common Infos]\n"
           "DataFile=a.eeg\nMarkerFile=a.vmrk\nNumberOfChannels=2\nSamplingInterval=4000\n" +
           layout +
           "\n[Channel Infos]\nCh1=C3\\1left,,0.5,\xC2\xB5V\nCh2=EMG,,2,mV\n\n[Comment]\nCh1=free "
           "text\n";
}

inline std::string brainvision_markers(const std::string& lines) {
    return "Brain Vision Data Exchange Marker File, Version 1.0\n[Common Infos]\nDataFile=a.eeg\n"
           "[Marker Infos]\n" +
           lines;
}

struct xdf_file {
    std::string bytes = "XDF:";

    void chunk(std::uint16_t tag, const std::string& content) {
        bytes += '\4' + packed({static_cast<std::uint32_t>(content.size() + 2)}) + packed({tag}) +
                 content;
    }

    void stream(std::uint32_t id, const std::string& format, std::size_t width, double rate,
                const std::string& description = "") {
        chunk(2, packed({id}) + myelin::text("<?xml version=\"1.0\"?><info><name>s", id,
                                             "</name><channel_count>", width,
                                             "</channel_count><nominal_srate>", rate,
                                             "</nominal_srate><channel_format>", format,
                                             "</channel_format><desc>", description,
                                             "</desc></info>"));
    }

    static std::string sample(std::optional<double> stamp, const std::string& values) {
        return (stamp ? '\10' + packed({*stamp}) : std::string(1, '\0')) + values;
    }

    void samples(std::uint32_t id, const std::vector<std::string>& all) {
        std::string content =
            packed({id}) + '\4' + packed({static_cast<std::uint32_t>(all.size())});
        for (const auto& each : all) {
            content += each;
        }
        chunk(3, content);
    }

    void marker(std::uint32_t id, double stamp, const std::string& label) {
        samples(id,
                {sample(stamp, packed<std::uint8_t>({1, static_cast<std::uint8_t>(label.size())}) +
                                   label)});
    }

    void offset(std::uint32_t id, double time, double value) {
        chunk(4, packed({id}) + packed({time, value}));
    }

    void boundary() {
        chunk(5, "\x43\xA5\x46\xDC\xCB\xF5\x41\x0F\xB3\x0E\xD5\x46\x73\x83\xCB\xE4");
    }
};

/// The elements of a MAT 5 file.
namespace mat {

inline std::string element(std::uint32_t type, const std::string& body) {
    return packed({type, static_cast<std::uint32_t>(body.size())}) +
           padded(body, (body.size() + 7) / 8 * 8, '\0');
}

inline std::string array(std::uint32_t kind, const std::string& name,
                         std::initializer_list<std::int32_t> dimensions,
                         const std::string& content) {
    return element(14, element(6, packed<std::uint32_t>({kind, 0})) +
                           element(5, packed(dimensions)) + element(1, name) + content);
}

inline std::string numbers(const std::string& name, std::initializer_list<std::int32_t> dimensions,
                           std::initializer_list<double> values) {
    return array(6, name, dimensions, element(9, packed(values)));
}

/// 0, 1, 2 and so on, stored as bytes.
inline std::string counting(const std::string& name,
                            std::initializer_list<std::int32_t> dimensions) {
    std::size_t count = 1;
    for (const auto length : dimensions) {
        count *= static_cast<std::size_t>(length);
    }
    std::string values;
    for (std::size_t i = 0; i < count; ++i) {
        values += static_cast<char>(i);
    }
    return array(6, name, dimensions, element(2, values));
}

inline std::string string(const std::string& name, const std::string& ascii) {
    return array(4, name, {1, static_cast<std::int32_t>(ascii.size())}, element(16, ascii));
}

inline std::string strings(const std::string& name, const std::vector<std::string>& texts) {
    std::string cells;
    for (const auto& each : texts) {
        cells += string("", each);
    }
    return array(1, name, {1, static_cast<std::int32_t>(texts.size())}, cells);
}

/// `values` are nameless arrays: the fields of each element in turn.
inline std::string structure(const std::string& name, const std::vector<std::string>& fields,
                             const std::string& values, std::int32_t elements = 1) {
    std::string names;
    for (const auto& each : fields) {
        names += padded(each, 16, '\0');
    }
    return array(2, name, {1, elements},
                 packed<std::uint32_t>({(4 << 16) + 5, 16}) + element(1, names) + values);
}

inline std::string file(const std::string& variables) {
    return padded("MATLAB 5.0 MAT-file", 124) + packed<std::uint16_t>({0x100}) + "IM" + variables;
}

} // namespace mat
} // namespace binary
