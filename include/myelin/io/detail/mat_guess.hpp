// Finds the parts of a recording among a MAT file's variables: the samples, their axes, the rate
// and the channels' names.
#pragma once

#include <myelin/io/detail/cells.hpp>
#include <myelin/io/detail/stored.hpp>
#include <myelin/io/mat_value.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

// An array, and the structs around it from the innermost to the file itself.
struct mat_place {
    const mat_value* array = nullptr;
    std::vector<const mat_value*> around{};
};

inline void list_mat_arrays(const mat_value& value, std::vector<const mat_value*>& arrays) {
    if (!value.values.empty()) {
        arrays.push_back(&value);
    }
    for (const auto& child : value.children) {
        list_mat_arrays(child, arrays);
    }
}

inline const mat_value& largest_mat_array(const mat_value& within, stored_recording& stored) {
    std::vector<const mat_value*> arrays;
    list_mat_arrays(within, arrays);
    sort_by(arrays, [](const mat_value* each) { return -std::ssize(each->values); });
    require(!arrays.empty(), within.path.empty() ? "it" : within.description(),
            " holds no full array of real numbers");
    const auto& largest = *arrays[0];
    if (arrays.size() > 1) {
        const auto& next = *arrays[1];
        require(next.values.size() < largest.values.size(), largest.description(), " and ",
                next.description(), " are equally large; set the variable option to one of them");
        const bool vector =
            next.size(0) == next.values.size() || next.size(1) == next.values.size();
        if (!vector && next.values.size() * 10 > largest.values.size()) {
            stored.warn("the largest array, ", largest.description(),
                        ", was read; for another, such as ", next.description(),
                        ", set the variable option");
        }
    }
    return largest;
}

inline bool collect_structs_around(const mat_value& value, mat_place& place) {
    if (&value == place.array) {
        return true;
    }
    const bool within =
        std::any_of(value.children.begin(), value.children.end(),
                    [&](const auto& child) { return collect_structs_around(child, place); });
    if (within && value.kind == mat_kind::structure) {
        place.around.push_back(&value);
    }
    return within;
}

// The variable option may name the array, or a struct or cell array to look in.
inline mat_place find_mat_samples(const mat_value& file, const read_options& options,
                                  stored_recording& stored) {
    mat_place place{&largest_mat_array(file[options.variable], stored)};
    collect_structs_around(file, place);
    return place;
}

// The fields around an array whose names are in a list such as "fs|srate", the nearest first. Of an
// array of structs, only the element that holds the array counts.
inline std::vector<const mat_value*> mat_neighbours(const mat_place& place,
                                                    std::string_view names) {
    std::vector<const mat_value*> found;
    for (const auto* parent : place.around) {
        for (std::size_t i = 0; i < parent->children.size(); ++i) {
            const auto& field = parent->fields[i % parent->fields.size()];
            const std::string_view path = parent->children[i].path;
            if (place.array->path.starts_with(path.substr(0, path.size() - field.size())) &&
                place_in(names, name_key(field))) {
                found.push_back(&parent->children[i]);
            }
        }
    }
    return found;
}

inline hertz mat_rate(const mat_place& place) {
    for (const auto* each :
         mat_neighbours(place, "fs|sf|sr|srate|sfreq|rate|fsample|sampfreq|samprate|samplerate|"
                               "samplingrate|samplefrequency|samplingfrequency|samplingfreq")) {
        if (each->values.size() == 1 && each->values[0] > 0 && std::isfinite(each->values[0])) {
            return {each->values[0]};
        }
    }
    return {};
}

// The texts of a character or cell array, or the field `labels` of EEGLAB's array of structs.
inline std::vector<std::string> mat_labels(const mat_value& value) {
    std::vector<std::string> labels = value.rows;
    for (std::size_t i = 0; i < value.children.size(); ++i) {
        const auto& child = value.children[i];
        if (value.kind == mat_kind::cell || value.fields[i % value.fields.size()] == "labels") {
            if (child.rows.size() != 1) {
                return {};
            }
            labels.push_back(child.rows[0]);
        }
    }
    return labels;
}

// The nearest list of names whose length is that of one of the given axes.
inline std::vector<std::string> mat_names(const mat_place& place, std::size_t axis,
                                          std::size_t other) {
    for (const auto* each :
         mat_neighbours(place, "clab|chnames|channames|channelnames|channels|chanlocs|label|labels|"
                               "channellabels|electrodes")) {
        auto names = mat_labels(*each);
        if (names.size() == place.array->size(axis) || names.size() == place.array->size(other)) {
            return names;
        }
    }
    return {};
}

struct mat_axes {
    std::size_t time = 0;
    std::size_t channel = 1;
};

// Time and channels are the first two axes, unless the options say otherwise. The channels' axis is
// the one that a list of names fits, or else the shorter.
inline mat_axes find_mat_axes(const mat_place& place, const read_options& options) {
    const auto& array = *place.array;
    for (const auto axis : {options.time_axis, options.channel_axis}) {
        require(axis.value_or(0) < (std::max)(array.dimensions.size(), std::size_t{2}),
                array.description(), " has no axis ", axis.value_or(0), "; axes count from 0");
    }
    if (options.time_axis && options.channel_axis) {
        return {*options.time_axis, *options.channel_axis};
    }
    if (const auto given = options.time_axis ? options.time_axis : options.channel_axis) {
        require(*given < 2, array.description(),
                " needs both the time axis option and the channel axis option");
        return options.time_axis ? mat_axes{*given, 1 - *given} : mat_axes{1 - *given, *given};
    }
    require(array.size(0) != array.size(1) || array.values.size() == 1,
            "either of the first two axes of ", array.description(),
            " could be time; set the time axis option or the channel axis option");
    const auto named = mat_names(place, 0, 1).size();
    const bool channels_first = named > 1 ? named == array.size(0) : array.size(0) < array.size(1);
    return channels_first ? mat_axes{1, 0} : mat_axes{0, 1};
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
