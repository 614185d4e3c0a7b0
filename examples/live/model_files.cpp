#include <common/outputs.hpp>
#include <live/model_files.hpp>

namespace app {

myelin::io::model_document read_model(const std::string& path) {
    note_input(myelin::io::path_from(path));
    return myelin::io::model_document::read(myelin::io::path_from(path));
}

void require_replaceable(const std::string& path, bool simulated) {
    using namespace myelin;
    if (content_to_replace(io::path_from(path)).empty()) {
        return;
    }
    io::model_notes notes;
    try {
        notes = io::model_document::read(io::path_from(path)).header().notes;
    } catch (const error&) {
        fail("cannot write ", path,
             ": it exists already, and is no model that this program reads. "
             "Choose another name, or give --overwrite");
    }
    require(!simulated || notes["simulated"] == "yes", "cannot write ", path,
            ": it is a person's model, and the new one would learn from a SIMULATED signal. Name "
            "their recordings, choose another name, or give --overwrite");
}

void write_model(const std::string& path, const myelin::io::model_document& document) {
    myelin::io::write_atomically(myelin::io::path_from(path), document.json());
}

} // namespace app
