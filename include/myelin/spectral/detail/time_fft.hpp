// FFTs of one signal with the lanes along time. The signal is read as a matrix of 16 columns: the
// columns are transformed side by side, then the rows (Bailey's four steps). The tables do not
// depend on the number of lanes, so a stored plan runs on any CPU.
#pragma once

#include <myelin/core/frames.hpp>
#include <myelin/spectral/detail/lane_fft.hpp>
#include <myelin/spectral/detail/shuffle.hpp>

namespace myelin::inline MYELIN_TARGET::spectral::detail {

// Two runs of memory: the real parts and the imaginary.
template <Sample T>
struct split {
    T* re;
    T* im;

    MYELIN_INLINE phasor<T> get(std::size_t at) const {
        return {simd::load<simd::lanes<T>>(re + at), simd::load<simd::lanes<T>>(im + at)};
    }
    MYELIN_INLINE void put(std::size_t at, phasor<T> value) const {
        simd::store(re + at, value.re);
        simd::store(im + at, value.im);
    }
};

template <Sample T>
MYELIN_INLINE phasor<T> load(const complex_table<T>& table, simd::block<T> part) {
    return {part.load(table.re.data()), part.load(table.im.data())};
}

// Copies a channel into a run of `size` values, with zeros after it.
template <Sample T>
void gather(frames<const T> from, std::size_t channel, T* to, std::size_t size) {
    copy_frames(from.columns(channel, 1), frames<T>(to, size, 1));
    std::fill(to + from.length(), to + size, T{0});
}

template <Sample T>
void scatter(const T* from, frames<T> to, std::size_t channel) {
    copy_frames(frames<const T>(from, to.length(), 1), to.columns(channel, 1));
}

template <Sample T>
class time_fft {
public:
    time_fft() = default;

    explicit time_fft(std::size_t size) : size_(size), across_(columns) {
        require_fft_size(size);
        if (size % columns != 0) {
            chirp_ = chirp<T>::of(size);
        }
        const auto points = chirp_.used() ? chirp_.response.size() : size;
        const auto rows = points / columns;
        down_ = lane_fft<T>(rows);
        twiddles_ = complex_table<T>::of(
            points, [&](std::size_t i) { return root_of_unity(i / rows * (i % rows), points); });
    }

    std::size_t size() const { return size_; }

    // The room that each part of the signal needs: whole lanes may be written past its end.
    std::size_t room() const { return twiddles_.size() + (2 * simd::width<T>); }
    std::size_t work_size() const { return (2 * columns * pitch()) + inner_work_size(); }

    // In place.
    MYELIN_OUT_OF_LINE void run(split<T> x, T* work) const {
        if (!chirp_.used()) {
            return four_steps(x, work);
        }
        for (const auto part : simd::blocks<T>(size_)) {
            x.put(part.first, x.get(part.first) * load(chirp_.sweep, part));
        }
        std::fill(x.re + size_, x.re + twiddles_.size(), T{0});
        std::fill(x.im + size_, x.im + twiddles_.size(), T{0});
        four_steps(x, work);
        for (const auto part : simd::blocks<T>(twiddles_.size())) {
            x.put(part.first, (x.get(part.first) * load(chirp_.response, part)).conjugate());
        }
        four_steps(x, work);
        for (const auto part : simd::blocks<T>(size_)) {
            x.put(part.first, x.get(part.first).conjugate() * load(chirp_.sweep, part));
        }
    }

    void fields(auto&& visit) {
        visit("size", size_);
        visit("down", down_);
        visit("across", across_);
        visit("twiddles", twiddles_);
        visit("chirp", chirp_);
    }

private:
    using P = phasor<T>;
    static constexpr std::size_t columns = 16;
    static_assert(columns % simd::width<T> == 0);

    std::size_t pitch() const { return simd::padded<T>(down_.size()); }
    std::size_t inner_work_size() const {
        return (std::max)({down_.work_size(), across_.work_size(), pitch() * P::size});
    }

    MYELIN_OUT_OF_LINE void four_steps(split<T> x, T* work) const {
        constexpr auto width = simd::width<T>;
        const auto rows = down_.size();
        const auto step = pitch();
        const split<T> turned{work + inner_work_size(),
                              work + inner_work_size() + (columns * step)};
        const auto* slots = down_.slots();
        for (std::size_t c = 0; c < columns; c += width) {
            for (std::size_t r = 0; r < rows; ++r) {
                x.get((r * columns) + c).put(work, slots[r]);
            }
            down_.run(work);
            for (std::size_t r = 0; r < rows; r += width) {
                transpose(work + (r * P::size), P::size, turned.re + (c * step) + r, step);
                transpose(work + (r * P::size) + width, P::size, turned.im + (c * step) + r, step);
            }
        }
        slots = across_.slots();
        const T* re = twiddles_.re.data();
        const T* im = twiddles_.im.data();
        for (const auto part : simd::blocks<T>(rows)) {
            for (std::size_t c = 0; c < columns; ++c) {
                const P twiddle{part.load(re + (c * rows)), part.load(im + (c * rows))};
                (turned.get((c * step) + part.first) * twiddle).put(work, slots[c]);
            }
            across_.run(work);
            for (std::size_t c = 0; c < columns; ++c) {
                const auto bins = P::get(work, c);
                part.store(x.re + (c * rows), bins.re);
                part.store(x.im + (c * rows), bins.im);
            }
        }
    }

