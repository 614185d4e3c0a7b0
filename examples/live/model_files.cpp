#include <live/model_files.hpp>

namespace app {

myelin::io::model_document read_model(const std::string& path) {
    return myelin::io::model_document::read(myelin::io::path_from(path));
}

void write_model(const std::string& path, const myelin::io::model_document& document) {
    myelin::io::write_atomically(myelin::io::path_from(path), document.json());
}

} // namespace app
