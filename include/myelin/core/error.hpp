// Errors. Everything that the library refuses is reported as myelin::error, with the value and the
// cause. Without exceptions the program stops instead: define MYELIN_ON_ERROR() to choose how.
#pragma once

#include <myelin/core/concepts.hpp>

#include <array>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>

#if !defined(MYELIN_ON_ERROR) && defined(__GNUC__)
#define MYELIN_ON_ERROR() __builtin_trap()
#elif !defined(MYELIN_ON_ERROR)
#define MYELIN_ON_ERROR() std::abort()
#endif

namespace myelin {

/// A bad value, bad data or a bad file. One type for every instruction set.
class error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace myelin

namespace myelin::inline MYELIN_TARGET {

/// A number with a unit, such as `hertz`.
template <class Q>
concept Quantity = requires(const Q& quantity) {
    { quantity.value } -> std::convertible_to<double>;
    { Q::symbol } -> std::convertible_to<std::string_view>;
};

/// Something that a message can hold.
template <class P>
concept Printable = std::convertible_to<const P&, std::string_view> || Number<P> || Quantity<P>;

namespace detail {

// The running half of the library may depend on the standard library alone, hence not on fmt.
class text_part {
public:
    explicit text_part(std::string_view text) : text_(text) {}
    template <Number N>
    explicit text_part(N number)
        : number_(static_cast<double>(number)), form_(std::integral<N> ? form::whole : form::real) {
    }
    template <Quantity Q>
    explicit text_part(const Q& quantity)
        : text_(Q::symbol), number_(static_cast<double>(quantity.value)), form_(form::real) {}

    void append_to(std::string& out) const {
        if (form_ != form::text) {
            std::array<char, 32> digits{};
            const auto written =
                std::to_chars(digits.data(), digits.data() + digits.size(), number_,
                              std::chars_format::general, form_ == form::whole ? 20 : 7);
            out.append(digits.data(), written.ptr);
            out.append(text_.empty() ? 0 : 1, ' ');
        }
        out.append(text_);
    }

private:
    enum class form : std::uint8_t { text, whole, real };
    std::string_view text_;
    double number_ = 0;
    form form_ = form::text;
};

inline std::string join_parts(std::initializer_list<text_part> parts) {
    std::string out;
    for (const auto& part : parts) {
        part.append_to(out);
    }
    return out;
}

[[noreturn]] inline void raise([[maybe_unused]] std::initializer_list<text_part> parts) {
#if MYELIN_HAS_EXCEPTIONS
    throw error(join_parts(parts));
#else
    MYELIN_ON_ERROR();
#endif
}

} // namespace detail

/// Joins strings, numbers and quantities, whatever the locale: `text("ar.", 2)` is "ar.2".
template <Printable... Parts>
std::string text(const Parts&... parts) {
    return detail::join_parts({detail::text_part(parts)...});
}

/// Throws `error` with the parts as its message.
template <Printable... Parts>
[[noreturn]] void fail(const Parts&... parts) {
    detail::raise({detail::text_part(parts)...});
}

/// Fails unless the condition holds. The message is only built on failure.
template <Printable... Parts>
constexpr void require(bool condition, const Parts&... parts) {
    if (!condition) [[unlikely]] {
        fail(parts...);
    }
}

} // namespace myelin::inline MYELIN_TARGET