    std::size_t size_ = 0;
    lane_fft<T> down_;
    lane_fft<T> across_;
    complex_table<T> twiddles_;
    chirp<T> chirp_;
};

template <Sample T>
class real_time_fft {
public:
    real_time_fft() = default;
    explicit real_time_fft(std::size_t size)
        : size_(size), inner_(size % 2 == 0 ? size / 2 : size),
          factors_(parting_factors<T>(size, (size / 2) + 1)) {}

    std::size_t size() const { return size_; }
    std::size_t work_size() const { return (4 * room()) + width + inner_.work_size(); }

    MYELIN_OUT_OF_LINE void forward(frames<const T> in, frames<T> re, frames<T> im, T* work) const {
        const auto points = inner_.size();
        const auto [z, spare, rest] = divide(work);
        for (std::size_t c = 0; c < in.channels(); ++c) {
            if (points == size_) {
                gather(in, c, z.re, points);
                std::fill_n(z.im, points, T{0});
                inner_.run(z, rest);
            } else {
                const T* x = in.data();
                if (in.stride() != 1 || in.length() != 2 * simd::padded<T>(points)) {
                    gather(in, c, spare.re, size_);
                    x = spare.re;
                }
                for (std::size_t t = 0; t < points; t += width) {
                    const auto a = simd::load<V>(x + (2 * t));
                    const auto b = simd::load<V>(x + (2 * t) + width);
                    z.put(t, {shuffle<order::even>(a, b), shuffle<order::odd>(a, b)});
                }
                inner_.run(z, rest);
                z.re[points] = z.re[0];
                z.im[points] = z.im[0];
                part_all(z, spare, 1);
                spare.im[0] = spare.im[points] = 0;
            }
            scatter(points == size_ ? z.re : spare.re, re, c);
            scatter(points == size_ ? z.im : spare.im, im, c);
        }
    }

    MYELIN_OUT_OF_LINE void inverse(frames<const T> re, frames<const T> im, frames<T> out,
                                    T* work) const {
        const auto points = inner_.size();
        const auto [z, spare, rest] = divide(work);
        const T scale = 1 / static_cast<T>(points);
        for (std::size_t c = 0; c < out.channels(); ++c) {
            const auto bins = points == size_ ? z : spare;
            gather(re, c, bins.re, re.length());
            gather(im, c, bins.im, im.length());
            bins.im[0] = 0;
            if (points == size_) {
                for (std::size_t k = 1; 2 * k < points; ++k) {
                    z.re[points - k] = z.re[k];
                    z.im[points - k] = -z.im[k];
                }
            } else {
                bins.im[points] = 0;
                part_all(bins, z, -1);
            }
            inner_.run({z.im, z.re}, rest);
            for (std::size_t t = 0; t < points; t += width) {
                const auto x = z.get(t).scaled(scale);
                if (points == size_) {
                    simd::store(spare.re + t, x.re);
                } else {
                    simd::store(spare.re + (2 * t), shuffle<order::zip_low>(x.re, x.im));
                    simd::store(spare.re + (2 * t) + width, shuffle<order::zip_high>(x.re, x.im));
                }
            }
            scatter(spare.re, out, c);
        }
    }

    void fields(auto&& visit) {
        visit("size", size_);
        visit("inner", inner_);
        visit("factors", factors_);
    }

private:
    using V = simd::lanes<T>;
    static constexpr auto width = simd::width<T>;

    struct areas {
        split<T> z;
        split<T> spare; // Its two parts also serve as one run of real samples.
        T* rest;
    };

    std::size_t room() const { return inner_.room(); }

    // The mirrored reads of `part_all` begin up to one lane's width before a run.
    areas divide(T* work) const {
        T* first = work + width;
        return {{first, first + room()},
                {first + (2 * room()), first + (3 * room())},
                first + (4 * room())};
    }

    void part_all(split<T> from, split<T> to, T direction) const {
        const auto points = inner_.size();
        const split<T> mirror{from.re - (width - 1), from.im - (width - 1)};
        const T* re = factors_.re.data();
        const T* im = factors_.im.data();
        for (const auto some : simd::blocks<T>(points + 1)) {
            const auto high = mirror.get(points - some.first);
            const phasor<T> factor{some.load(re), some.load(im) * V(direction)};
            to.put(some.first, part<T>(from.get(some.first),
                                       {shuffle<order::reversed>(high.re, high.re),
                                        shuffle<order::reversed>(high.im, high.im)},
                                       factor)[0]);
        }
    }

    std::size_t size_ = 0;
    time_fft<T> inner_;
    complex_table<T> factors_;
};

} // namespace myelin::inline MYELIN_TARGET::spectral::detail
