#include <common/files.hpp>
#include <common/outputs.hpp>

#include <myelin/io/all_readers.hpp>

#include <algorithm>

namespace app {

std::span<const myelin::io::reader> readers() { return myelin::io::all_readers(); }

myelin::io::recording read_recording(const std::filesystem::path& path,
                                     const myelin::io::read_options& options) {
    note_input(path);
    return myelin::io::read(path, options, readers());
}

myelin::io::mat_value read_mat_variables(const std::filesystem::path& path) {
    note_input(path);
    return myelin::io::read_mat_variables(path);
}

std::string read_text(const std::filesystem::path& path) {
    note_input(path);
    return myelin::io::read_file(path);
}

std::vector<std::filesystem::path> entries_of(const std::filesystem::path& folder) {
    std::error_code problem;
    const std::filesystem::directory_iterator listing(folder, problem);
    myelin::require(!problem, "cannot open the folder ", myelin::io::path_text(folder), ": ",
                    problem.message());
    std::vector<std::filesystem::path> entries(begin(listing), end(listing));
    std::sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) {
        return natural_order(myelin::io::path_text(a), myelin::io::path_text(b));
    });
    return entries;
}

bool natural_order(std::string_view a, std::string_view b) {
    const auto padded = [](std::string_view name) {
        std::string key;
        while (!name.empty()) {
            const auto digits = std::min(name.find_first_not_of("0123456789"), name.size());
            key.append(digits > 0 && digits < 20 ? 20 - digits : 0, '0');
            key.append(name.substr(0, digits + 1));
            name.remove_prefix(std::min(digits + 1, name.size()));
        }
        return key;
    };
    return std::pair(padded(a), a) < std::pair(padded(b), b);
}

} // namespace app
