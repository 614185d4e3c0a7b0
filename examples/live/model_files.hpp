// Reading and writing model files, compiled once for all the programs. Paths are UTF-8.
#pragma once

#include <myelin/io/model_document.hpp>

namespace app {

myelin::io::model_document read_model(const std::string& path);

/// Replaces the file, all or nothing.
void write_model(const std::string& path, const myelin::io::model_document& document);

} // namespace app
