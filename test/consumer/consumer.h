#pragma once

#include <atomic>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <random>
#include <sstream>

inline std::atomic<int> checks{0};
inline std::atomic<int> failures{0};

#define EXPECT(condition) (++checks, (condition) || (++failures, std::cerr << "failed: " #condition "\n"))

inline std::string read(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

template <class Exception = std::exception, class Call>
bool throws(Call call) {
  try {
    call();
  } catch (const Exception&) {
    return true;
  }
  return false;
}

/// A temporary folder.
class Scratch {
 public:
  Scratch() { std::filesystem::create_directory(folder_); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  std::string operator/(const std::string& name) const { return (folder_ / name).string(); }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("consumer-" + std::to_string(std::random_device{}()));
};

void use_contract(const std::string& data);

/// `worker` is the val3dity executable, or empty.
void use_repair(const std::string& data, const std::string& worker);

/// Requires that no other thread starts a process meanwhile, since it writes the programs that it runs.
void use_failing_workers(const std::string& worker);
