// Reading and writing files as bytes. Every error names the path and the system's reason.
#pragma once

#include <myelin/core/error.hpp>
#include <myelin/io/detail/large_pages.hpp>
#include <myelin/io/detail/system_files.hpp>
#include <myelin/io/encoding.hpp>

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace myelin::inline MYELIN_TARGET::io {

/// A path as UTF-8, for messages.
inline std::string path_text(const std::filesystem::path& path) {
    const auto name = path.u8string();
    return to_utf8({name.begin(), name.end()}, encoding::utf8);
}

/// The path that a UTF-8 text names, whatever the system's code page.
inline std::filesystem::path path_from(std::string_view utf8) {
#ifdef _WIN32
    require(is_utf8(utf8), "the path ", to_utf8(std::string(utf8)), " is not in UTF-8");
#endif
    return {std::u8string(utf8.begin(), utf8.end())};
}

namespace detail {

// Call it straight after the failed operation, while errno still holds the reason.
[[noreturn]] inline void fail_on_file(std::string_view verb, const std::filesystem::path& path) {
    const auto reason = std::generic_category().message(errno);
    fail("cannot ", verb, " ", path_text(path), ": ", reason);
}

inline void require_not_being_written(const std::filesystem::path& path) {
    require(!is_being_written(path), "cannot write ", path_text(path),
            ": another recorder is writing to it. Choose another name");
}

// A file that is open for reading at any offset.
class input_file {
public:
    explicit input_file(std::filesystem::path path) : path_(std::move(path)) {
        std::error_code problem;
        const auto status = std::filesystem::status(path_, problem);
        require(!problem, "cannot read ", name(), ": ", problem.message());
        require(!is_directory(status), "cannot read ", name(), ": it is a folder, not a file");
        require(is_regular_file(status), "cannot read ", name(),
                ": it is a pipe or a device; save its content to a file first");
        size_ = std::filesystem::file_size(path_, problem);
        require(!problem, "cannot read ", name(), ": ", problem.message());
        file_ = open_to_read(path_);
        if (!file_) {
            fail_on_file("read", path_);
        }
    }

    const std::filesystem::path& path() const { return path_; }

    // The path as UTF-8.
    std::string name() const { return path_text(path_); }

    // In bytes, when it was opened.
    std::uint64_t size() const { return size_; }

    // Fills `out` from `offset` on, or fails.
    void read_into(std::uint64_t offset, std::span<char> out) {
        require_range(offset, out.size());
        if (out.empty()) {
            return;
        }
        if (!seek(file_.get(), offset) ||
            std::fread(out.data(), 1, out.size(), file_.get()) != out.size()) {
            require(std::feof(file_.get()) == 0, name(), " became shorter while it was read");
            fail_on_file("read", path_);
        }
    }

    // `count` bytes from `offset` on. The range is checked before any memory is taken.
    std::string read(std::uint64_t offset, std::uint64_t count) {
        require_range(offset, count);
        std::string bytes;
        reserve_large(bytes, static_cast<std::size_t>(count));
        bytes.resize(static_cast<std::size_t>(count));
        read_into(offset, bytes);
        return bytes;
    }

    // The first `count` bytes, or all of a shorter file.
    std::string first(std::uint64_t count) { return read(0, (std::min)(count, size_)); }

private:
    void require_range(std::uint64_t offset, std::uint64_t count) const {
        if (offset > size_ || count > size_ - offset) {
            fail(name(), " is cut off: it has ", size_, " bytes, but ", count,
                 " are needed from byte ", offset, " on");
        }
    }

    std::filesystem::path path_;
    std::uint64_t size_ = 0;
    file_handle file_;
};

// A file that grows as data arrives. To replace a file whole, use `atomic_file`.
class output_file {
public:
    // Until it is closed, no other `output_file` can open it, in any process.
    explicit output_file(std::filesystem::path path, if_present old = if_present::empty)
        : path_(std::move(path)), file_(open_to_write(path_, old)) {
        if (!file_) {
            const int reason = errno;
            require_not_being_written(path_);
            errno = reason;
            fail_on_file("write", path_);
        }
    }

    // Writes to a draft, and names `shown` in messages.
    output_file(std::filesystem::path shown, draft_file& draft)
        : path_(std::move(shown)), file_(draft.open()) {
        check(file_ != nullptr);
    }

    const std::filesystem::path& path() const { return path_; }

    // Adds bytes at the end.
    void write(std::string_view bytes) {
        check(bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), get()) == bytes.size());
    }

    // After this, what was written outlasts the process.
    void flush() { check(std::fflush(get()) == 0); }

    // After this, it outlasts a power cut as well.
    void sync() {
        flush();
        check(sync_file(get()));
    }

    // Syncs and closes. The destructor closes too, but cannot report a failure.
    void close() {
        sync();
        check(std::fclose(file_.release()) == 0);
    }

private:
    std::FILE* get() const {
        if (!file_) {
            fail("cannot write ", path_text(path_), ": it has been closed");
        }
        return file_.get();
    }

    void check(bool succeeded) const {
        if (!succeeded) {
            fail_on_file("write", path_);
        }
    }

    std::filesystem::path path_;
    file_handle file_;
};

} // namespace detail

/// All the bytes of a file.
inline std::string read_file(const std::filesystem::path& path) {
    detail::input_file file(path);
    return file.read(0, file.size());
}

/// Writes beside `path`, and takes its place on `commit()`. Until then, and after a crash or on a
/// full disk, the old file stays whole. A link is followed, permissions are kept, and a read-only
/// file is refused. A pipe or a device is written directly.
class atomic_file {
public:
    /// Starts the new file.
    explicit atomic_file(const std::filesystem::path& path)
        : target_(resolve(path)), direct_(is_special(path)), draft_(target_.parent_path()),
          file_(direct_ ? detail::output_file(path) : detail::output_file(path, draft_)) {
        std::error_code ignored;
        if (const auto old = std::filesystem::status(target_, ignored); is_regular_file(old)) {
            if (!detail::may_write(target_)) {
                detail::fail_on_file("write", path);
            }
            std::filesystem::permissions(draft_.path(), old.permissions(), ignored);
        }
    }
    atomic_file(const atomic_file&) = delete;
    atomic_file& operator=(const atomic_file&) = delete;

    /// Adds bytes at its end.
    void write(std::string_view bytes) { file_.write(bytes); }

    /// Syncs it, and puts it in the old one's place. Without this call, it is discarded.
    void commit() {
        file_.close();
        if (!direct_) {
            const auto problem = draft_.publish(target_);
            require(!problem, "cannot write ", path_text(file_.path()), ": ", problem.message());
            detail::sync_folder(target_.parent_path());
        }
    }

private:
    static std::filesystem::path resolve(const std::filesystem::path& path) {
        require(!path.empty(), "cannot write a file that has no name");
        std::error_code problem;
        auto real = std::filesystem::weakly_canonical(absolute(path, problem), problem);
        return problem ? path : real;
    }

    static bool is_special(const std::filesystem::path& path) {
        std::error_code ignored;
        const auto status = std::filesystem::status(path, ignored);
        return exists(status) && !is_regular_file(status);
    }

    std::filesystem::path target_;
    bool direct_;
    detail::draft_file draft_;
    detail::output_file file_;
};

/// Replaces a file's content, all or nothing, through `atomic_file`.
inline void write_atomically(const std::filesystem::path& path, std::string_view content) {
    atomic_file file(path);
    file.write(content);
    file.commit();
}

} // namespace myelin::inline MYELIN_TARGET::io
