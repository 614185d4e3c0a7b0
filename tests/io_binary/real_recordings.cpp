// Public binary recordings against their reference readers, through the summaries that
// tests/reference/binary_recordings.py computes. Files that have no summary are not read.
#include "checks.hpp"

#include <myelin/io/mat.hpp>
#include <myelin/io/read.hpp>
#include <myelin/io/xdf.hpp>

#include <map>

namespace real_recordings_test {
using namespace myelin;
using namespace myelin::literals;
using numbers = std::vector<double>;

double text_hash(const std::vector<std::string>& texts) {
    std::uint64_t value = 0;
    for (const auto& each : texts) {
        for (const char byte : each + '\n') {
            value = ((value * 257) + static_cast<unsigned char>(byte)) % 1'000'000'007;
        }
    }
    return static_cast<double>(value);
}

void add_checksum(numbers& sums, channel_view<const double> values) {
    double weighted = 0;
    double magnitude = 0;
    for (std::size_t t = 0; t < values.size(); ++t) {
        weighted += values[t] * ((static_cast<double>(t * 7919 % 1009) / 1009) - 0.5);
        magnitude += std::abs(values[t]);
    }
    sums.push_back(weighted / static_cast<double>(values.size()));
    sums.push_back(magnitude / static_cast<double>(values.size()));
}

const numbers& expected(const std::string& name) {
    return test::reference("binary_recordings", name);
}

// Each channel is held to its own magnitude.
void check_sums(const numbers& sums, const std::string& name) {
    const std::span reference = expected(name + ":samples");
    REQUIRE(sums.size() == reference.size());
    for (std::size_t i = 0; i < sums.size(); ++i) {
        CHECK(std::abs(sums[i] - reference[i]) <= 1e-11 * reference[i | 1U]);
    }
}

void check_group(const io::signal_group& group, const std::string& name) {
    CAPTURE(name);
    CHECK(numbers{static_cast<double>(group.samples.length()),
                  static_cast<double>(group.channels.size()), text_hash(group.channel_names()),
                  static_cast<double>(group.events.size())} == expected(name + ":shape"));
    std::vector<std::string> events;
    events.reserve(group.events.size());
    for (const auto& each : group.events) {
        events.push_back(text(each.frame, " ", each.length, " ", each.label));
    }
    CHECK(numbers{text_hash(events)} == expected(name + ":events"));
    numbers times{group.rate.value, group.start.value};
    for (const auto& each : group.gaps) {
        times.insert(times.end(), {static_cast<double>(each.frame), each.missing.value});
    }
    const std::span reference = expected(name + ":times");
    REQUIRE(times.size() == reference.size());
    for (std::size_t i = 0; i < times.size(); ++i) {
        // XDF's rates and gaps come from a fit that both readers iterate.
        const double tolerance = name.find(".xdf") == std::string::npos ? 1e-12 : 1e-7;
        CHECK(times[i] == doctest::Approx(reference[i]).epsilon(tolerance));
    }
    numbers sums;
    for (std::size_t c = 0; c < group.channels.size(); ++c) {
        add_checksum(sums, group.samples.channel(c));
    }
    check_sums(sums, name);
}

// The files that have a summary whose key ends so, relative to MYELIN_DATA.
std::vector<std::string> files(std::string_view ending) {
    const auto summaries = test::contents(test::source("reference/values/binary_recordings.txt"));
    std::vector<std::string> found;
    for (std::string_view rest = summaries; !rest.empty();) {
        const auto key = io::detail::split(io::detail::take_line(rest), ' ').front();
        if (key.ends_with(ending)) {
            found.emplace_back(key.substr(0, key.find(':')));
        }
    }
    REQUIRE_FALSE(found.empty());
    return found;
}

TEST_CASE("EDF, BDF, GDF, BrainVision and XDF files read as their reference readers read them") {
    for (const auto& name : files(":groups")) {
        CAPTURE(name);
        const auto path = test::data(name);
        const auto read = name.ends_with(".xdf") ? io::read_xdf(path) : io::read(path);
        REQUIRE(expected(name + ":groups") ==
                numbers{static_cast<double>(read.other_groups.size() + 1)});
        check_group(read, name + ":0");
        for (std::size_t i = 0; i < read.other_groups.size(); ++i) {
            check_group(read.other_groups[i], text(name, ":", i + 1));
        }
        if (!name.ends_with(".xdf")) {
            CHECK(binary::in_chunks(path, 777) == read.samples);
        }
    }
}

void collect_leaves(const io::mat_value& value,
                    std::map<std::string, const io::mat_value*>& leaves) {
    if (!value.values.empty() || !value.rows.empty()) {
        leaves[value.path] = &value;
    }
    for (const auto& child : value.children) {
        collect_leaves(child, leaves);
    }
}

TEST_CASE("every array and text of a MAT file is what SciPy or h5py reads") {
    for (const auto& name : files(".mat:shape")) {
        CAPTURE(name);
        const auto file = io::read_mat_variables(test::data(name));
        std::map<std::string, const io::mat_value*> leaves;
        collect_leaves(file, leaves);
        std::vector<std::string> lines;
        numbers sums;
        for (const auto& [path, value] : leaves) {
            CHECK(&file[path] == value);
            lines.push_back(path);
            lines.insert(lines.end(), value->rows.begin(), value->rows.end());
            if (value->rows.empty()) {
                for (const auto length : value->dimensions) {
                    lines.push_back(text(length));
                }
                add_checksum(sums, view(value->values).channel(0));
            }
        }
        CHECK(numbers{static_cast<double>(leaves.size()), text_hash(lines)} ==
              expected(name + ":shape"));
        check_sums(sums, name);
    }
}

TEST_CASE("public MAT files read as recordings") {
    const auto emg = io::read_mat(test::data("biopatrec/1.mat"));
    CHECK(emg.rate == 2000_Hz);
    CHECK(emg.samples.length() == 360000);
    CHECK(emg.channels.size() == 4);
    CHECK(emg.gaps.size() == 9);

    const auto keys = io::read_mat(test::data("bci2-iv/sp1s_aa.mat"), {.label_column = "y_train"});
    CHECK(keys.channels.size() == 28);
    CHECK(keys.channels[0].name == "F3");
    CHECK(keys.events.size() == 316);
    CHECK(keys.events[1] == io::event{50, 50, "1"});
    CHECK(binary::warned(keys, "x_test"));

    const auto speller =
        io::read_mat(test::data("bnci2015-003/s6.mat"),
                     {.label_column = "10", .time_column = "1", .variable = "s6.train"});
    CHECK(speller.rate == 256_Hz);
    CHECK(speller.samples.length() == 25327);
    CHECK(speller.channels.size() == 9);

    // EEGLAB's import of the same file, in single precision.
    const auto imported = io::read_mat(test::data("formats/bdf/test_bdf_eeglab.mat"));
    const auto original = io::read(test::data("formats/bdf/test.bdf"));
    CHECK(test::error(original.samples.view().columns(0, 72), imported.samples) < 1e-4);
}

TEST_CASE("the oddities of public files are reported") {
    const auto odd = io::read(test::data("formats/edf/bad_date_trailing_byte.edf"));
    CHECK(binary::warned(odd, "impossible"));
    CHECK(binary::warned(odd, "1 byte after the last record"));
    CHECK(binary::warned(io::read(test::data("formats/edf/duplicate_channel_labels.edf")),
                         "EEG F1-Ref"));
    CHECK(binary::warned(io::read_xdf(test::data("formats/xdf/clock_resets.xdf")), "was reset"));
    CHECK(io::read(test::data("eegmmidb/S001/S001R04.edf")).warnings.empty());
    CHECK_REFUSED("version 4", io::read(test::data("formats/mat5/testdouble_4.2c_SOL2.mat"), {},
                                        std::array{io::mat_reader}));
    CHECK_REFUSED("no full array",
                  io::read_mat(test::data("formats/mat5/testobject_7.4_GLNX86.mat")));
}

} // namespace real_recordings_test
