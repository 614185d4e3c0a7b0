// CSP on recordings of hand movements, against the same steps in SciPy and scikit-learn.
#include "inputs.hpp"

#include <myelin/classify/lda.hpp>
#include <myelin/filter/zero_phase.hpp>
#include <myelin/io/mat_file.hpp>
#include <myelin/spatial/csp.hpp>

#include <fstream>

namespace real_motor_test {
using namespace spatial_test;

examples<float> trials(const io::mat_value& x, const std::vector<int>& labels) {
    frame_buffer<double> all(0, 28);
    for (std::size_t i = 0; i < x.pages(); ++i) {
        all.append(
            filter::zero_phase(x.page(i), hertz{100}, filter::bandpass(4, hertz{8}, hertz{30})));
    }
    return examples<float>::of_windows(frame_buffer<float>::copy_of(all), 50, hertz{100}, {labels});
}

TEST_CASE("CSP and LDA get 78 of the 100 key presses of BCI Competition II, set IV") {
    const auto file = io::read_mat_variables(test::data("bci2-iv/sp1s_aa.mat"));
    annotations truth;
    for (const double label : file["y_train"].numbers()) {
        truth.labels.push_back(static_cast<int>(label));
    }
    const auto training = trials(file["x_train"], truth.labels);
    const auto testing = trials(file["x_test"], std::vector<int>(100));
    const auto filters = steps::build<float>(spatial::csp{}, training).step;
    const auto rule =
        classify::lda{}.fit(examples<float>::of_rows(rows(spatial::csp{}, training), truth));
    heap_arena memory;
    const auto sources = filters.start(memory);
    const auto centred = rule.start(memory);
    std::ifstream answers(test::data("bci2-iv/labels_data_set_iv.txt"));
    int right = 0;
    for (std::size_t i = 0; i < testing.size(); ++i) {
        std::array<float, 6> features{};
        std::array<float, 2> scores{};
        filters.apply(testing.window(i), features, sources);
        rule.apply(features, scores, centred);
        double answer = -1;
        answers >> answer;
        right += answer == (scores[1] > scores[0] ? 1 : 0) ? 1 : 0;
    }
    CHECK(right == 78);
}

} // namespace real_motor_test
