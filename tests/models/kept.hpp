// The check that every stage which learns must pass: it survives a file, today's and format 1's.
#pragma once

#include <myelin/io/model_file.hpp>

#include <support/support.hpp>

#include <cstdlib>
#include <iterator>
#include <sstream>

namespace models_test {
using namespace myelin;

/// The score of each class and the strength, for every window.
template <Model M, Data D>
std::vector<double> outputs(const M& fitted, const D& data) {
    const auto decisions = fitted.transform(data);
    std::vector<double> values;
    for (std::size_t i = 0; i < decisions.size(); ++i) {
        if (decisions.at(i).when.valid) {
            values.insert(values.end(), decisions.row(i).begin(), decisions.row(i).end());
        }
        values.push_back(decisions.at(i).choice.strength);
    }
    return values;
}

/// A fixture's notes hold what its model gave for `unseen` when it was written. With
/// MYELIN_WRITE_FIXTURES set, a missing fixture is written; none is ever replaced.
template <Recipe R, Data D>
void check_kept(const std::string& name, const R& plan, const D& training, const D& unseen) {
    CAPTURE(name);
    const auto fitted = fit(plan, training);
    const auto given = outputs(fitted, unseen);
    REQUIRE(std::any_of(given.begin(), given.end(), [](double each) { return each != 0; }));
    CHECK(outputs(io::load_from_string(io::save_to_string(fitted), plan), unseen) == given);

    const auto path = test::source("models/fixtures/" + name + ".json");
    if (std::getenv("MYELIN_WRITE_FIXTURES") != nullptr && !std::filesystem::exists(path)) {
        std::string listed;
        for (const double value : given) {
            listed += text(listed.empty() ? "" : " ", value);
        }
        io::save(path, fitted, {{"outputs", listed}});
    }
    const auto fixture = io::model_document::read(path);
    std::istringstream listed(fixture.header().notes.at("outputs"));
    const std::vector<double> recorded(std::istream_iterator<double>(listed), {});
    CHECK(test::error(outputs(io::load(fixture, plan), unseen), recorded) < test::tolerance<float>);
}

} // namespace models_test
