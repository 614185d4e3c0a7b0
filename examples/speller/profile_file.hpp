// The speller's own files: one JSON object that names its format and version.
#pragma once

#include <myelin/io/file.hpp>

#include <nlohmann/json.hpp>

#include <functional>

namespace spell {

/// Replaces the file, all or nothing.
inline void write_document(const std::filesystem::path& path, const std::string& format,
                           nlohmann::json content) {
    content["format"] = format;
    content["version"] = 1;
    myelin::io::write_atomically(
        path, content.dump(1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
}

/// Gives the object to `use`. Whatever goes wrong becomes an error that names the file.
inline void read_document(const std::filesystem::path& path, const std::string& format,
                          const std::function<void(const nlohmann::json&)>& use) {
    const auto bytes = myelin::io::to_utf8(myelin::io::read_file(path));
    try {
        const auto content = nlohmann::json::parse(bytes);
        myelin::require(content.is_object() && content.value("format", "") == format,
                        "its format is not ", format);
        myelin::require(content.at("version") == 1, "it has version ", content.at("version").dump(),
                        ", and this program reads version 1");
        use(content);
    } catch (const nlohmann::json::exception& fault) {
        const std::string_view cause = fault.what();
        myelin::fail(myelin::io::path_text(path), " is damaged (",
                     cause.substr(cause.find("] ") + 2), "); mend it, or move it away");
    } catch (const myelin::error& fault) {
        myelin::fail("cannot use ", myelin::io::path_text(path), ": ", fault.what());
    }
}

} // namespace spell
