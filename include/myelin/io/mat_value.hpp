// What a MATLAB variable holds: numbers, text, a struct or a cell array. `io::read_mat_variables`
// gives one.
#pragma once

#include <myelin/core/frame_buffer.hpp>
#include <myelin/io/detail/numbers.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace myelin::inline MYELIN_TARGET::io {

/// `other` stands for sparse and complex arrays, objects and functions, whose content is not read.
enum class mat_kind : std::uint8_t { numbers, text, structure, cell, other };

/// A variable, a field or a cell. Paths are spelled as in MATLAB and count from 1, as in
/// `session.trial(2).names{3}`; every index that is a C++ argument counts from 0.
struct mat_value {
    std::string path{}; ///< Its own. Empty for a whole file, which is a struct of its variables.
    mat_kind kind = mat_kind::other;       ///< Which of the members below hold its content.
    std::string class_name{};              ///< "double", "int16", "char", "struct" and so on.
    std::vector<std::size_t> dimensions{}; ///< As MATLAB's `size` gives them.
    std::vector<double> values{};          ///< Numbers of any class; the first index runs fastest.
    std::vector<std::string> rows{};       ///< Of a text, in UTF-8, without trailing blanks.
    std::vector<std::string> fields{};     ///< Of a struct.
    std::vector<mat_value> children{};     ///< The cells; or the fields of each element in turn.

    /// The length of an axis: 1 beyond the last.
    std::size_t size(std::size_t axis) const {
        return axis < dimensions.size() ? dimensions[axis] : 1;
    }

    /// Such as "recSession.tdata (36000 x 4 x 10 double)".
    std::string description() const {
        std::string shape;
        for (const auto length : dimensions) {
            shape += myelin::text(shape.empty() ? "" : " x ", length);
        }
        return myelin::text(path, " (", shape, shape.empty() ? "" : " ", class_name, ")");
    }

    /// What lies at a path below this value, or null.
    const mat_value* find(std::string_view below) const { return walk(below, nullptr); }

    /// The same, but a missing value is an error that lists what there is.
    const mat_value& operator[](std::string_view below) const {
        const mat_value* reached = this;
        if (const auto* found = walk(below, &reached)) {
            return *found;
        }
        std::string names;
        for (const auto& field : reached->fields) {
            names += myelin::text(names.empty() ? "" : ", ", field);
        }
        fail("there is no ", detail::excerpt(below), ": ",
             reached->path.empty() ? "the file" : reached->description(),
             names.empty() ? " has no such part" : " holds ", names);
    }

    /// `values`, after a check that this is an array of numbers.
    const std::vector<double>& numbers() const {
        if (kind != mat_kind::numbers) {
            fail(description(), " is not a full array of real numbers");
        }
        return values;
    }

    /// The number in a 1 x 1 array.
    double scalar() const {
        if (numbers().size() != 1) {
            fail(description(), " is not a single number");
        }
        return values[0];
    }

    /// One number of an array of up to three dimensions.
    double operator()(std::size_t row, std::size_t column, std::size_t page = 0) const {
        if (row >= size(0) || column >= size(1) || page >= pages()) {
            fail(description(), " has no element ", row, ", ", column, ", ", page,
                 " (counted from 0)");
        }
        return values[row + (size(0) * (column + (size(1) * page)))];
    }

    /// The rows of a character array, or the strings in a cell array.
    std::vector<std::string> texts() const {
        if (kind == mat_kind::text) {
            return rows;
        }
        if (kind != mat_kind::cell) {
            fail(description(), " is neither text nor a cell array of texts");
        }
        std::vector<std::string> all;
        all.reserve(children.size());
        for (const auto& cell : children) {
            all.push_back(cell.text());
        }
        return all;
    }

    /// A single string. An empty array gives "".
    std::string text() const {
        if (kind == mat_kind::numbers && values.empty()) {
            return {};
        }
        const auto all = texts();
        if (all.size() > 1) {
            fail(description(), " holds ", all.size(), " texts, not one");
        }
        return all.empty() ? std::string() : all[0];
    }

    /// How many slices along these two axes the array has: its trials.
    std::size_t pages(std::size_t time_axis = 0, std::size_t channel_axis = 1) const {
        require(time_axis != channel_axis, "axis ", time_axis, " cannot be both time and channels");
        return numbers().empty() ? 0 : values.size() / size(time_axis) / size(channel_axis);
    }

    /// One such slice, as frames x channels.
    frame_buffer<double> page(std::size_t index = 0, std::size_t time_axis = 0,
                              std::size_t channel_axis = 1) const {
        if (index >= pages(time_axis, channel_axis)) {
            fail(description(), " has no page ", index, " (counted from 0)");
        }
        std::size_t first = 0;
        std::size_t time_step = 0;
        std::size_t channel_step = 0;
        for (std::size_t axis = 0, step = 1; axis < dimensions.size(); step *= size(axis++)) {
            if (axis == time_axis) {
                time_step = step;
            } else if (axis == channel_axis) {
                channel_step = step;
            } else {
                first += step * (index % size(axis));
                index /= size(axis);
            }
        }
        frame_buffer<double> out(size(time_axis), size(channel_axis));
        double* to = out.data();
        for (std::size_t t = 0; t < out.length(); ++t) {
            for (std::size_t c = 0; c < out.channels(); ++c) {
                *to++ = values[first + (t * time_step) + (c * channel_step)];
            }
        }
        return out;
    }

private:
    // Takes "(3)" or "{3}" from the front of a path. The result counts from 0, and is out of every
    // range where the text is no index.
    static std::size_t take_index(std::string_view& rest) {
        const auto end = rest.find(rest.front() == '(' ? ')' : '}');
        const auto number = end == std::string_view::npos
                                ? 0
                                : detail::parse_integer(rest.substr(1, end - 1)).value_or(0);
        rest.remove_prefix(number > 0 ? end + 1 : rest.size());
        return number > 0 ? static_cast<std::size_t>(number - 1) : dynamic;
    }

    const mat_value* take_step(std::string_view& rest) const {
        if (kind == mat_kind::cell && rest.front() == '{') {
            const auto index = take_index(rest);
            return index < children.size() ? &children[index] : nullptr;
        }
        if (kind != mat_kind::structure || fields.empty()) {
            return nullptr;
        }
        const auto elements = children.size() / fields.size();
        const auto element = rest.front() == '(' ? take_index(rest) : elements == 1 ? 0 : dynamic;
        rest.remove_prefix(rest.starts_with('.') ? 1 : 0);
        const auto name = rest.substr(0, rest.find_first_of(".({"));
        rest.remove_prefix(name.size());
        const auto field = static_cast<std::size_t>(std::find(fields.begin(), fields.end(), name) -
                                                    fields.begin());
        return element < elements && field < fields.size()
                   ? &children[(element * fields.size()) + field]
                   : nullptr;
    }

    const mat_value* walk(std::string_view rest, const mat_value** reached) const {
        const mat_value* at = this;
        while (at != nullptr && !rest.empty()) {
            if (reached != nullptr) {
                *reached = at;
            }
            at = at->take_step(rest);
        }
        return at;
    }
};

} // namespace myelin::inline MYELIN_TARGET::io
