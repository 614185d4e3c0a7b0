// What the operating system does for files that are being written: it keeps other writers out, and
// leaves nothing behind when a program is killed. A failure is a null file, with the reason in
// errno.
#pragma once

#include <myelin/core/error.hpp>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#ifdef _WIN32
#include <io.h>
#include <share.h>
#else
#include <sys/file.h>
#include <unistd.h>
#endif

namespace myelin::inline MYELIN_TARGET::io::detail {

struct file_closer {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using file_handle = std::unique_ptr<std::FILE, file_closer>;

enum class if_present : std::uint8_t { fail, empty };

#ifdef _WIN32

inline file_handle open_to_read(const std::filesystem::path& path) {
    return file_handle(_wfsopen(path.c_str(), L"rb", _SH_DENYNO));
}

inline file_handle open_to_write(const std::filesystem::path& path, if_present old,
                                 int sharing = _SH_DENYWR) {
    const int flags = _O_WRONLY | _O_BINARY | _O_NOINHERIT | _O_CREAT |
                      (old == if_present::fail ? _O_EXCL : _O_TRUNC);
    const int number = _wsopen(path.c_str(), flags, sharing, _S_IREAD | _S_IWRITE);
    return file_handle(number < 0 ? nullptr : _fdopen(number, "wb"));
}

inline bool may_write(const std::filesystem::path& path) { return _waccess(path.c_str(), 2) == 0; }

inline bool is_being_written(const std::filesystem::path& path) {
    const file_handle file(_wfsopen(path.c_str(), L"rb", _SH_DENYWR));
    return !file && errno == EACCES && may_write(path);
}

inline bool seek(std::FILE* file, std::uint64_t offset) {
    return _fseeki64(file, static_cast<std::int64_t>(offset), SEEK_SET) == 0;
}

inline bool sync_file(std::FILE* file) { return _commit(_fileno(file)) == 0; }

inline void sync_folder(const std::filesystem::path& /*folder*/) {}

#else

inline file_handle open_to_read(const std::filesystem::path& path) {
    return file_handle(std::fopen(path.c_str(), "rb"));
}

// Another stream on an open file. It never takes the number of a standard stream that is closed,
// which would send the program's messages into the file.
inline file_handle stream_on(int number) {
    const int copy = fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    return file_handle(copy < 0 ? nullptr : fdopen(copy, "wb"));
}

inline file_handle open_with(const std::filesystem::path& path, int flags) {
    const int number = ::open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
    if (number < 0) {
        return nullptr;
    }
    auto file = stream_on(number);
    ::close(number);
    return file;
}

// The lock lasts until the file is closed, however the program ends. Where the file system has no
// locks, writing goes ahead without one.
inline bool take_lock(std::FILE* file, int kind) {
    return flock(fileno(file), kind | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

// A file is emptied only once it is ours.
inline file_handle open_to_write(const std::filesystem::path& path, if_present old) {
    auto file = open_with(path, O_CREAT | (old == if_present::fail ? O_EXCL : 0));
    struct stat about{};
    const bool plain = file && fstat(fileno(file.get()), &about) == 0 && S_ISREG(about.st_mode);
    if (plain && (!take_lock(file.get(), LOCK_EX) || ftruncate(fileno(file.get()), 0) != 0)) {
        const int reason = errno;
        file.reset();
        errno = reason;
    }
    return file;
}

inline bool may_write(const std::filesystem::path& path) { return access(path.c_str(), W_OK) == 0; }

inline bool is_being_written(const std::filesystem::path& path) {
    std::error_code ignored;
    const auto file = is_regular_file(path, ignored) ? open_to_read(path) : nullptr;
    return file && !take_lock(file.get(), LOCK_SH);
}

inline bool seek(std::FILE* file, std::uint64_t offset) {
    return fseeko(file, static_cast<off_t>(offset), SEEK_SET) == 0;
}

// Pipes have nothing to sync.
inline bool sync_file(std::FILE* file) { return fsync(fileno(file)) == 0 || errno == EINVAL; }

// A file's name is part of its folder. Not every file system can sync one.
inline void sync_folder(const std::filesystem::path& folder) {
    if (const int number = ::open(folder.c_str(), O_RDONLY | O_CLOEXEC); number >= 0) {
        fsync(number);
        ::close(number);
    }
}

#endif

// A new file in a folder, which is removed unless it is published. On Linux it has no name until
// then. Elsewhere it has a hidden one, and the drafts of killed programs are removed by later ones.
class draft_file {
public:
    explicit draft_file(std::filesystem::path folder) : folder_(std::move(folder)) {}
    draft_file(const draft_file&) = delete;
    draft_file& operator=(const draft_file&) = delete;

    ~draft_file() {
        if (std::error_code ignored; named_) {
            std::filesystem::remove(path_, ignored);
        }
    }

    // Call it once. The stream must be closed before the draft is published or destroyed.
    file_handle open() {
#ifdef O_TMPFILE
        held_ = open_with(folder_, O_TMPFILE);
        if (held_) {
            path_ = text("/proc/self/fd/", fileno(held_.get()));
            if (may_write(path_)) {
                return stream_on(fileno(held_.get()));
            }
        }
#endif
        path_ = hidden_name();
#ifdef _WIN32
        auto file = open_to_write(path_, if_present::fail, _SH_DENYNO);
#else
        held_ = open_to_write(path_, if_present::fail);
        auto file = held_ ? stream_on(fileno(held_.get())) : nullptr;
#endif
        named_ = file != nullptr;
        return file;
    }

    // Where this process can open it again.
    const std::filesystem::path& path() const { return path_; }

    // Puts it in the place of `target`, in one step.
    std::error_code publish(const std::filesystem::path& target) {
#ifdef O_TMPFILE
        if (!named_) {
            const auto link = [this](const std::filesystem::path& name) {
                return linkat(AT_FDCWD, path_.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) ==
                       0;
            };
            if (link(target)) {
                return {};
            }
            const auto name = hidden_name(); // A link replaces nothing, but a renaming does.
            if (!link(name)) {
                return {errno, std::generic_category()};
            }
            path_ = name;
        }
#endif
        std::error_code problem;
        std::filesystem::rename(path_, target, problem);
        named_ = static_cast<bool>(problem);
        return problem;
    }

private:
    std::filesystem::path hidden_name() const {
        remove_abandoned();
        static std::atomic<unsigned> count;
        const auto now = std::chrono::system_clock::now().time_since_epoch().count();
        return folder_ / text(".myelin-", now % 1'000'000'000'000, "-", ++count, ".tmp");
    }

    // The minute covers the moments in which a live draft has a name but no lock.
    void remove_abandoned() const {
        namespace fs = std::filesystem;
        const auto stale = fs::file_time_type::clock::now() - std::chrono::minutes(1);
        std::error_code problem;
        for (fs::directory_iterator each(folder_, problem), end; !problem && each != end;
             each.increment(problem)) {
            const auto name = each->path().filename().u8string();
            if (std::error_code ignored;
                name.starts_with(u8".myelin-") && name.ends_with(u8".tmp") &&
                each->last_write_time(ignored) < stale && !is_being_written(each->path())) {
                fs::remove(each->path(), ignored);
            }
        }
    }

    std::filesystem::path folder_;
    std::filesystem::path path_;
    file_handle held_; // Keeps a nameless draft alive, and a named one locked.
    bool named_ = false;
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
