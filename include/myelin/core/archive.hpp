// A step's fields as a tree of plain values, whatever the step's type: what lies between a step
// and a model file. A type-erased step needs only one virtual function to be saved and loaded:
//
//     void fields(archive& to) override { to.whole(step); }
//
// and, in the step that holds it, `void fields(archive& visit)`, which may call `visit("kind", k)`,
// then make a step of that kind if `visit.loading()`, then pass `visit` on.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/units.hpp>

#include <algorithm>
#include <array>
#include <limits>
#include <string>
#include <vector>

namespace myelin::inline MYELIN_TARGET {

/// One field's value, or a list or record of them.
struct field {
    /// Which members hold the value.
    enum class form : std::uint8_t {
        record,  ///< `items`, each with a name.
        list,    ///< `items`.
        text,    ///< `words`.
        flag,    ///< `numbers`: one, which is 0 or 1.
        number,  ///< `numbers`: one.
        numbers, ///< `numbers`.
    };

    /// How numbers were held, and so how many digits they need.
    enum class precision : std::uint8_t { whole, single, full };

    std::string name{};
    form holds = form::record;
    precision digits = precision::full;
    std::vector<double> numbers{};
    std::string words{};
    std::vector<field> items{};

    /// The item of a record that has this name, or null.
    const field* find(std::string_view wanted) const {
        const auto found = std::find_if(items.begin(), items.end(),
                                        [&](const field& each) { return each.name == wanted; });
        return found == items.end() ? nullptr : &*found;
    }
};

class archive;

namespace detail {

template <class X>
inline constexpr bool is_constants = false;
template <class N>
inline constexpr bool is_constants<constants<N>> = true;

template <class X>
inline constexpr bool is_list = false;
template <class X>
inline constexpr bool is_list<std::vector<X>> = true;
template <class X, std::size_t Size>
inline constexpr bool is_list<std::array<X, Size>> = true;

} // namespace detail

/// A type that names its members through `fields(visit)`.
template <class X>
concept HasFields = requires(X& value, archive& visit) { value.fields(visit); };

/// What a field may be. An empty type has nothing to keep.
template <class X>
concept Storable =
    std::is_arithmetic_v<X> || std::is_enum_v<X> || Quantity<X> || std::same_as<X, std::string> ||
    detail::is_constants<X> || detail::is_list<X> || HasFields<X> || std::is_empty_v<X>;

/// The visitor of `fields`. It either copies each field into a tree, or sets each from one.
class archive {
public:
    /// The tree of a value's fields. The value is not changed.
    template <Storable X>
    static field save(const X& value) {
        field tree;
        // `fields` is not const because loading uses it too; saving only reads.
        archive(&tree, nullptr, {}).whole(const_cast<X&>(value));
        return tree;
    }

    /// Sets a value from a tree. Errors name the field, starting with `path`.
    template <Storable X>
    static void load(const field& tree, X& value, std::string path = {}) {
        archive(nullptr, &tree, std::move(path)).whole(value);
    }

    /// Whether fields are being set.
    bool loading() const { return from_ != nullptr; }

    /// Saves or loads one field.
    template <Storable X>
    void operator()(std::string_view name, X& value) {
        member(name).whole(value);
    }

    /// Saves or loads a value without a name of its own: its fields join those visited so far.
    template <Storable X>
    void whole(X& value) {
        if constexpr (HasFields<X>) {
            expect(field::form::record, "a record");
            value.fields(*this);
        } else if constexpr (Quantity<X>) {
            whole(value.value);
        } else if constexpr (std::is_enum_v<X>) {
            auto number = static_cast<std::underlying_type_t<X>>(value);
            whole(number);
            set(value, static_cast<X>(number));
        } else if constexpr (std::is_arithmetic_v<X>) {
            scalar(value);
        } else if constexpr (std::same_as<X, std::string>) {
            expect(field::form::text, "a text");
            (loading() ? value : to_->words) = loading() ? from_->words : value;
        } else if constexpr (detail::is_constants<X>) {
            auto values = array<typename X::value_type>({value.data(), value.size()});
            set(value, std::move(values));
        } else if constexpr (detail::is_list<X>) {
            list(value);
        }
    }

private:
    archive(field* to, const field* from, std::string path)
        : to_(to), from_(from), path_(std::move(path)) {}

    template <class X, class From>
    void set(X& value, From&& loaded) const {
        if (loading()) {
            value = std::forward<From>(loaded);
        }
    }

