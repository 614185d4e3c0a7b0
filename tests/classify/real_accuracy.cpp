// The randomised classifiers against scikit-learn's, on the features that
// tests/reference/classify_real.py describes.
#include "trained.hpp"

#include <myelin/classify.hpp>
#include <myelin/io/delimited.hpp>
#include <myelin/io/mat_file.hpp>

namespace real_accuracy_test {

using namespace classify_test;
using any = any_classifier<float>;

struct split {
    table<float> training;
    table<float> unseen;
};

void add_row(table<float>& to, const std::vector<float>& row, int label) {
    if (to.rows.empty()) {
        to.rows = frame_buffer<float>(0, row.size());
    }
    to.rows.append({row.data(), 1, row.size()});
    to.truth.labels.push_back(label);
}

table<float> emg(int person, std::string_view part) {
    table<float> result;
    for (int file = 0; file < 44; ++file) {
        const auto path =
            test::data(text("3dc/Participant", person, "/", part, "/3dc/EMG/3dc_EMG_gesture_",
                            file / 11, "_", file % 11, ".txt"));
        const auto x = io::read_delimited(path).samples;
        for (std::size_t first = 0; first + 250 <= x.length(); first += 250) {
            std::vector<float> row;
            for (std::size_t c = 0; c < 10; ++c) {
                double size = 0;
                double length = 0;
                for (std::size_t t = first + 1; t < first + 250; ++t) {
                    size += std::abs(x(t, c));
                    length += std::abs(x(t, c) - x(t - 1, c));
                }
                row.push_back(static_cast<float>(std::log(size)));
                row.push_back(static_cast<float>(std::log(length)));
            }
            add_row(result, row, file % 11);
        }
    }
    return result;
}

std::vector<split> eeg() {
    const auto file = io::read_mat_variables(test::data("bci2-iv/sp1s_aa.mat"));
    std::vector<split> folds(4);
    const auto& labels = file["y_train"].numbers();
    for (std::size_t trial = 0; trial < labels.size(); ++trial) {
        const auto x = file["x_train"].page(trial);
        std::vector<float> row(28);
        for (std::size_t c = 0; c < 28; ++c) {
            for (std::size_t t = 0; t < 10; ++t) {
                row[c] += static_cast<float>(x(40 + t, c) - x(t, c)) / 10;
            }
        }
        for (std::size_t fold = 0; fold < 4; ++fold) {
            add_row(trial % 4 == fold ? folds[fold].unseen : folds[fold].training, row,
                    static_cast<int>(labels[trial]));
        }
    }
    return folds;
}

struct contest {
    std::string name;
    std::string peer;
    any stage;
};

std::vector<contest> contests(std::uint64_t seed, std::size_t classes) {
    const auto network = [&](optimizer method, double rate) {
        return mlp{{.hidden = {25}, .method = method, .rate = rate, .seed = seed}};
    };
    return {
        {"forest", "forest", forest{{.trees = 30, .seed = seed}}},
        {"bagging", "bagging", forest{{.trees = 30, .features = dynamic, .seed = seed}}},
        {"samme", "boosting", boosted_trees{{.seed = seed}}},
        {"m1 or m2", classes == 2 ? "boosting" : "m2",
         boosted_trees{{.method = boosting::m1_or_m2, .seed = seed}}},
        {"undersampled samme", "boosting", boosted_trees{{.undersample = true, .seed = seed}}},
        {"subspace lda", "subspace-lda", subspaces(any(lda{}), {.seed = seed})},
        {"subspace knn", "subspace-knn", subspaces(any(knn{{.k = 1}}), {.seed = seed})},
        {"adam", "adam", network(optimizer::adam, 1e-3)},
        {"momentum", "momentum", network(optimizer::momentum, 1e-2)},
        {"lbfgs", "lbfgs", network(optimizer::lbfgs, 1e-3)},
        {"calibrated svm", "calibrated-svm", calibrated{any(svm{}), {.seed = seed}}},
    };
}

double percent_right(const any& stage, const std::vector<split>& splits) {
    double total = 0;
    for (const auto& [training, unseen] : splits) {
        total += trained<float>(select::standardize{} | stage, training).accuracy(unseen);
    }
    return 100 * total / static_cast<double>(splits.size());
}

void compare(const std::string& task, const std::vector<split>& splits, std::uint64_t seeds) {
    const auto peer = [&](const std::string& name) {
        return test::reference("classify_real", text(task, ".", name)).front();
    };
    // LDA draws nothing, so it shows that both sides have the same features.
    CHECK(std::abs(percent_right(lda{}, splits) - peer("lda")) < 0.1);
    const auto classes = splits.front().training.data().classes().size();
    const auto all = contests(0, classes);
    for (std::size_t c = 0; c < all.size(); ++c) {
        double ours = 0;
        // On the small set, rounding alone moves the mean of L-BFGS over 15 seeds by a point.
        const std::uint64_t runs = task == "bci2-iv" && all[c].name == "lbfgs" ? 100 : seeds;
        for (std::uint64_t seed = 0; seed < runs; ++seed) {
            ours +=
                percent_right(contests(seed, classes)[c].stage, splits) / static_cast<double>(runs);
        }
        MESSAGE(text(task, ", ", all[c].name, ": ", ours, " against ", peer(all[c].peer)));
        CHECK(ours >= peer(all[c].peer) - 1.5);
    }
}

TEST_CASE("on EMG, no classifier is 1.5 points behind scikit-learn") {
    std::vector<split> people;
    for (const int person : {1, 2, 3}) {
        people.push_back({emg(person, "train"), emg(person, "test")});
    }
    compare("3dc", people, 5);
}

TEST_CASE("on EEG, no classifier is 1.5 points behind scikit-learn") {
    compare("bci2-iv", eeg(), 15);
}

} // namespace real_accuracy_test
