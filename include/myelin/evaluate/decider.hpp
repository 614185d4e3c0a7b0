// What can be validated, searched among or voted with: any classifier, whatever it takes.
#pragma once

#include <myelin/core/stage.hpp>

namespace myelin::inline MYELIN_TARGET::evaluate {

/// A stage or sequence from features, or from windows, to decisions.
template <class S>
concept Decider =
    DeclaredStage<S> && (Classifier<S> || StageBetween<S, kind::window, kind::decision>);

} // namespace myelin::inline MYELIN_TARGET::evaluate
