// A model file's content, read and checked without knowing its pipeline's type.
// docs/model-files.md describes the format.
#pragma once

#include <myelin/io/detail/field_json.hpp>
#include <myelin/io/detail/model_match.hpp>
#include <myelin/io/file.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::io {

/// The format that is written, and the newest that is read.
inline constexpr int model_format = 1;

/// Whatever a program wants kept with a model, such as the options that its recipe was made from.
using model_notes = std::map<std::string, std::string>;

/// What a model file says of itself: enough to choose and build its recipe.
struct model_header {
    std::string sample{};              ///< "float" or "double".
    kind takes = kind::signal;         ///< The kind of its input.
    kind gives = kind::decision;       ///< The kind of its output.
    std::vector<std::string> stages{}; ///< Their names, in order.
    std::vector<layout> layouts{};     ///< The input's, then that of each stage's output.
    model_notes notes{};               ///< As they were given when it was saved.

    /// What the first stage takes.
    const layout& input() const { return layouts.front(); }
    /// What the last stage gives.
    const layout& output() const { return layouts.back(); }
    /// Of the input.
    hertz rate() const { return input().rate; }
    /// The names of the input's channels or features.
    const std::vector<std::string>& channels() const { return input().names; }

    /// Empty unless the model decides.
    std::vector<std::string> classes() const {
        return gives == kind::decision ? output().names : std::vector<std::string>{};
    }
};

namespace detail {

inline constexpr std::string_view model_mark = "myelin model";
inline constexpr std::array<std::string_view, 4> kind_names{"signal", "window", "features",
                                                            "decision"};

struct layout_fields {
    layout form;

    void fields(archive& visit) {
        visit("rate", form.rate);
        visit("names", form.names);
        visit("length", form.length);
        visit("fixed_length", form.fixed_length);
        visit("bands", form.bands);
        visit("up", form.up);
        visit("down", form.down);
        visit("hop", form.hop);
    }
};

inline field& put(field& record, std::string name, field value) {
    value.name = std::move(name);
    return record.items.emplace_back(std::move(value));
}

inline field text_field(std::string_view words) { return archive::save(std::string(words)); }

inline const field& field_in(const field& record, std::string_view name) {
    const auto* found = record.find(name);
    require(found != nullptr, "the field ", name, " is missing");
    return *found;
}

template <Storable X>
X value_in(const field& record, std::string_view name) {
    X value{};
    archive::load(field_in(record, name), value, std::string(name));
    return value;
}

inline kind kind_in(const field& record, std::string_view name) {
    const auto word = value_in<std::string>(record, name);
    const auto at = std::find(kind_names.begin(), kind_names.end(), word) - kind_names.begin();
    require(at < std::ssize(kind_names), "\"", word, "\" is not a kind of data");
    return static_cast<kind>(at);
}

} // namespace detail

/// A file that is whole, unaltered and of a known format. `load` makes a model of it.
class model_document {
public:
    /// Of a header, and the fields of each stage's step.
    model_document(model_header header, std::vector<field> steps)
        : header_(std::move(header)), steps_(std::move(steps)) {
        require(steps_.size() == header_.stages.size() &&
                    header_.layouts.size() == steps_.size() + 1,
                "a model needs a step and a layout for each stage, and the input's layout");
    }

    /// Reads a file, and checks it.
    static model_document read(const std::filesystem::path& path) {
        return parse(read_file(path), path_text(path));
    }

    /// `name` is for messages.
    static model_document parse(std::string json, std::string name = "the model") {
        model_document result;
        result.name_ = std::move(name);
        try {
            result.take(verified(to_utf8(std::move(json))));
        } catch (const error& problem) {
            result.refuse(problem.what());
        }
        return result;
    }

    /// What the file says of itself.
    const model_header& header() const { return header_; }

    /// The fields of the step of stage number `index`, from 0.
    const field& step(std::size_t index) const { return steps_.at(index); }

    /// Throws the error that says why this file cannot be loaded.
    [[noreturn]] void refuse(std::string_view reason) const {
        fail("cannot load ", name_, ": ", reason);
    }

    /// The text of the file.
    std::string json() const {
        using detail::put;
        using detail::text_field;
        field root;
        put(root, "format", text_field(detail::model_mark));
        put(root, "version", archive::save(model_format));
        put(root, "sample", text_field(header_.sample));
        put(root, "takes", text_field(detail::kind_names[static_cast<std::size_t>(header_.takes)]));
        put(root, "gives", text_field(detail::kind_names[static_cast<std::size_t>(header_.gives)]));
        auto& notes = put(root, "notes", {});
        for (const auto& [name, words] : header_.notes) {
            put(notes, name, text_field(words));
        }
        put(root, "input", archive::save(detail::layout_fields{header_.input()}));
        auto& stages = put(root, "stages", {.holds = field::form::list});
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            auto& stage = stages.items.emplace_back();
            put(stage, "name", text_field(header_.stages[i]));
            put(stage, "output", archive::save(detail::layout_fields{header_.layouts[i + 1]}));
            put(stage, "step", steps_[i]);
        }
        std::string out;
        detail::append_json(out, root);
        // The sum is of what a reader will see, which also shows that the text can be read.
        const auto sum = detail::checksum::of(detail::parse_fields(out));
        out.resize(out.size() - 2);
        out += text(",\n  \"checksum\": \"", sum, "\"\n}\n");
        return out;
    }

private:
    model_document() = default;

    static field verified(const std::string& json) {
        auto root = detail::parse_fields(json);
        const auto* mark = root.find("format");
        require(mark != nullptr && mark->words == detail::model_mark,
                "it is JSON, but not a myelin model");
        const auto format = detail::value_in<int>(root, "version");
        require(format <= model_format, "it has format ", format, ", from a newer version; myelin ",
                version, " reads up to format ", model_format);
        const auto promised = detail::value_in<std::string>(root, "checksum");
        std::erase_if(root.items, [](const field& each) { return each.name == "checksum"; });
        require(detail::checksum::of(root) == promised,
                "it was altered or damaged after it was saved: its checksum does not match");
        return root;
    }

    void take(const field& root) {
        using detail::field_in;
        using detail::value_in;
        header_.sample = value_in<std::string>(root, "sample");
        header_.takes = detail::kind_in(root, "takes");
        header_.gives = detail::kind_in(root, "gives");
        for (const auto& note : field_in(root, "notes").items) {
            header_.notes[note.name] = note.words;
        }
        header_.layouts = {value_in<detail::layout_fields>(root, "input").form};
        for (const auto& stage : field_in(root, "stages").items) {
            header_.stages.push_back(value_in<std::string>(stage, "name"));
            header_.layouts.push_back(value_in<detail::layout_fields>(stage, "output").form);
            steps_.push_back(field_in(stage, "step"));
        }
    }

    std::string name_ = "the model";
    model_header header_;
    std::vector<field> steps_;
};

/// Checks a model file, and gives its rate, channels, classes, stages and notes.
inline model_header read_model_header(const std::filesystem::path& path) {
    return model_document::read(path).header();
}

} // namespace myelin::inline MYELIN_TARGET::io