    archive member(std::string_view name) const {
        auto path = text(path_, path_.empty() ? "" : ".", name);
        if (!loading()) {
            require(to_->find(name) == nullptr, "the field ", path, " is named twice");
            return {&to_->items.emplace_back(field{std::string(name)}), nullptr, std::move(path)};
        }
        const auto* found = from_->find(name);
        require(found != nullptr, "the field ", path, " is missing");
        return {nullptr, found, std::move(path)};
    }

    void expect(field::form wanted, std::string_view what) const {
        if (!loading()) {
            to_->holds = wanted;
            return;
        }
        // A file cannot say what an empty list would have held.
        const bool empty = from_->holds == field::form::list && from_->items.empty();
        require(from_->holds == wanted || (empty && wanted == field::form::numbers), "the field ",
                path_, " is not ", what);
    }

    template <class N>
    void keep(N value) const {
        to_->digits = std::integral<N>         ? field::precision::whole
                      : std::same_as<N, float> ? field::precision::single
                                               : field::precision::full;
        to_->numbers.push_back(static_cast<double>(value));
        // The largest value of a type stands for "no limit" or `dynamic`, and is kept as 2^bits.
        if constexpr (std::numeric_limits<N>::digits > 53 && std::integral<N>) {
            require(std::abs(to_->numbers.back()) < 0x1p53 ||
                        value == (std::numeric_limits<N>::max)(),
                    "the field ", path_, " is too large to keep exactly");
        }
    }

    template <class N>
    N converted(double value) const {
        if constexpr (std::integral<N>) {
            using limits = std::numeric_limits<N>;
            constexpr auto most = static_cast<double>((limits::max)());
            require(value == std::floor(value) && value <= most &&
                        value >= static_cast<double>(limits::lowest()),
                    "the field ", path_, " holds ", value, ", which it has no room for");
            return value == most ? (limits::max)() : static_cast<N>(value);
        } else {
            return static_cast<N>(value);
        }
    }

    template <class N>
    void scalar(N& value) const {
        constexpr bool flag = std::same_as<N, bool>;
        expect(flag ? field::form::flag : field::form::number, flag ? "true or false" : "a number");
        if (loading()) {
            value = converted<N>(from_->numbers.at(0));
        } else {
            keep(value);
        }
    }

    // Saves the values, or gives the loaded ones.
    template <Number N>
    std::vector<N> array(std::span<const N> values) const {
        expect(field::form::numbers, "a list of numbers");
        std::vector<N> loaded;
        if (loading()) {
            for (const double value : from_->numbers) {
                loaded.push_back(converted<N>(value));
            }
        } else {
            for (const N value : values) {
                keep(value);
            }
        }
        return loaded;
    }

    template <class List>
    void fit_size(List& values, std::size_t size) const {
        if constexpr (requires { values.clear(); } &&
                      std::default_initializable<typename List::value_type>) {
            values.resize(size);
        }
        require(values.size() == size, "the field ", path_, " has ", size, " values instead of ",
                values.size());
    }

    template <class List>
    void list(List& values) const {
        using item = typename List::value_type;
        if constexpr (Number<item>) {
            const auto loaded = array<item>(values);
            if (loading()) {
                fit_size(values, loaded.size());
                std::copy(loaded.begin(), loaded.end(), values.begin());
            }
        } else if constexpr (std::is_enum_v<item> || Quantity<item> || std::same_as<item, bool>) {
            list_as_numbers(values);
        } else {
            expect(field::form::list, "a list");
            if (loading()) {
                fit_size(values, from_->items.size());
            }
            for (std::size_t i = 0; i < values.size(); ++i) {
                archive(loading() ? nullptr : &to_->items.emplace_back(),
                        loading() ? &from_->items[i] : nullptr, text(path_, "[", i, "]"))
                    .whole(values[i]);
            }
        }
    }

    template <class List>
    void list_as_numbers(List& values) const {
        using item = typename List::value_type;
        using number = std::conditional_t<Quantity<item>, double, std::int64_t>;
        std::vector<number> numbers;
        for (const item value : values) {
            if constexpr (Quantity<item>) {
                numbers.push_back(static_cast<number>(value.value));
            } else {
                numbers.push_back(static_cast<number>(value));
            }
        }
        list(numbers);
        if (!loading()) {
            return;
        }
        fit_size(values, numbers.size());
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            if constexpr (Quantity<item>) {
                values[i].value = static_cast<decltype(item::value)>(numbers[i]);
            } else {
                values[i] = static_cast<item>(numbers[i]);
            }
        }
    }

    field* to_;
    const field* from_;
    std::string path_;
};

} // namespace myelin::inline MYELIN_TARGET
