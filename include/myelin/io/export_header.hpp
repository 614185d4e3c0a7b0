// Writing a fitted pipeline as a C++ header of constants, for firmware. The header names the same
// stages, so the device runs the code that the desktop evaluated. docs/microcontrollers.md says
// what it defines, and which stages cannot go without a heap.
#pragma once

#include <myelin/core/model.hpp>
#include <myelin/io/detail/header_writer.hpp>
#include <myelin/io/file.hpp>

namespace myelin::inline MYELIN_TARGET::io {

/// What an exported header calls itself.
struct export_options {
    std::string name = "trained"; ///< The namespace of all that the header defines.
    std::string about{};          ///< Any text, such as whose data it learned from.
};

/// A rule that may be added to a model that has been fitted.
template <class Rule, class M>
concept RuleAfter = Model<M> && M::output_shape.data == kind::decision && DeclaredStage<Rule> &&
                    DecisionRule<Rule> && !Learning<Rule, typename M::value_type>;

namespace detail {

inline std::string names_array(std::string_view called, std::vector<std::string> names) {
    std::transform(names.begin(), names.end(), names.begin(), text_literal);
    return header_writer::array_of("std::string_view", called, names);
}

inline std::string header_source(const header_writer& written, std::string_view sample, shape in,
                                 kind gives, const std::vector<layout>& layouts,
                                 const export_options& options) {
    require_namespace_name(options.name);
    constexpr std::array kinds{"signal", "window", "features", "decision"};
    auto type = text(
        sample, ",\n    myelin::shape{myelin::kind::", kinds.at(static_cast<std::size_t>(in.data)),
        ", ", size_literal(in.width), ", ", size_literal(in.length), "}");
    for (const auto& stage : written.types()) {
        type += ",\n    " + stage;
    }
    const auto& input = layouts.front();
    auto out = text("// A fitted pipeline, exported by myelin ", version,
                    ". To change it, export it again.\n#pragma once\n\n", written.includes());
    out += text("\nstatic_assert(myelin::io::export_format == ", export_format,
                " && myelin::version == ", text_literal(version),
                ",\n              \"this header is from another version of myelin; export it "
                "again\");\n\nnamespace ",
                options.name, " {\n\n");
    out += text("inline constexpr std::string_view about = ", text_literal(options.about), ";\n");
    out += text("inline constexpr myelin::hertz rate{", number_literal(input.rate.value), "};\n");
    out += names_array(in.data == kind::features ? "features" : "channels", input.names);
    out += names_array(gives == kind::decision ? "classes" : "outputs", layouts.back().names);
    out += text("\nnamespace detail {\n\n", written.table(), "\n} // namespace detail\n\n");
    out += text("using model_type = myelin::io::exported_model<\n    ", type, ">;\n\n");
    return out + text("inline constexpr model_type model{detail::table};\n\n} // namespace ",
                      options.name, "\n");
}

} // namespace detail

/// The text of the header. `rules`, such as a vote, are added after the model's last stage. A stage
/// that needs a heap or cannot run live is refused, by name and with the reason.
template <Model M, RuleAfter<M>... Rules>
std::string export_to_string(const M& fitted, const export_options& options = {},
                             const Rules&... rules) {
    using T = typename M::value_type;
    detail::header_writer written(fitted.input());
    const auto add = [&](const auto& link) { written.add<T>(link); };
    fitted.links().each_link(add);
    std::vector layouts{fitted.input(), fitted.output()};
    myelin::detail::chain<T, kind::decision, Rules...>::prepare(layouts, rules...).each_link(add);
    return detail::header_source(written, detail::number_type<T>(), M::input_shape,
                                 M::output_shape.data, layouts, options);
}

/// Writes that header. If it fails, the file that was there is still whole.
template <Model M, RuleAfter<M>... Rules>
void export_header(const std::filesystem::path& path, const M& fitted,
                   const export_options& options = {}, const Rules&... rules) {
    write_atomically(path, export_to_string(fitted, options, rules...));
}

} // namespace myelin::inline MYELIN_TARGET::io
