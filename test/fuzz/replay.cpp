// Runs a fuzz target on the files named, without libFuzzer.

#include <cstdint>
#include <iostream>
#include <span>

#include "system/bytes.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

int main(int argc, char** argv) {
  for (const char* path : std::span(argv + 1, argv + argc)) {
    std::cout << path << std::endl;
    const v3d::Bytes bytes = v3d::Bytes::of_file(path);
    LLVMFuzzerTestOneInput(reinterpret_cast<const uint8_t*>(bytes.view().data()), bytes.size());
  }
}
