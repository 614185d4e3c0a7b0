// The three files that a BrainVision writer makes, and whether it may. The user names only the
// header, so the other two could belong to a recording that they never meant to touch.
#pragma once

#include <myelin/io/brainvision.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct brainvision_paths {
    std::filesystem::path header;
    std::filesystem::path markers;
    std::filesystem::path data;

    explicit brainvision_paths(const std::filesystem::path& path) : header(path) {
        require(path.has_filename(), "cannot write ", path_text(path), ": it names no file");
        if (lower(path_text(path.extension())) != ".vhdr") {
            header += ".vhdr";
        }
        markers = std::filesystem::path(header).replace_extension(".vmrk");
        data = std::filesystem::path(header).replace_extension(".eeg");
    }

    // None of the three exists.
    void require_new() const {
        for (const auto* each : {&header, &markers, &data}) {
            std::error_code ignored;
            require(!exists(*each, ignored), "cannot write ", path_text(*each),
                    ": it exists already. Choose another name, or allow overwriting");
        }
    }

    // No recorder is writing them, and no other header names them.
    void require_unshared() const {
        for (const auto* each : {&data, &markers}) {
            require_not_being_written(*each);
            const auto other = other_header_of(*each);
            require(other.empty(), "cannot write ", path_text(header), ": ", path_text(*each),
                    " belongs to ", path_text(other), ". Choose another name");
        }
    }

    // Those that exist belong to this header.
    void require_own() const {
        for (const auto* each : {&data, &markers}) {
            require(!has_content(*each) || names(header, *each), "cannot write ", path_text(header),
                    ": that would replace ", path_text(*each),
                    ", which is no part of it. Choose another name, or move that file away");
        }
    }

private:
    static bool has_content(const std::filesystem::path& file) {
        std::error_code ignored;
        return is_regular_file(file, ignored) && file_size(file, ignored) > 0;
    }

    static bool same(const std::filesystem::path& a, const std::filesystem::path& b) {
        std::error_code missing;
        return equivalent(a, b, missing);
    }

    static bool names(const std::filesystem::path& owner, const std::filesystem::path& file) {
        return std::ranges::any_of(brainvision_parts(owner),
                                   [&](const auto& part) { return same(part, file); });
    }

    // A header names only files in its own folder, where a link may lead.
    std::filesystem::path other_header_of(const std::filesystem::path& file) const {
        if (!has_content(file)) {
            return {};
        }
        for (const auto& folder : {absolute(file).parent_path(), canonical(file).parent_path()}) {
            std::error_code problem;
            for (std::filesystem::directory_iterator each(folder, problem), end;
                 !problem && each != end; each.increment(problem)) {
                const auto& other = each->path();
                const auto extension = lower(path_text(other.extension()));
                if ((extension == ".vhdr" || extension == ".ahdr") && !same(other, header) &&
                    names(other, file)) {
                    return other;
                }
            }
        }
        return {};
    }
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
