// Rows of a kernel matrix, computed when they are first needed. The least recently used make way.
#pragma once

#include <myelin/classify/detail/margins.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

template <Sample T>
class kernel_cache {
public:
    kernel_cache(frames<const T> points, const kernel_function<T>& likeness, std::size_t bytes)
        : points_(points), likeness_(likeness), rows_(points.length()), used_(points.length()),
          capacity_((std::max)(bytes / (length() * sizeof(T)), std::size_t{2})) {
        tiles_.reserve(length() * points.channels());
        for (std::size_t i = 0; i < points.length(); ++i) {
            append_row(tiles_, i, points.frame(i));
        }
    }

    // Of a row, with its padding.
    std::size_t length() const { return whole_tiles(points_.length()); }

    T diagonal(std::size_t i) const {
        const T* x = &points_(i, 0);
        return likeness_.form == kernel::rbf
                   ? 1
                   : likeness_.of_product(simd::dot(x, x, points_.channels()));
    }

    // It stays valid while one other row is asked for.
    const T* row(std::size_t i) {
        used_[i] = ++clock_;
        if (rows_[i].empty()) {
            if (capacity_ >= rows_.size() && held_.size() + query_batch <= rows_.size()) {
                compute<query_batch>(i);
            } else {
                compute<1>(i);
            }
        }
        return rows_[i].data();
    }

private:
    // Reading the points costs most, so where there is room the next missing rows come along.
    template <std::size_t Count>
    void compute(std::size_t i) {
        std::array<const T*, Count> queries{};
        std::array<T*, Count> out{};
        for (std::size_t q = 0; q < Count; ++q) {
            while (!rows_[i].empty()) {
                i = (i + 1) % rows_.size();
            }
            make_room(i);
            queries[q] = &points_(i, 0);
            out[q] = rows_[i].data();
        }
        likeness_.rows(tiles_, points_.channels(), queries, out);
    }

    void make_room(std::size_t i) {
        if (held_.size() < capacity_) {
            rows_[i].resize(length());
            held_.push_back(i);
            return;
        }
        auto& oldest = *std::min_element(held_.begin(), held_.end(),
                                         [&](auto a, auto b) { return used_[a] < used_[b]; });
        rows_[i].swap(rows_[oldest]);
        oldest = i;
    }

    frames<const T> points_;
    kernel_function<T> likeness_;
    std::vector<T> tiles_;
    std::vector<std::vector<T>> rows_;
    std::vector<std::uint64_t> used_;
    std::vector<std::size_t> held_;
    std::size_t capacity_;
    std::uint64_t clock_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
