// Saving a whole fitted pipeline as one JSON file, and loading it to give the same bits.
//
// The recipe gives the model its type. Stages that learn nothing are rebuilt from it and must agree
// with the file; stages that learn are taken from the file, whatever options the recipe gives them.
#pragma once

#include <myelin/core/model.hpp>
#include <myelin/io/model_document.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

template <Sample T, shape In, class... Stages>
model_header header_of(std::type_identity<recipe<T, In, Stages...>> /*type*/) {
    return {std::same_as<T, float> ? "float" : "double",
            In.data,
            recipe<T, In, Stages...>::output_shape.data,
            {signature<Stages>()...}};
}

// A step that learned nothing may go without `fields`, since the recipe rebuilds it.
template <Sample T, class S, class Step>
field fields_of([[maybe_unused]] const Step& step) {
    static_assert(Storable<Step> || !Learning<S, T>,
                  "myelin: a step that has learned needs fields(visit) to be saved or loaded");
    if constexpr (Storable<Step>) {
        return archive::save(step);
    } else {
        return {};
    }
}

inline void require_same_pipeline(const model_header& ours, const model_header& theirs) {
    const auto listed = [](const model_header& header) {
        std::string all(kind_names[static_cast<std::size_t>(header.takes)]);
        for (const auto& stage : header.stages) {
            all += " | " + stage;
        }
        return all;
    };
    require(listed(ours) == listed(theirs), "it holds another pipeline: ", listed(theirs),
            "; the recipe is ", listed(ours));
    require(ours.sample == theirs.sample, "it computes in ", theirs.sample, ", but the recipe in ",
            ours.sample);
}

inline std::string other_settings(const model_document& file, std::size_t index) {
    return text("it holds another pipeline: in stage ", index + 1, ", ",
                file.header().stages[index], ", ");
}

template <Sample T, class S>
steps::step_of<S, T> loaded_step(const model_document& file, std::size_t index,
                                 [[maybe_unused]] const S& stage) {
    const auto& saved = file.step(index);
    const auto where = other_settings(file, index);
    if constexpr (Learning<S, T>) {
        static_assert(std::default_initializable<steps::step_of<S, T>>,
                      "myelin: a step that has learned needs a default constructor to be loaded");
        steps::step_of<S, T> step{};
        archive::load(saved, step, text("stages[", index, "].step"));
        require_alike(fields_of<T, S>(step), saved, where + "step"); // Nothing was left unread.
        return step;
    } else {
        const auto& layouts = file.header().layouts;
        auto built = steps::build<T>(stage, layouts[index]);
        require_alike(fields_of<T, S>(built.step), saved, where + "step");
        require_alike(archive::save(layout_fields{built.output}),
                      archive::save(layout_fields{layouts[index + 1]}), where + "output");
        if constexpr (Storable<steps::step_of<S, T>>) {
            archive::load(saved, built.step);
        }
        return std::move(built.step);
    }
}

template <Sample T, class Chain>
Chain loaded_chain(const model_document& /*file*/, std::size_t /*index*/) {
    return {};
}

template <Sample T, class Chain, class S, class... Rest>
Chain loaded_chain(const model_document& file, std::size_t index, const S& stage,
                   const Rest&... rest) {
    return {{{loaded_step<T>(file, index, stage),
              myelin::detail::extent::of(file.header().layouts[index + 1])}},
            loaded_chain<T, typename Chain::tail_type>(file, index + 1, rest...)};
}

} // namespace detail

/// What a model's file holds: the inverse of `load(document, recipe)`.
template <Model M>
model_document document_of(const M& fitted, const model_notes& notes = {}) {
    auto header = detail::header_of(std::type_identity<typename M::recipe_type>());
    header.layouts = fitted.layouts();
    header.notes = notes;
    std::vector<field> steps;
    fitted.links().each_link([&]<class Link>(const Link& link) {
        steps.push_back(
            detail::fields_of<typename M::value_type, typename Link::stage_type>(link.step));
    });
    return {std::move(header), std::move(steps)};
}

/// The text of a model's file.
template <Model M>
std::string save_to_string(const M& fitted, const model_notes& notes = {}) {
    return document_of(fitted, notes).json();
}

/// Writes a model. After a crash or on a full disk, the file that was there is still whole.
template <Model M>
void save(const std::filesystem::path& path, const M& fitted, const model_notes& notes = {}) {
    write_atomically(path, save_to_string(fitted, notes));
}

/// The model in a file that has been read. One for another pipeline, rate or channels is refused.
template <Recipe R>
model_of<R> load(const model_document& file, const R& plan) {
    try {
        detail::require_same_pipeline(detail::header_of(std::type_identity<R>()), file.header());
        detail::require_same_input(plan.input, file.header().input(), R::input_shape.data);
        const auto links = [&](const auto&... stages) {
            return detail::loaded_chain<typename R::value_type, typename model_of<R>::links_type>(
                file, 0, stages...);
        };
        return {std::apply(links, plan.stages), file.header().layouts};
    } catch (const error& problem) {
        file.refuse(problem.what());
    }
}

/// Reads a model that was fitted from this recipe.
template <Recipe R>
model_of<R> load(const std::filesystem::path& path, const R& plan) {
    return io::load(model_document::read(path), plan);
}

/// The same from the file's text.
template <Recipe R>
model_of<R> load_from_string(std::string json, const R& plan) {
    return io::load(model_document::parse(std::move(json)), plan);
}

} // namespace myelin::inline MYELIN_TARGET::io
