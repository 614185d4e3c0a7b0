// Recordings and model files. MAT and XDF need a library each, and so are not included here:
// see <myelin/io/all_readers.hpp>.
#pragma once

#include <myelin/io/chunk_reader.hpp>
#include <myelin/io/dataset.hpp>
#include <myelin/io/export_header.hpp>
#include <myelin/io/manifest.hpp>
#include <myelin/io/model_file.hpp>
#include <myelin/io/read.hpp>
#include <myelin/io/write.hpp>
