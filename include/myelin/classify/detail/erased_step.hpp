// A classifier's step behind virtual functions, and the list that finds its type again by name.
#pragma once

#include <myelin/core/archive.hpp>
#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

// Checked before `Classifier`, which asks whether a type can be copied: for one that holds a `Self`
// that would ask the same question again.
template <class S, class Self>
concept OtherThan = !std::same_as<S, Self> && requires { S::gives; };

template <Sample T>
class erased_step {
public:
    virtual ~erased_step() = default;
    virtual void* start(arena& memory) const = 0;
    virtual verdict<T> apply(std::span<const T> in, std::span<T> scores, void* state) const = 0;
    virtual const void* type() const = 0;
    virtual const void* address() const = 0;
    virtual bool fields(archive& /*visit*/) { return false; }
};

template <Sample T, class Step>
struct held_step : erased_step<T> {
    using state = steps::state_of<Step>;
    static_assert(std::is_trivially_destructible_v<state> && alignof(state) <= arena::alignment,
                  "myelin: a step's state must take its memory from the arena");

    static inline char tag = 0; // Its address stands for the type, without RTTI.
    Step step;

    explicit held_step(Step own) : step(std::move(own)) {}

    void* start(arena& memory) const override {
        void* place = memory.take<std::byte>(sizeof(state)).data();
        return new (place) state(steps::start(step, memory));
    }

    verdict<T> apply(std::span<const T> in, std::span<T> scores, void* now) const override {
        return steps::choose(step, in, scores, *static_cast<state*>(now));
    }

    const void* type() const override { return &tag; }
    const void* address() const override { return &step; }
};

template <Sample T, class Step>
struct savable_step final : held_step<T, Step> {
    using held_step<T, Step>::held_step;

    bool fields(archive& visit) override {
        visit("step", this->step);
        return true;
    }
};

template <Sample T, bool Savable, class Step>
std::shared_ptr<erased_step<T>> hold(Step step) {
    using holder = std::conditional_t<Savable, savable_step<T, Step>, held_step<T, Step>>;
    return std::make_shared<holder>(std::move(step));
}

template <Sample T, class Step>
std::shared_ptr<erased_step<T>> blank_step() {
    return hold<T, true>(Step{});
}

// Stages that hold other stages, such as sequences, name those as their template's arguments.
template <class S>
struct parts_of {
    static std::string names() { return {}; }
    template <Sample T>
    static constexpr bool can_save = true;
};

template <class S>
std::string kind_name() {
    return text(S::name, parts_of<S>::names());
}

template <Sample T, class S>
inline constexpr bool savable =
    Storable<steps::step_of<S, T>> && std::default_initializable<steps::step_of<S, T>> &&
    parts_of<S>::template can_save<T>;

template <template <class...> class Holder, DeclaredStage First, DeclaredStage... Others>
struct parts_of<Holder<First, Others...>> {
    static std::string names() {
        return text("(", kind_name<First>(), text(", ", kind_name<Others>())..., ")");
    }
    template <Sample T>
    static constexpr bool can_save = (savable<T, First> && ... && savable<T, Others>);
};

// An entry in a list that is complete before `main` starts, and is only read from then on.
template <Sample T>
class known_kind {
public:
    using maker = std::shared_ptr<erased_step<T>> (*)();

    known_kind(std::string (*namer)(), maker blank) noexcept
        : name_(namer), blank_(blank), next_(std::exchange(first, this)) {}

    static std::shared_ptr<erased_step<T>> blank_for(const std::string& wanted) {
        maker found = nullptr;
        for (const auto* each = first; each != nullptr; each = each->next_) {
            if (each->blank_ != nullptr && each->name_() == wanted) {
                require(found == nullptr || found == each->blank_,
                        "two different classifiers of this program are called ", wanted);
                found = each->blank_;
            }
        }
        require(found != nullptr, "the model's classifier is ", wanted,
                ", which this program never puts into an any_classifier");
        return found();
    }

private:
    static inline const known_kind* first = nullptr;

    std::string (*name_)();
    maker blank_;
    const known_kind* next_;
};

template <Sample T, class S>
constexpr typename known_kind<T>::maker maker_for() noexcept {
    if constexpr (savable<T, S>) {
        return &blank_step<T, steps::step_of<S, T>>;
    } else {
        return nullptr;
    }
}

// Naming this variable anywhere enters the stage in the list.
template <Sample T, class S>
inline const known_kind<T> registered(&kind_name<S>, maker_for<T, S>());

} // namespace myelin::inline MYELIN_TARGET::classify::detail
