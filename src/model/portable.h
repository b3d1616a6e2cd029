#pragma once

#include <bit>
#include <string>
#include <string_view>
#include <vector>

#include "model/decimal.h"
#include "model/index.h"

/// Plain data as bytes that mean the same on every machine and in every release, unlike those of model/packing.h.
///
/// A whole number or a truth is in LEB128, with its sign in the lowest bit. A double is its 64 bits, taken as such a
/// number. Text and lists start with their length, but arrays do not. Other types take part through an overload of
/// `portable_fields`, whose list is then a stored format.
namespace v3d {

class PortableWriter {
 public:
  explicit PortableWriter(std::string& bytes) : bytes_(bytes) {}

  void operator()(const auto&... values) { (put(values), ...); }

 private:
  template <class T>
  void put(const T& value) {
    if constexpr (std::is_same_v<T, double>) {
      put_number(std::bit_cast<int64_t>(value));
    } else if constexpr (std::is_convertible_v<T, Int128>) {
      put_number(value);
    } else if constexpr (requires { value.number(); }) {
      put_number(value.number());
    } else if constexpr (std::is_convertible_v<T, std::string_view>) {
      put_number(value.size());
      bytes_.append(value);
    } else if constexpr (requires { value.begin(); }) {
      if constexpr (requires { value.capacity(); }) put_number(value.size());
      for (const auto& item : value) put(item);
    } else {
      portable_fields(*this, const_cast<T&>(value));
    }
  }

  /// Requires one below 2^125 in size.
  void put_number(Int128 number);

  std::string& bytes_;
};

/// Throws a std::runtime_error if the bytes end too soon, or a number does not fit.
class PortableReader {
 public:
  explicit PortableReader(std::string_view bytes) : bytes_(bytes) {}

  [[nodiscard]] bool at_end() const { return bytes_.empty(); }
  [[nodiscard]] size_t size_left() const { return bytes_.size(); }

  void operator()(auto&... values) { (take(values), ...); }

  [[noreturn]] static void refuse();

 private:
  template <class T>
  void take(T& value) {
    if constexpr (std::is_same_v<T, double>) {
      value = std::bit_cast<double>(number<int64_t>());
    } else if constexpr (std::is_convertible_v<T, Int128>) {
      value = number<T>();
    } else if constexpr (requires { value.number(); }) {
      value = T(number<Index>());
    } else if constexpr (std::is_convertible_v<T, std::string_view>) {
      const size_t size = length();
      value = bytes_.substr(0, size);
      bytes_.remove_prefix(size);
    } else if constexpr (requires { value.begin(); }) {
      if constexpr (requires { value.capacity(); }) value.resize(length());
      for (auto& item : value) take(item);
    } else {
      portable_fields(*this, value);
    }
  }

  template <class T>
  T number() {
    const Int128 wide = take_number();
    if (static_cast<Int128>(static_cast<T>(wide)) != wide) refuse();
    return static_cast<T>(wide);
  }

  size_t length();
  Int128 take_number();

  std::string_view bytes_;
};

}  // namespace v3d
