// Reading and writing model files, compiled once for all the programs. Paths are UTF-8.
#pragma once

#include <myelin/io/model_document.hpp>

namespace app {

myelin::io::model_document read_model(const std::string& path);

/// Refuses to put a newly trained model in the place of a file that is no model, or a `simulated`
/// one in the place of a person's.
void require_replaceable(const std::string& path, bool simulated);

/// Replaces the file, all or nothing.
void write_model(const std::string& path, const myelin::io::model_document& document);

} // namespace app
