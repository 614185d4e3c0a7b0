// A vendor's library, loaded at run time so that building never needs it.
#pragma once

#include <myelin/io/file.hpp>

#include <cstdint>
#include <cstdlib>
#include <vector>

#ifdef _WIN32
// As <windows.h> declares them. To include it would give the user its macros, and the old Winsock.
struct HINSTANCE__;
extern "C" {
__declspec(dllimport) HINSTANCE__* __stdcall LoadLibraryExW(const wchar_t*, void*, unsigned long);
__declspec(dllimport) std::intptr_t(__stdcall* __stdcall GetProcAddress(HINSTANCE__*,
                                                                        const char*))();
__declspec(dllimport) unsigned long __stdcall GetLastError();
}
#else
#include <dlfcn.h>
#endif

namespace myelin::inline MYELIN_TARGET::hardware::detail {

// In UTF-8, and empty if it is not set.
inline std::string environment(const std::string& name) {
#ifdef _WIN32
    const wchar_t* value = _wgetenv(std::wstring(name.begin(), name.end()).c_str());
    return value == nullptr ? "" : io::path_text(value);
#else
    const char* value = std::getenv(name.c_str());
    return value == nullptr ? "" : value;
#endif
}

// It is never unloaded: such libraries keep threads of their own.
class shared_library {
public:
    // Tries `path` alone if it is given, else the environment variable alone, else the usual names.
    shared_library(std::string_view title, const std::string& path, const char* variable,
                   std::vector<std::string> names) {
        if (const auto chosen = path.empty() ? environment(variable) : path; !chosen.empty()) {
            names = {chosen};
        }
        std::string tried;
        for (const auto& name : names) {
            std::string cause;
            handle_ = load(name, cause);
            if (handle_ != nullptr) {
                name_ = name;
                return;
            }
            tried += text(tried.empty() ? "" : "; ", cause);
        }
        fail("cannot load ", title, ". Install it, or give its path with library=PATH or in ",
             variable, ". Tried ", tried);
    }

    // Null if there is no such function.
    template <class Function>
    Function* find(const char* name) const {
#ifdef _WIN32
        void* address =
            reinterpret_cast<void*>(GetProcAddress(static_cast<HINSTANCE__*>(handle_), name));
#else
        void* address = dlsym(handle_, name);
#endif
        return reinterpret_cast<Function*>(address);
    }

    // Converts to a pointer to whichever function it initialises.
    struct symbol {
        const shared_library* library;
        const char* name;

        template <class Function>
        operator Function*() const {
            auto* found = library->find<Function>(name);
            require(found != nullptr, library->name_, " has no function ", name,
                    "; it is another library, or too old");
            return found;
        }
    };

    symbol operator[](const char* name) const { return {this, name}; }

private:
    static void* load(const std::string& name, std::string& cause) {
#ifdef _WIN32
        const auto path = io::path_from(name).make_preferred();
        constexpr unsigned long search_its_folder = 8; // LOAD_WITH_ALTERED_SEARCH_PATH
        void* handle =
            LoadLibraryExW(path.c_str(), nullptr, path.is_absolute() ? search_its_folder : 0);
        if (handle == nullptr) {
            const auto code = static_cast<int>(GetLastError());
            cause = text(name, ": ", io::to_utf8(std::system_category().message(code)), " (error ",
                         code, ")");
        }
#else
        void* handle = dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL);
        cause = handle != nullptr ? "" : dlerror();
#endif
        return handle;
    }

    void* handle_ = nullptr;
    std::string name_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
