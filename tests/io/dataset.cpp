#include "files.hpp"

#include <myelin/io/dataset.hpp>

namespace dataset_test {
using namespace myelin;
using namespace myelin::literals;
using test::names;

// Each trial as "recording:begin-end label group".
names trials_of(const io::labelled_data<float>& found) {
    names all;
    for (const auto& [begin, end, truth] : found.data.stretches()) {
        all.push_back(text(truth.recording, ":", begin, "-", end, " ",
                           found.data.classes().at(static_cast<std::size_t>(truth.label)), " ",
                           found.groups.at(static_cast<std::size_t>(truth.group))));
    }
    return all;
}

// Ten seconds at 10 Hz.
io::recording made(test::events events, std::vector<io::gap> gaps = {}) {
    io::recording file;
    file.rate = 10_Hz;
    file.channels = {{"C3", ""}, {"C4", ""}};
    file.samples = test::noise(100, 2);
    file.events = std::move(events);
    file.gaps = std::move(gaps);
    return file;
}

io::labelled_data<float> built(const io::recording& file, const io::dataset_options& options = {},
                               const std::string& label = {}, const std::string& group = {}) {
    io::dataset_builder<float> builder(options);
    builder.add(file, "a", label, group);
    return std::move(builder).finish();
}

const test::events cues{{0, 0, "simulated"}, {10, 0, "up"},   {30, 15, "down"},
                        {50, 1, "up"},       {80, 0, "down"}, {120, 0, "up"}};

TEST_CASE("events become trials, and repetitions groups") {
    const auto found = built(made(cues));
    CHECK(trials_of(found) ==
          names{"0:10-30 up 1", "0:30-45 down 1", "0:50-80 up 2", "0:80-100 down 2"});
    CHECK(found.data.classes() == names{"down", "up"});
    CHECK(found.simulated);
    CHECK(found.warnings.empty());
    CHECK(test::flat(found.data.recordings()[0].samples) == test::flat(test::noise(100, 2)));
}

TEST_CASE("the options choose channels, classes and frames") {
    const auto found = built(
        made(cues), {.channels = {"c4"}, .classes = {"up"}, .skip = 500_ms, .trial_length = 6_s});
    CHECK(trials_of(found) == names{"0:15-70 up 1", "0:55-100 up 2"});
    CHECK(found.data.form().width() == 1);
    CHECK(found.data.recordings()[0].samples(7, 0) == test::noise<float>(100, 2)(7, 1));
}

TEST_CASE("no trial spans a gap, and its halves stay in one group") {
    const auto found = built(made(cues, {{20, {}}, {60, {}}, {65, {}}}));
    CHECK(trials_of(found) == names{"0:10-20 up 1", "1:0-10 up 1", "1:10-25 down 1", "1:30-40 up 2",
                                    "2:0-15 up 2", "2:15-35 down 2"});
    CHECK(test::warns(found.warnings, "the 5 frames from frame 60"));
}

TEST_CASE("an array of epochs under one label keeps its epochs, however short") {
    const auto found = built(made({{0, 95, "0"}, {95, 5, "1"}}, {{95, {}}}), {}, "up", "x");
    CHECK(trials_of(found) == names{"0:0-95 up x", "1:0-5 up x"});
}

TEST_CASE("a class that was made once is cut into stretches, with a warning") {
    const auto found = built(made({}), {}, "up");
    CHECK(found.groups.size() == 5);
    CHECK(trials_of(found).back() == "0:80-100 up 5");
    CHECK(test::warns(found.warnings, "flatters"));
    CHECK(!found.simulated);
}

TEST_CASE("what cannot be a dataset is refused") {
    CHECK_REFUSED("a has no events", built(made({})));
    CHECK_REFUSED("no trials", built(made({{100, 0, "up"}})));
    CHECK_REFUSED("no label \"left\"; there are: down, up",
                  built(made(cues), {.classes = {"left"}}));
    CHECK_REFUSED("no channel \"Cz\"; it has C3, C4", built(made(cues), {.channels = {"Cz"}}));
    CHECK_REFUSED("a skip of -1 s", built(made(cues), {.skip = -1_s}));
    CHECK_REFUSED("a gap out of place", built(made(cues, {{101, {}}})));

    io::dataset_builder<float> builder;
    builder.add(made(cues), "a");
    auto other = made({{0, 0, "left"}});
    other.rate = 20_Hz;
    CHECK_REFUSED("b has 20 Hz, but a has 10 Hz", builder.add(other, "b"));
    other.rate = 10_Hz;
    other.channels.push_back({"Cz", ""});
    CHECK_REFUSED("b has 3 channels, but a has 2", builder.add(other, "b"));
    CHECK(std::move(builder).finish().data.classes() == names{"down", "up"});
}

struct study {
    test::scratch folder;

    io::labelled_data<float> read(const std::string& rows, const std::string& subject = {}) const {
        folder.write("a.csv", "x,y\n1,2\n3,4\n5,6\n");
        folder.write("b.csv", "y,x\n7,8\n9,10\n");
        return io::read_dataset<float>(
            folder.write("list.csv", "file,label,group,subject\n" + rows),
            {.read = {.rate = 1_Hz}, .subject = subject});
    }
};

TEST_CASE_FIXTURE(study, "a manifest gives labels and groups, and channels match by name") {
    const auto found = read("a.csv,up,run10,S1\nb.csv,down,run2,S1\n");
    CHECK(trials_of(found) == names{"0:0-3 up run10", "1:0-2 down run2"});
    CHECK(found.groups == names{"run2", "run10"});
    CHECK(test::flat(found.data.recordings()[1].samples) == test::numbers{8, 7, 10, 9});
    CHECK(read("a.csv,up,test,\nb.csv,up,train,\n").groups == names{"train", "test"});
    CHECK_REFUSED("listed twice", read("a.csv,up,1,\n./a.csv,up,2,\n"));
    CHECK_REFUSED("b.csv has no group", read("a.csv,up,1,\nb.csv,up,,\n"));
}

TEST_CASE_FIXTURE(study, "people are never pooled") {
    const std::string rows = "a.csv,up,1,S1\nb.csv,down,1,S2\n";
    CHECK(trials_of(read(rows, "S2")) == names{"0:0-2 down 1"});
    CHECK_REFUSED("choose one person", read(rows));
    CHECK_REFUSED("no subject \"S3\"", read(rows, "S3"));
}

TEST_CASE_FIXTURE(study, "a recording with a column of labels is read alone") {
    const auto path = folder.write("c.csv", "x,label\n1,up\n2,up\n3,down\n4,down\n5,up\n6,up\n"
                                            "7,down\n8,down\n");
    CHECK(trials_of(io::read_dataset<float>(path, {.read = {.rate = 1_Hz}})) ==
          names{"0:0-2 up 1", "0:2-4 down 1", "0:4-6 up 2", "0:6-8 down 2"});
    CHECK_REFUSED("does not say its sample rate", io::read_dataset<float>(path));
}

} // namespace dataset_test
