// Layouts, datasets, examples, arenas and archives.
#include <myelin/core.hpp>
#include <myelin/core/archive.hpp>

#include "check.hpp"

#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace compat::core_data_program {

using namespace myelin;
using namespace myelin::literals;

using strings = std::vector<std::string>;

static_assert(Data<dataset<double>> && Data<examples<float>> && !Data<frame_buffer<double>>);

void layouts() {
    const layout form{.rate = 100_Hz,
                      .names = numbered("ch", 2),
                      .length = 50,
                      .fixed_length = false,
                      .bands = 2,
                      .up = 1,
                      .down = 4,
                      .hop = 10};
    check(form.width() == 2 && form.names == strings{"ch1", "ch2"}, "names count from one");
    check(form.renamed({"a"}).bands == 1 && form.renamed({"a"}) != form, "renaming");
    check(form.from_input(9) == 3, "a frame at the new rate");
    check(throws<error>([&] { require_length(form, 51, "a stage"); }), "too short a window");
}

void datasets() {
    const frame_buffer<double> lent({1, 2, 3, 4, 5, 6}, 1);
    dataset<double> data(10_Hz, {"C3"}, {"rest"});
    data.add_trial(data.add_recording(lent.view(), "first"), 1, 4, "move", 7);
    data.add(frame_buffer<double>(5, 1), "rest", 8, "second");
    check(data.form().rate == 10_Hz && data.classes() == strings{"rest", "move"}, "its classes");
    const dataset<double>::part& first = data.recordings()[0];
    check(first.name == "first" && first.samples.data() == lent.data(), "a view is not copied");
    const trial& stretch = data.stretches()[0];
    check(stretch.begin == 1 && stretch.end == 4 && stretch.truth.label == 1, "a trial");
    const origin last = data.trials()[1];
    check(last.label == 0 && last.group == 8 && last.trial == 1 && last.recording == 1, "origin");
    check(data.only(std::vector{last}).trials().size() == 1, "a subset");
    check(throws<error>([&] { data.add_trial(0, 0, 7, "move"); }), "a trial must fit");

    dataset<double> other(10_Hz, 1);
    other.share_recording(data.recordings()[1]);
    check(other.recordings()[0].owner == data.recordings()[1].owner, "recordings are shared");
    const auto zeroed = data.with_samples(data.form(), {{6, 1}, {5, 1}});
    check(zeroed.whole_trials().window(0)(0, 0) == 0, "other samples under the same trials");
    check(data.whole_trials().window(0)(0, 0) == 2, "each trial as a window");
    check(data.no_examples(data.form()).classes() == data.classes(), "no examples yet");
}

void labelled() {
    const frame_buffer<double> x({1, 2, 3, 4, 5, 6}, 2);
    const annotations truth{.labels = {0, 1, no_label},
                            .groups = {4, 5, 6},
                            .classes = {"a", "b"},
                            .names = {"f", "g"}};
    const auto rows = examples<double>::of_rows(x.view(), truth);
    check(rows.size() == 3 && rows.width() == 2 && rows.form().names[1] == "g", "rows");
    check(rows.row(1)[0] == 3 && rows.label(1) == 1 && rows.truth(1).group == 5, "one row");
    check(rows.usable().size() == 2 && rows.class_counts()[1] == 1, "the labelled ones");
    check(rows.subset(std::vector<std::size_t>{2, 2}).to_matrix()(1, 1) == 6, "by position");
    check(rows.only(std::vector{rows.trials()[1]}).row(0)[1] == 4, "by trial");
    const auto windows =
        examples<double>::of_windows(frame_buffer<double>(6, 1), 2, 10_Hz, {.labels = {0, 1, 0}});
    check(windows.at(2).when.begin == 4 && windows.at(2).data.length() == 2, "windows");

    auto own = rows.emptied(rows.form());
    const auto owner = std::make_shared<const frame_buffer<double>>(x);
    const stamp when{.begin = 0, .end = 1, .tag = 3, .valid = true};
    own.keep(owner).add(packet<double>{.data = owner->slice(2, 1), .when = when}, {.label = 1});
    check(own.row(0)[0] == 5 && own.at(0).when == when && own.at(0).shift == 0, "adding one");
}

void memory() {
    heap_arena heap;
    check(heap.take<int>(3)[2] == 0 && heap.take_frames<float>(4, 2).length() == 4, "zeroed");
    std::vector<std::byte> block(heap.bytes_needed());
    arena fixed(block);
    fixed.take<int>(3);
    fixed.take_frames<float>(4, 2);
    check(throws<error>([&] { fixed.take<std::byte>(2 * arena::alignment); }), "a block runs out");
}

struct settings {
    int order = 0;
    bool on = false;
    hertz edge{};
    std::string label{};
    constants<float> weights{};
    strings names{};
    bool loaded = false;

    void fields(archive& visit) {
        visit("order", order);
        visit("on", on);
        visit("edge", edge);
        visit("label", label);
        visit("weights", weights);
        visit("names", names);
        loaded = visit.loading();
    }
};

struct wrapped {
    settings inner;
    void fields(archive& to) { to.whole(inner); }
};

static_assert(HasFields<settings> && Storable<std::array<hertz, 2>> && !Storable<int*>);

void archives() {
    settings given{4, true, 50_Hz, "hum", std::vector<float>{1, 2}, {"a"}};
    const field tree = archive::save(given);
    using form = field::form;
    using digits = field::precision;
    check(tree.holds == form::record && tree.items[0].name == "order", "a record");
    check(tree.find("order")->holds == form::number && tree.items[0].digits == digits::whole,
          "int");
    check(tree.find("on")->holds == form::flag && tree.find("off") == nullptr, "a flag");
    check(tree.find("edge")->numbers[0] == 50 && tree.find("edge")->digits == digits::full, "Hz");
    check(tree.find("label")->holds == form::text && tree.find("label")->words == "hum", "text");
    check(tree.items[4].holds == form::numbers && tree.items[4].digits == digits::single, "floats");
    check(tree.find("names")->holds == form::list, "a list");
    wrapped back;
    archive::load(tree, back);
    check(back.inner.loaded && back.inner.weights[1] == 2 && back.inner.edge == 50_Hz, "loaded");
    check(throws<error>([&] { archive::load(field{}, back, "stage"); }), "a missing field");
}

void run() {
    layouts();
    datasets();
    labelled();
    memory();
    archives();
}

const compat::program registered("core_data", &run);

} // namespace compat::core_data_program
