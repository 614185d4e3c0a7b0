// The dense matrix that fitting works with. It is the same type for every instruction set, so that
// the decompositions in linalg.hpp can be compiled once.
#pragma once

#include <myelin/core/config.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace myelin::linalg {

/// Rows of doubles, one after another.
struct matrix {
    std::size_t rows = 0;
    std::size_t columns = 0;
    std::vector<double> values;

    matrix() = default;

    /// All zeros.
    matrix(std::size_t row_count, std::size_t column_count)
        : rows(row_count), columns(column_count), values(row_count * column_count) {}

    static matrix identity(std::size_t size) {
        matrix result(size, size);
        for (std::size_t i = 0; i < size; ++i) {
            result(i, i) = 1;
        }
        return result;
    }

    double& operator()(std::size_t r, std::size_t c) { return values[(r * columns) + c]; }
    double operator()(std::size_t r, std::size_t c) const { return values[(r * columns) + c]; }
    std::span<double> row(std::size_t r) { return {values.data() + (r * columns), columns}; }
    std::span<const double> row(std::size_t r) const {
        return {values.data() + (r * columns), columns};
    }

    double trace() const {
        double sum = 0;
        for (std::size_t i = 0; i < rows; ++i) {
            sum += (*this)(i, i);
        }
        return sum;
    }

    matrix transposed() const {
        matrix result(columns, rows);
        for (std::size_t r = 0; r < rows; ++r) {
            for (std::size_t c = 0; c < columns; ++c) {
                result(c, r) = (*this)(r, c);
            }
        }
        return result;
    }

    /// Adds `scale` times a matrix of the same size.
    matrix& add(const matrix& other, double scale = 1) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] += scale * other.values[i];
        }
        return *this;
    }

    matrix& operator*=(double scale) {
        for (double& value : values) {
            value *= scale;
        }
        return *this;
    }

    friend bool operator==(const matrix&, const matrix&) = default;
};

} // namespace myelin::linalg
