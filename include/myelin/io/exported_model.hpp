// The device's half of `export_header`: a model whose numbers lie in flash. It makes the library's
// own stream, and needs no heap, exceptions or RTTI.
//
// An exported header holds one table: the input's sizes, then the fields of each stage in the order
// in which `fields(visit)` names them. Steps are made empty and then set from it.
#pragma once

#include <myelin/core/archive.hpp>
#include <myelin/core/stream.hpp>

namespace myelin::inline MYELIN_TARGET::io {

/// The form of the headers that are written, and the only one that compiles.
inline constexpr int export_format = 1;

namespace detail {

// A row of the table: a number, or an array that outlives the model.
class exported_field {
public:
    template <std::integral N>
    constexpr exported_field(N whole) : whole_(static_cast<std::int64_t>(whole)) {}

    constexpr exported_field(double real) : real_(real), holds_(a_real) {}

    template <Number N, std::size_t Size>
    constexpr exported_field(const std::array<N, Size>& values)
        : data_(values.data()), size_(Size), holds_(array_of<N>) {}

    // Refuses a member of another type, or without room for the value.
    template <Number N>
    void copy_to(constants<N>& member) const {
        expect(holds_ == array_of<N>);
        member = constants<N>::borrow({static_cast<const N*>(data_), size_});
    }

    template <std::floating_point N>
    void copy_to(N& member) const {
        expect(holds_ == a_real);
        member = static_cast<N>(real_);
    }

    template <std::integral N>
    void copy_to(N& member) const {
        expect(holds_ == a_whole);
        member = static_cast<N>(whole_);
        // The largest size means "no limit". It is written as -1, which is that at any width.
        expect(static_cast<std::int64_t>(member) == whole_ || whole_ == -1);
    }

    // Stops where a table and a pipeline disagree.
    static void expect(bool agrees) {
        require(agrees, "the exported header does not fit this version of myelin; export it again");
    }

private:
    static constexpr std::uint8_t a_whole = 0;
    static constexpr std::uint8_t a_real = 1;
    template <Number N>
    static constexpr std::uint8_t array_of =
        (4 * sizeof(N)) + (std::floating_point<N> ? 2 : 0) + (std::is_signed_v<N> ? 1 : 0);

    union {
        std::int64_t whole_;
        double real_;
        const void* data_;
    };
    std::size_t size_ = 0;
    std::uint8_t holds_ = a_whole;
};

template <class X>
concept IsTuple = requires { std::tuple_size<X>::value; };

// The visitor of `fields` that sets each from the next rows of a table.
class table_reader {
public:
    explicit table_reader(std::span<const exported_field> table) : rest_(table) {}

    bool done() const { return rest_.empty(); }

    template <class Name, class X>
    void operator()(const Name& /*name*/, X& value) {
        read(value);
    }

    template <class X>
    void read(X& value) {
        if constexpr (HasFields<X>) {
            record(value);
        } else if constexpr (Quantity<X>) {
            read(value.value);
        } else if constexpr (std::is_enum_v<X>) {
            std::underlying_type_t<X> number{};
            read(number);
            value = static_cast<X>(number);
        } else if constexpr (myelin::detail::is_list<X>) {
            for (auto& each : value) {
                read(each);
            }
        } else if constexpr (IsTuple<X>) {
            std::apply([&](auto&... each) { (read(each), ...); }, value);
        } else if constexpr (!std::is_empty_v<X>) {
            number_or_array(value);
        }
    }

private:
    // The `fields` of a sequence, a feature set and a soft vote build names for their parts, which
    // takes a heap. So their members are read here, in the same order. The bindings stop compiling
    // if one of them gains a member.
    template <class X>
    void record(X& value) {
        if constexpr (requires { typename X::links_type::head_type; }) {
            auto& [links] = value;
            links.each_link([&](auto& each) { read(each); });
        } else if constexpr (requires {
                                 requires IsTuple<decltype(X::parts)>;
                                 value.offsets;
                             }) {
            auto& [parts, offsets, channels, length, hop] = value;
            read(offsets);
            read(channels);
            read(length);
            read(hop);
            read(parts);
        } else if constexpr (requires {
                                 requires IsTuple<decltype(X::members)>;
                                 value.shares;
                             }) {
            auto& [members, shares, mean, classes] = value;
            read(members);
            read(shares);
            read(mean);
            read(classes);
        } else {
            value.fields(*this);
        }
    }

    template <class X>
    MYELIN_OUT_OF_LINE void number_or_array(X& value) {
        exported_field::expect(!done());
        rest_.front().copy_to(value);
        rest_ = rest_.subspan(1);
    }

    std::span<const exported_field> rest_;
};

} // namespace detail

/// The type of `model` in an exported header.
template <Sample T, shape In, DeclaredStage... Stages>
class exported_model {
public:
    /// The type of the model's samples and scores.
    using value_type = T;
    /// What `stream` gives.
    using stream_type = myelin::stream<std::span<std::byte>, T, In, Stages...>;

    /// Called by the exported header, with its table.
    constexpr explicit exported_model(std::span<const detail::exported_field> table)
        : table_(table) {}

    /// A stream whose state lies in the caller's memory. Too little is an error, here and not
    /// later; the stream's `bytes_needed()` says how much would have done.
    MYELIN_OUT_OF_LINE stream_type stream(std::span<std::byte> memory) const {
        // Inlined, these copies would stay on the caller's stack for as long as the stream runs.
        auto made = build();
        return {std::move(made.links), made.input, memory};
    }

    /// The memory that a stream needs in this build. Finding that out takes a heap.
    std::size_t stream_bytes() const {
        const auto made = build();
        return stream_type::bytes_for(made.links, made.input);
    }

private:
    struct pipeline {
        myelin::detail::extent input;
        myelin::detail::chain<T, In.data, Stages...> links;
    };

    pipeline build() const {
        pipeline made{};
        detail::table_reader table(table_);
        table.read(made.input);
        made.links.each_link([&](auto& link) { table.read(link); });
        detail::exported_field::expect(table.done());
        return made;
    }

    std::span<const detail::exported_field> table_;
};

} // namespace myelin::inline MYELIN_TARGET::io
