// Recordings: writing them, reading them whole and in chunks, manifests, datasets and plain files.
#include "check.hpp"

#include <myelin/io.hpp>

namespace compat::io_recordings_program {

using namespace myelin;
using namespace myelin::literals;

io::recording made() {
    io::recording file;
    file.rate = 100_Hz;
    file.channels = {{"C3", io::microvolts}, {.name = "force", .unit = "N"}};
    file.samples = frame_buffer<double>(400, 2);
    for (std::size_t t = 0; t < 400; ++t) {
        file.samples(t, 0) = static_cast<double>(t);
        file.samples(t, 1) = static_cast<double>(t % 7);
    }
    file.events = {{0, 100, "up"}, {100, 100, "down"}, {200, 100, "up"}};
    file.events.push_back({.frame = 300, .length = 100, .label = "down"});
    file.gaps = {{.frame = 200, .missing = 2_s}};
    return file;
}

void members() {
    auto file = made();
    file.warn("one");
    file.warn_all({"two", "three"});
    check(file.warnings.size() == 3 && file.other_groups.empty(), "warnings are kept");
    check(file.name.empty() && file.start == 0_s && !file.simulated(), "a plain group");
    file.events.push_back({0, 0, io::simulated_label});
    check(file.simulated(), "an event marks a simulation");
    file.pick({1});
    check(file.channel_names() == std::vector<std::string>{"force"} && file.samples(8, 0) == 1,
          "pick");
    check(throws<error>([&] { file.pick({1}); }), "a channel that is not there");
    static_assert(io::limits::channels >= 65536 && io::limits::line_length >= 1U << 24U &&
                  io::limits::title_rows >= 1000 && io::limits::nesting >= 32 &&
                  io::limits::warnings >= 100 && io::limits::signature_length >= 4096);
}

void round_trips() {
    const auto file = made();
    const io::signal_group& group = file;
    const auto same = [&](const io::recording& back) {
        return back.rate == file.rate && back.channels == file.channels &&
               back.samples == file.samples && back.events == file.events &&
               back.gaps.size() == 1 && back.gaps[0].frame == 200 && !back.format.empty();
    };
    for (const char* path : {"a.vhdr", "a.edf", "a.csv"}) {
        check(io::write(path, file).empty() && same(io::read(path)), path);
    }
    check(io::write_brainvision("b.vhdr", group).empty() && same(io::read_brainvision("b.vhdr")),
          "BrainVision");
    check(io::write_edf("b.edf", group).empty() && same(io::read_edf("b.edf", {})), "EDF");
    check(io::write_csv("b.csv", group).empty() && same(io::read_delimited("b.csv")), "CSV");
    check(!io::write("a.npy", group).empty() && !io::write_npy("b.npy", group).empty(),
          "NPY warns of what it cannot hold");
    check(io::read_npy("b.npy", {.rate = 100_Hz}).samples == file.samples, "NPY");
    check(io::read("a.npy", {.channel_axis = 0, .time_axis = 1}).samples.length() == 2, "axes");

    const io::npy_array array{.shape = {2, 1, 2}, .values = {1, 2, 3, 4}};
    io::write_npy_array("array.npy", array);
    check(io::read_npy_array("array.npy") == array && array.at({1, 0})[1] == 4, "an array");
}

void piece_by_piece() {
    const io::brainvision_options options{.overwrite = false,
                                          .start = std::chrono::system_clock::now()};
    io::brainvision_writer writer("live", 100_Hz, {{"C3", io::microvolts}}, options);
    writer.append(frame_buffer<float>(30, 1));
    writer.add_gap(1_s);
    writer.mark({writer.length(), 0, "go"});
    writer.append(frame_buffer<double>(20, 1));
    writer.sync();
    writer.close();
    check(writer.path() == "live.vhdr" && io::chunk_reader::accepts(writer.path()), "the header");
    check(throws<error>([] { io::brainvision_writer("live", 100_Hz, {{"C3", ""}}); }),
          "no recording is replaced unasked");

    io::chunk_reader file(writer.path(), {}, 0);
    check(file.length() == 50 && file.outline().gaps == std::vector<io::gap>{{30, 1_s}}, "outline");
    check(file.next(100)->samples.length() == 30 && file.position() == 30, "no chunk spans a gap");
    const io::chunk second = file.next(100).value();
    check(second.first_frame == 30 && second.gap_before == 1_s && second.events[0].label == "go",
          "the chunk after a gap");
    check(!file.next(1), "the end");
    file.seek(45);
    check(file.next(100)->samples.length() == 5, "seek");
}

void datasets() {
    io::write_atomically("list.csv",
                         "file,label,group,subject\na.edf,up,1,ann\nb.edf,down,2,ann\n");
    check(io::is_manifest("list.csv") && !io::is_manifest("a.csv"), "is_manifest");
    const io::manifest_entry second{
        .file = "b.edf", .label = "down", .group = "2", .subject = "ann", .line = 3};
    check(io::read_manifest("list.csv", {.delimiter = ','}).at(1) == second, "a manifest");

    const io::dataset_options options{.read = {},
                                      .subject = "ann",
                                      .channels = {"C3"},
                                      .classes = {"up", "down"},
                                      .skip = 100_ms,
                                      .trial_length = 500_ms};
    const io::labelled_data<float> listed =
        io::read_dataset<float>("list.csv", options, io::default_readers());
    check(listed.data.trials().size() == 2 && listed.data.form().width() == 1, "its dataset");
    check(listed.groups == std::vector<std::string>{"1", "2"} && !listed.simulated, "its groups");
    check(io::read_dataset<float>("a.edf").data.trials().size() == 4, "each event is a trial");

    io::dataset_builder<float> builder;
    builder.add(made(), "first");
    builder.add(made(), "second", "", "");
    const auto built = std::move(builder).finish();
    check(built.data.trials().size() == 8 && built.warnings.empty(), "dataset_builder");
}

void plain_files() {
    const auto path = io::path_from("\xC3\xBC.txt");
    check(io::path_text(path) == "\xC3\xBC.txt", "paths are UTF-8");
    io::write_atomically(path, "old");
    io::atomic_file file(path);
    file.write("new");
    check(io::read_file(path) == "old", "the old file stays until the commit");
    file.commit();
    check(io::read_file(path) == "new", "and is then replaced");
    check(throws<error>([] { io::read("missing.edf"); }), "a missing file");
    check(io::csv_cell("=1+1") == "'=1+1" && io::csv_cell("a,b") == "\"a,b\"", "csv_cell");

    using enum io::encoding;
    check(io::is_utf8("\xC3\xBC") && !io::is_utf8("\xFC"), "is_utf8");
    check(io::detect_encoding("\xFF\xFE") == utf16_le &&
              io::detect_encoding("\xFE\xFF") == utf16_be,
          "byte-order marks");
    check(io::to_utf8("\xFC") == "\xC3\xBC" && io::to_utf8("\xF0", windows_1252) == "\xC3\xB0",
          "to_utf8");
    check(io::encoding_named("cp1254") == windows_1254 && io::encoding_named("UTF-8") == utf8 &&
              io::encoding_named("auto") == automatic,
          "encoding_named");
}

void run() {
    members();
    round_trips();
    piece_by_piece();
    datasets();
    plain_files();
}

const compat::program registered("io_recordings", &run);

} // namespace compat::io_recordings_program
