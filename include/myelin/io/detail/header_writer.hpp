// Turns a pipeline's steps into the source of the table that exported_model.hpp reads.
#pragma once

#include <myelin/io/detail/cpp_source.hpp>
#include <myelin/io/detail/model_match.hpp>
#include <myelin/io/exported_model.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

// The visitor of `fields` that writes a row for each.
class header_writer {
public:
    explicit header_writer(const layout& input) {
        rows_ += "    // The input\n";
        auto size = myelin::detail::extent::of(input);
        write(size);
    }

    template <Sample T, class Link>
    void add(Link link) {
        using S = typename Link::stage_type;
        stage_ = text("stage ", types_.size() + 1, ", ", signature<S>());
        rows_ += text("    // S", comment_text(stage_.substr(1)), "\n");
        constexpr bool bank = std::string_view(S::name) == "filter::bank";
        in_bank_ = bank;
        if constexpr (bank) {
            types_.push_back(text("myelin::io::detail::exported_bank<", number_type<T>(), ", ",
                                  link.step.bands.size(), ">"));
        } else {
            types_.push_back(type_name<S>());
        }
        expect(Causal<S>, "it looks ahead in the signal, so it cannot run live");
        expect(can_be_named(types_.back()),
               "a header cannot name its type; define that outside any function or unnamed "
               "namespace, and without a lambda");
        write(link);
        expect(std::default_initializable<typename Link::step_type>,
               "its step has no default constructor");
    }

    template <class X>
    void operator()(std::string_view name, X& value) {
        within(text(path_.empty() ? "" : ".", name), value);
    }

    // The library's headers that declare the stages.
    std::string includes() const {
        std::string lines;
        const auto add_if_named = [&](std::string_view prefix, std::string_view header) {
            const auto wanted = text("myelin::", prefix);
            const auto names = [&](const auto& type) { return type.find(wanted) != type.npos; };
            if (prefix.empty() || std::any_of(types_.begin(), types_.end(), names)) {
                lines += text("#include <myelin/", header, ".hpp>\n");
            }
        };
        add_if_named("", "io/exported_model");
        add_if_named("io::detail::exported_bank", "io/detail/exported_bank");
        add_if_named("sequence", "core/sequence");
        add_if_named("evaluate::", "evaluate/grid_search"); // The rest of it needs threads.
        for (const char* folder : {"filter", "spatial", "segment", "spectral", "wavelet", "feature",
                                   "select", "classify", "decide", "speller"}) {
            add_if_named(text(folder, "::"), folder);
        }
        return lines;
    }

    std::string table() const {
        return text(arrays_, "inline constexpr std::array<myelin::io::detail::exported_field, ",
                    row_count_, "> table{{\n", rows_, "}};\n");
    }

    const std::vector<std::string>& types() const { return types_; }

    // A definition of an array, in lines of at most 100 characters where the items allow.
    static std::string array_of(std::string_view type, std::string_view name,
                                const std::vector<std::string>& items) {
        auto out = text("inline constexpr std::array<", type, ", ", items.size(), "> ", name, "{");
        for (std::size_t column = 100; const auto& item : items) {
            if (column + item.size() + 2 > 100) {
                out += "\n   ";
                column = 3;
            }
            out += text(" ", item, ",");
            column += item.size() + 2;
        }
        return out + (items.empty() ? "};\n" : "\n};\n");
    }

private:
    void expect(bool holds, std::string_view reason) const {
        require(holds, "cannot export ", stage_, ": ", reason);
    }

    template <class X>
    void within(const std::string& suffix, X& value) {
        path_ += suffix;
        write(value);
        path_.resize(path_.size() - suffix.size());
    }

    template <class X>
    void write(X& value) {
        if constexpr (requires { value.fields(*this); }) {
            value.fields(*this);
        } else if constexpr (Quantity<X>) {
            write(value.value);
        } else if constexpr (std::is_enum_v<X> || std::integral<X>) {
            row(number_literal(static_cast<std::int64_t>(value)));
        } else if constexpr (std::floating_point<X>) {
            row(number_literal(static_cast<double>(value)));
        } else if constexpr (myelin::detail::is_constants<X>) {
            array<typename X::value_type>(value);
        } else if constexpr (myelin::detail::is_list<X>) {
            expect(IsTuple<X> || in_bank_, path_ + " is a list on the heap");
            if constexpr (!std::same_as<X, std::vector<bool>>) {
                for (std::size_t i = 0; i < value.size(); ++i) {
                    within(text("[", i, "]"), value[i]);
                }
            }
        } else {
            expect(!std::same_as<X, std::string>, path_ + " is a text on the heap");
            expect(!HasFields<X>, path_ + " is chosen at run time, and kept on the heap; fit the "
                                          "stage that it holds instead");
            expect(std::is_empty_v<X>, path_ + " has no fields(visit) to name what it keeps");
        }
    }

    template <Number N>
    void array(const constants<N>& values) {
        std::vector<std::string> items(values.size());
        std::transform(values.begin(), values.end(), items.begin(), number_literal<N>);
        const auto name = text("array_", ++array_count_);
        arrays_ += text("// Stage ", types_.size(), ": ", comment_text(path_), "\n",
                        array_of(number_type<N>(), name, items), "\n");
        row(name);
    }

    void row(std::string_view value) {
        rows_ += text("    ", value, ", // ", comment_text(path_), "\n");
        ++row_count_;
    }

    std::vector<std::string> types_;
    std::string arrays_;
    std::string rows_;
    std::size_t array_count_ = 0;
    std::size_t row_count_ = 0;

    std::string stage_;
    std::string path_;
    bool in_bank_ = false; // Whose list becomes the array of an `exported_bank`.
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
