// Choosing, counting and copying examples.
#pragma once

#include <myelin/core/examples.hpp>

namespace myelin::inline MYELIN_TARGET {

template <Sample T>
examples<T>& examples<T>::keep(std::shared_ptr<const void> owner) {
    owners_.push_back(std::move(owner));
    return *this;
}

template <Sample T>
examples<T> examples<T>::emptied(layout form) const {
    examples result(std::move(form), classes_);
    result.owners_ = owners_;
    return result;
}

template <Sample T>
examples<T> examples<T>::subset(std::span<const std::size_t> positions) const {
    auto result = emptied(form_);
    result.items_.reserve(positions.size());
    for (const auto i : positions) {
        result.items_.push_back(items_.at(i));
    }
    return result;
}

template <Sample T>
examples<T> examples<T>::usable() const {
    auto result = *this;
    std::erase_if(result.items_, [](const item& each) {
        return each.truth.label == no_label || !each.value.when.valid;
    });
    return result;
}

template <Sample T>
std::vector<origin> examples<T>::trials() const {
    std::vector<origin> all;
    for (const auto& each : items_) {
        if (each.truth.trial >= 0 && (all.empty() || all.back().trial != each.truth.trial)) {
            all.push_back(each.truth);
        }
    }
    std::sort(all.begin(), all.end(), [](auto a, auto b) { return a.trial < b.trial; });
    const auto same = [](auto a, auto b) { return a.trial == b.trial; };
    all.erase(std::unique(all.begin(), all.end(), same), all.end());
    return all;
}

template <Sample T>
examples<T> examples<T>::only(std::span<const origin> chosen, bool context) const {
    std::vector<int> ids;
    std::vector<int> recordings;
    for (const auto& each : chosen) {
        ids.push_back(each.trial);
        recordings.push_back(each.recording);
    }
    std::sort(ids.begin(), ids.end());
    std::sort(recordings.begin(), recordings.end());
    auto result = emptied(form_);
    for (const auto& [value, known] : items_) {
        if (std::binary_search(ids.begin(), ids.end(), known.trial)) {
            result.add(value, known);
        } else if (context &&
                   std::binary_search(recordings.begin(), recordings.end(), known.recording)) {
            result.add(value, {.recording = known.recording});
        }
    }
    return result;
}

template <Sample T>
std::vector<std::size_t> examples<T>::class_counts() const {
    std::vector<std::size_t> counts(classes_.size());
    for (std::size_t i = 0; i < size(); ++i) {
        if (truth(i).label != no_label) {
            ++counts.at(label(i));
        }
    }
    return counts;
}

template <Sample T>
linalg::matrix examples<T>::to_matrix() const {
    linalg::matrix rows(size(), width());
    for (std::size_t i = 0; i < size(); ++i) {
        std::copy_n(row(i).data(), width(), rows.row(i).data());
    }
    return rows;
}

template <Sample T>
void examples<T>::add(const packet<T>& value, const origin& known) {
    const auto length = value.data.length();
    const bool fits = value.data.channels() == form_.width() &&
                      (form_.fixed_length ? length == form_.length : length <= form_.length);
    require(fits || !value.when.valid, "example ", size(), " is ", length, " x ",
            value.data.channels(), ", but the layout has ", form_.fixed_length ? "" : "up to ",
            form_.length, " x ", form_.width());
    require(known.label >= no_label && known.label < static_cast<int>(classes_.size()), "example ",
            size(), " has the label ", known.label, ", but there are ", classes_.size(),
            " classes");
    items_.push_back({value, known});
}

template <Sample T>
std::vector<std::string> examples<T>::names_or(const annotations& truth, std::string_view prefix,
                                               std::size_t count) {
    require(truth.names.empty() || truth.names.size() == count, truth.names.size(),
            " names were given for ", count, " columns");
    return truth.names.empty() ? numbered(prefix, count) : truth.names;
}

template <Sample T>
examples<T> examples<T>::cut_from(frames<const T> all, const layout& form,
                                  const annotations& truth) {
    const auto count = truth.labels.size();
    require(form.length > 0 && all.length() == count * form.length, count,
            " labels were given for ", all.length(), " rows, in examples of ", form.length);
    require(truth.groups.empty() || truth.groups.size() == count, truth.groups.size(),
            " groups were given for ", count, " examples");
    examples result(form, truth.classes);
    for (std::size_t i = 0; i < count; ++i) {
        const int label = truth.labels[i];
        const auto limit = truth.classes.empty() ? 65536 : truth.classes.size();
        require(label >= no_label && label < static_cast<int>(limit), "example ", i,
                " has the label ", label, "; labels run from 0 to ", limit - 1);
        while (static_cast<int>(result.classes_.size()) <= label) {
            result.classes_.push_back(text(result.classes_.size()));
        }
        const int group = truth.groups.empty() ? 0 : truth.groups[i];
        const auto first = i * form.length;
        const stamp when{static_cast<std::int64_t>(first),
                         static_cast<std::int64_t>(first + form.length)};
        result.add({all.slice(first, form.length), when, {}},
                   {label, group, label == no_label ? -1 : static_cast<int>(i), group});
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET
