// The formats that other programs write, the options for reading, and a reader of one's own.
#include "check.hpp"

#include <myelin/io/all_readers.hpp>
#include <myelin/io/kaya.hpp>
#include <myelin/io/mat_file.hpp>

namespace compat::io_formats_program {

using namespace myelin;
using namespace myelin::literals;

// The file that holds these bytes, which the reader must recognise.
std::filesystem::path stored(const io::reader& format, const std::string& bytes) {
    const std::filesystem::path path = "recording";
    io::write_atomically(path, bytes);
    check(!format.name.empty() && format.recognises(bytes, path), "a reader knows its format");
    check(format.read(path, {}).samples == io::read(path, {}, io::all_readers()).samples,
          "io::read chooses that reader");
    return path;
}

void text_formats() {
    io::write_atomically("table.txt", "0;1,5;\xFEu\n5;2,5;\xFEu\n10;3,5;bu\n");
    const io::read_options options{.rate = 200_Hz,
                                   .label_column = "last",
                                   .time_column = "1",
                                   .time_unit = "ms",
                                   .unit = "mV",
                                   .delimiter = ';',
                                   .decimal_mark = ',',
                                   .encoding = io::encoding::windows_1254,
                                   .header = false};
    const auto table = io::read("table.txt", options);
    check(table.samples(1, 0) == 2500 && table.events.at(0) == io::event{0, 2, "\xC5\x9Fu"},
          "the options of text");
    check(io::read_delimited(stored(io::delimited_reader, "a,b\n1,2\n3,4\n")).samples(1, 1) == 4,
          "delimited text");

    const auto lvm = io::read_lvm(stored(
        io::lvm_reader, "LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t.\n"
                        "X_Columns\tOne\n***End_of_Header***\t\n\nChannels\t1\t\nSamples\t2\t\n"
                        "Y_Unit_Label\tVolts\t\nDelta_X\t0.01\t\n***End_of_Header***\t\t\n"
                        "X_Value\tflexor\tComment\n0\t0.5\n0.01\t1\n"));
    check(lvm.rate == 100_Hz && lvm.samples(1, 0) == 1e6, "LabVIEW");

    const auto board = io::read_openbci(
        stored(io::openbci_reader,
               "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 250 Hz\n"
               "Sample Index, EXG Channel 0, EXG Channel 1\n0, 1.5, 2.5\n1, 3.5, 4.5\n"));
    check(board.rate == 250_Hz && board.samples(1, 1) == 4.5, "OpenBCI");

    std::string rows;
    for (int t = 0; t < 3; ++t) {
        rows += text(t, ".000000");
        for (int column = 1; column < 13; ++column) {
            rows += text("\t", column, ".000000");
        }
        rows += text("\t1700000000.0", t, "0000\t0.000000\n");
    }
    const auto ganglion = io::read_brainflow(stored(io::brainflow_reader, rows));
    check(ganglion.channels.size() == 4 && ganglion.samples(2, 3) == 4, "BrainFlow");
}

template <class Value>
std::string bytes_of(Value value) {
    const auto bytes = std::bit_cast<std::array<char, sizeof(Value)>>(value);
    return std::endian::native == std::endian::little ? std::string(bytes.begin(), bytes.end())
                                                      : std::string(bytes.rbegin(), bytes.rend());
}

void binary_formats() {
    // GDF 2 with one record of one second: two 16-bit samples, in steps of 0.5.
    std::string gdf(512, '\0');
    const auto put = [&](std::size_t at, const std::string& part) {
        gdf.replace(at, part.size(), part);
    };
    put(0, "GDF 2.10");
    put(184, bytes_of<std::uint16_t>(2));
    put(236, bytes_of<std::int64_t>(1) + bytes_of<std::uint32_t>(1) + bytes_of<std::uint32_t>(1) +
                 bytes_of<std::uint16_t>(1));
    put(256, "C3");
    put(256 + 104, bytes_of(0.0) + bytes_of(50.0) + bytes_of(0.0) + bytes_of(100.0));
    put(256 + 216, bytes_of<std::uint32_t>(2) + bytes_of<std::uint32_t>(3));
    gdf += bytes_of<std::int16_t>(2) + bytes_of<std::int16_t>(6);
    const auto general = io::read_gdf(stored(io::gdf_reader, gdf));
    check(general.rate == 2_Hz && general.samples(1, 0) == 3, "GDF");

    const auto chunk = [](std::uint16_t tag, const std::string& body) {
        return '\4' + bytes_of(static_cast<std::uint32_t>(body.size() + 6)) + bytes_of(tag) +
               bytes_of<std::uint32_t>(1) + body;
    };
    const auto sample = [](double time, float value) {
        return '\10' + bytes_of(time) + bytes_of(value);
    };
    const auto streams = io::read_xdf(stored(
        io::xdf_reader,
        "XDF:" +
            chunk(2, "<info><name>amp</name><channel_count>1</channel_count><nominal_srate>10"
                     "</nominal_srate><channel_format>float32</channel_format></info>") +
            chunk(3, "\1\2" + sample(5, 1) + sample(5.1, 2))));
    check(streams.name == "amp" && streams.rate == 10_Hz && streams.samples(1, 0) == 2, "XDF");
}

void matlab() {
    const io::signal_group group{.rate = 200_Hz,
                                 .channels = {{"C3", io::microvolts}, {"C4", io::microvolts}},
                                 .samples = {std::vector<double>{1, 2, 3, 4, 5, 6}, 2},
                                 .events = {{1, 1, "3"}}};
    io::write_kaya("kaya.mat", group, io::kaya_options{.id = "first", .tag = "5F"});
    const auto back = io::read_mat("kaya.mat", {.layout = "kaya2018"});
    check(back.samples == group.samples && back.events == group.events, "Kaya's layout");
    check(io::mat_reader.read("kaya.mat", {.variable = "o.data"}).samples == group.samples,
          "a variable");
    check(throws<error>([] { io::read("kaya.mat"); }), "MAT is not among the default readers");

    const io::mat_value file = io::read_mat_variables("kaya.mat");
    const auto& data = file["o.data"];
    check(file.kind == io::mat_kind::structure && file.fields.at(0) == file.children.at(0).path,
          "a file is a struct");
    check(data.kind == io::mat_kind::numbers && data.kind != io::mat_kind::other &&
              data.class_name == "double" && !data.description().empty(),
          "an array");
    check(data.dimensions == std::vector<std::size_t>{3, 2} && data.size(2) == 1, "its shape");
    check(data.values[1] == 3 && data.numbers().size() == 6 && data(2, 1) == 6, "column-major");
    check(data.pages(0, 1) == 1 && data.page(0, 0, 1) == group.samples, "a page");
    check(file["o.sampFreq"].scalar() == 200 && file.find("o.absent") == nullptr, "find");
    check(file["o.tag"].kind == io::mat_kind::text && file["o.tag"].rows.at(0) == "5F", "text");
    check(file["o.chnames"].kind == io::mat_kind::cell &&
              file["o.chnames"].texts().at(1) == file["o.chnames{2}"].text(),
          "cells");
}

void own_format() {
    const io::reader own{
        .name = "own",
        .recognises = [](std::string_view start,
                         const std::filesystem::path&) { return start.starts_with("OWN"); },
        .read =
            [](const std::filesystem::path&, const io::read_options& options) {
                io::recording file;
                file.rate = options.rate;
                return file;
            }};
    const std::array readers{io::edf_reader, io::brainvision_reader, io::npy_reader, own};
    io::write_atomically("own.bin", "OWN");
    check(io::read("own.bin", {.rate = 7_Hz}, readers).rate == 7_Hz, "a reader of one's own");
    check(io::all_readers().size() > io::default_readers().size(), "the two lists");
}

void run() {
    text_formats();
    binary_formats();
    matlab();
    own_format();
}

const compat::program registered("io_formats", &run);

} // namespace compat::io_formats_program
