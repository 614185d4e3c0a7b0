// Features as ranks. Trees need only their order, and small whole numbers sort in linear time.
#pragma once

#include <myelin/core/examples.hpp>

#include <bit>

namespace myelin::inline MYELIN_TARGET::classify::detail {

// An example's place along one feature.
template <std::unsigned_integral Key>
struct keyed {
    Key key;
    std::uint32_t row;
};

// A stable sort of keys below 2^bits. The result lies in one of the two buffers.
template <std::unsigned_integral Key>
std::span<keyed<Key>> sort_by_key(std::span<keyed<Key>> items, std::span<keyed<Key>> spare,
                                  unsigned bits) {
    if (items.size() <= 24) {
        for (std::size_t i = 0; i < items.size(); ++i) { // Counting, with no branch to mispredict.
            std::size_t place = 0;
            for (std::size_t j = 0; j < i; ++j) {
                place += items[j].key <= items[i].key ? 1U : 0U;
            }
            for (std::size_t j = i + 1; j < items.size(); ++j) {
                place += items[j].key < items[i].key ? 1U : 0U;
            }
            spare[place] = items[i];
        }
        return spare.first(items.size());
    }
    const unsigned passes = (bits + 7) / 8;
    const unsigned digit = (bits + passes - 1) / passes;
    const Key mask = (Key{1} << digit) - 1;
    spare = spare.first(items.size());
    std::array<std::uint32_t, 256> starts;
    for (unsigned shift = 0; shift < bits; shift += digit) {
        std::fill_n(starts.begin(), mask + 1, 0);
        for (const auto& item : items) {
            ++starts[static_cast<std::size_t>((item.key >> shift) & mask)];
        }
        std::uint32_t total = 0;
        for (std::size_t d = 0; d <= mask; ++d) {
            total += std::exchange(starts[d], total);
        }
        for (const auto& item : items) {
            spare[starts[static_cast<std::size_t>((item.key >> shift) & mask)]++] = item;
        }
        std::swap(items, spare);
    }
    return items;
}

// Feature after feature, each example's rank. Equal values share one.
template <Sample T>
std::vector<std::uint32_t> ranks_of(const examples<T>& data) {
    using key = std::conditional_t<std::same_as<T, float>, std::uint32_t, std::uint64_t>;
    constexpr unsigned bits = 8 * sizeof(key);
    constexpr key sign = key{1} << (bits - 1);
    const auto n = data.size();
    std::vector<std::uint32_t> ranks(n * data.width());
    std::vector<keyed<key>> items(n);
    std::vector<keyed<key>> spare(n);
    for (std::size_t c = 0; c < data.width(); ++c) {
        for (std::uint32_t i = 0; i < n; ++i) {
            const auto pattern = std::bit_cast<key>(data.row(i)[c] + T{0}); // −0 becomes +0.
            items[i] = {(pattern & sign) != 0 ? ~pattern : pattern | sign, i};
        }
        const auto sorted = sort_by_key<key>(items, spare, bits);
        std::uint32_t rank = 0;
        for (std::size_t i = 1; i < n; ++i) {
            rank += sorted[i].key != sorted[i - 1].key ? 1U : 0U;
            ranks[(c * n) + sorted[i].row] = rank;
        }
    }
    return ranks;
}

} // namespace myelin::inline MYELIN_TARGET::classify::detail
