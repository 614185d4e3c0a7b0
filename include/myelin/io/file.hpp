// Reading and writing files as bytes. Every error names the path and the system's reason.
#pragma once

#include <myelin/core/error.hpp>
#include <myelin/io/detail/large_pages.hpp>
#include <myelin/io/encoding.hpp>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <system_error>

#include <fcntl.h>
#ifdef _WIN32
#include <io.h>
#include <sys/stat.h>
#else
#include <unistd.h>
#endif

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

class atomic_file;

namespace detail {

struct file_closer {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using file_handle = std::unique_ptr<std::FILE, file_closer>;

inline file_handle open_file(const std::filesystem::path& path, const std::string& mode) {
#ifdef _WIN32
    if (mode == "wbx") { // msvcrt.dll, which MinGW may use, is older than the "x".
        const int number =
            _wopen(path.c_str(), _O_WRONLY | _O_BINARY | _O_CREAT | _O_EXCL, _S_IREAD | _S_IWRITE);
        return file_handle(number < 0 ? nullptr : _fdopen(number, "wb"));
    }
    return file_handle(_wfopen(path.c_str(), std::wstring(mode.begin(), mode.end()).c_str()));
#else
    return file_handle(std::fopen(path.c_str(), mode.c_str()));
#endif
}

inline bool seek(std::FILE* file, std::uint64_t offset) {
#ifdef _WIN32
    return _fseeki64(file, static_cast<std::int64_t>(offset), SEEK_SET) == 0;
#else
    return fseeko(file, static_cast<off_t>(offset), SEEK_SET) == 0;
#endif
}

// Call it straight after the failed operation, while errno still holds the reason.
[[noreturn]] inline void fail_on_file(std::string_view verb, const std::filesystem::path& path) {
    const auto reason = std::generic_category().message(errno);
    fail("cannot ", verb, " ", path_text(path), ": ", reason);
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
        file_ = open_file(path_, "rb");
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
    // Creates the file, or empties it.
    explicit output_file(const std::filesystem::path& path) : output_file(path, path, "wb") {}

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
#ifdef _WIN32
        check(_commit(_fileno(get())) == 0);
#else
        check(fsync(fileno(get())) == 0 || errno == EINVAL); // Pipes have nothing to sync.
#endif
    }

    // Syncs and closes. The destructor closes too, but cannot report a failure.
    void close() {
        sync();
        check(std::fclose(file_.release()) == 0);
    }

private:
    friend class io::atomic_file;

    output_file(std::filesystem::path shown, const std::filesystem::path& real, const char* mode)
        : path_(std::move(shown)), file_(open_file(real, mode)) {
        check(file_ != nullptr);
    }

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
/// full disk, the old file stays whole. A link is followed, and permissions are kept. A pipe or a
/// device is written directly.
class atomic_file {
public:
    /// Starts the new file.
    explicit atomic_file(const std::filesystem::path& path)
        : target_(resolve(path)), temporary_(temporary_for(target_)),
          file_(path, temporary_.empty() ? path : temporary_, temporary_.empty() ? "wb" : "wbx") {
        std::error_code ignored;
        if (const auto old = std::filesystem::status(target_, ignored); is_regular_file(old)) {
            std::filesystem::permissions(temporary_, old.permissions(), ignored);
        }
    }
    atomic_file(const atomic_file&) = delete;
    atomic_file& operator=(const atomic_file&) = delete;

    ~atomic_file() {
        file_.file_.reset();
        if (!temporary_.empty()) {
            std::error_code ignored;
            std::filesystem::remove(temporary_, ignored);
        }
    }

    /// Adds bytes at its end.
    void write(std::string_view bytes) { file_.write(bytes); }

    /// Syncs it, and puts it in the old one's place. Without this call, it is discarded.
    void commit() {
        file_.close();
        if (temporary_.empty()) {
            return;
        }
        std::error_code problem;
        std::filesystem::rename(temporary_, target_, problem);
        require(!problem, "cannot write ", path_text(file_.path()), ": ", problem.message());
        temporary_.clear();
#ifndef _WIN32
        // The new name is part of the folder. Not every file system can sync one.
        if (const int folder = ::open(target_.parent_path().c_str(), O_RDONLY); folder >= 0) {
            fsync(folder);
            ::close(folder);
        }
#endif
    }

private:
    static std::filesystem::path resolve(const std::filesystem::path& path) {
        require(!path.empty(), "cannot write a file that has no name");
        std::error_code problem;
        auto real = std::filesystem::weakly_canonical(absolute(path, problem), problem);
        return problem ? path : real;
    }

    static std::filesystem::path temporary_for(const std::filesystem::path& target) {
        std::error_code ignored;
        const auto status = std::filesystem::status(target, ignored);
        if (exists(status) && !is_regular_file(status)) {
            return {};
        }
        static std::atomic<unsigned> count;
        const auto now = std::chrono::system_clock::now().time_since_epoch().count();
        return target.parent_path() /
               text(".myelin-", now % 1'000'000'000'000, "-", ++count, ".tmp");
    }

    std::filesystem::path target_;
    std::filesystem::path temporary_;
    detail::output_file file_;
};

/// Replaces a file's content, all or nothing, through `atomic_file`.
inline void write_atomically(const std::filesystem::path& path, std::string_view content) {
    atomic_file file(path);
    file.write(content);
    file.commit();
}

} // namespace myelin::inline MYELIN_TARGET::io
