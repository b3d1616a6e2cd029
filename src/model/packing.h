#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

#include "model/decimal.h"
#include "model/index.h"

/// Turns plain data into bytes and back. Text and lists start with their length, but arrays do not. Any other type
/// takes part through an overload that lists its members.
namespace v3d {

enum class Packing : uint8_t {
  /// As the data lies in memory, for temporary files and worker processes of the same program. The overloads are
  /// `fields`.
  native,

  /// The same on every machine and in every release. A whole number or a truth is in LEB128, with its sign in the
  /// lowest bit, and a double is its 64 bits taken as such a number. The overloads are `portable_fields`, whose lists
  /// are a stored format.
  portable,
};

/// Requires a number below 2^125 in size.
void append_leb128(Int128 number, std::string& bytes);
Int128 take_leb128(std::string_view& bytes);

/// Throws a std::runtime_error, for bytes that end too soon or a number that does not fit.
[[noreturn]] void refuse_packed_bytes(Packing packing);

template <class T>
constexpr bool has_own_length = !requires {
  std::tuple_size<T>::value;
};

/// Takes the named fields of model/verdict_fields.h by their position.
template <class Io>
struct ByPosition {
  void always(std::string_view /*key*/, auto& value) { static_cast<Io&> (*this)(value); }
  void if_set(std::string_view key, auto& value) { always(key, value); }
  void json_text(std::string_view key, std::string& text) { always(key, text); }
  void in_this_run(auto&... values) { static_cast<Io&> (*this)(values...); }
  void derived_from(const auto& /*whole*/) {}
  void stored(const auto& list) { list(); }
};

template <Packing packing>
class BasicPacker : public ByPosition<BasicPacker<packing>> {
 public:
  explicit BasicPacker(std::string& bytes) : bytes_(bytes) {}

  void operator()(const auto&... values) { (put(values), ...); }

 private:
  template <class T>
  void put(const T& value) {
    if constexpr (packing == Packing::native && std::is_trivially_copyable_v<T>) {
      bytes_.append(reinterpret_cast<const char*>(&value), sizeof(T));
    } else if constexpr (std::is_same_v<T, double>) {
      put(std::bit_cast<int64_t>(value));
    } else if constexpr (std::is_convertible_v<T, Int128>) {
      append_leb128(value, bytes_);
    } else if constexpr (requires { value.number(); }) {
      put(value.number());
    } else if constexpr (requires { value.has_value(); }) {
      put(value.has_value());
      if (value) put(*value);
    } else if constexpr (requires { value.begin(); }) {
      if constexpr (has_own_length<T>) put(static_cast<uint32_t>(value.size()));
      put_items(value);
    } else if constexpr (requires { value.second; }) {
      (*this)(value.first, value.second);
    } else if constexpr (packing == Packing::native) {
      fields(*this, const_cast<T&>(value));
    } else {
      portable_fields(*this, const_cast<T&>(value));
    }
  }

  template <class Items>
  void put_items(const Items& list) {
    using Item = typename Items::value_type;
    if constexpr (packing == Packing::native ? std::is_trivially_copyable_v<Item> : std::is_same_v<Item, char>) {
      if (!list.empty()) bytes_.append(reinterpret_cast<const char*>(list.data()), list.size() * sizeof(Item));
    } else {
      for (const Item& item : list) put(item);
    }
  }

  std::string& bytes_;
};

template <Packing packing>
class BasicUnpacker : public ByPosition<BasicUnpacker<packing>> {
 public:
  explicit BasicUnpacker(std::string_view bytes) : bytes_(bytes) {}

  [[nodiscard]] std::string_view rest() const { return bytes_; }

  void operator()(auto&... values) { (take(values), ...); }

  template <class T>
  T get() {
    T value{};
    take(value);
    return value;
  }

 private:
  std::string_view next_bytes(size_t size) {
    if (size > bytes_.size()) refuse_packed_bytes(packing);
    const std::string_view bytes(bytes_.data(), size);
    bytes_.remove_prefix(size);
    return bytes;
  }

  template <class T>
  void take(T& value) {
    if constexpr (packing == Packing::native && std::is_trivially_copyable_v<T>) {
      std::memcpy(&value, next_bytes(sizeof(T)).data(), sizeof(T));
    } else if constexpr (std::is_same_v<T, double>) {
      value = std::bit_cast<double>(get<int64_t>());
    } else if constexpr (std::is_convertible_v<T, Int128>) {
      const Int128 wide = take_leb128(bytes_);
      value = static_cast<T>(wide);
      if (static_cast<Int128>(value) != wide) refuse_packed_bytes(packing);
    } else if constexpr (requires { value.number(); }) {
      value = T(get<Index>());
    } else if constexpr (std::is_convertible_v<T, std::string_view>) {
      value = next_bytes(get<uint32_t>());
    } else if constexpr (requires { value.has_value(); }) {
      value = get<bool>() ? T(get<typename T::value_type>()) : std::nullopt;
    } else if constexpr (requires { typename T::mapped_type; }) {
      value.clear();
      for (auto left = get<uint32_t>(); left > 0; --left) take(value[get<typename T::key_type>()]);
    } else if constexpr (requires { value.begin(); }) {
      take_items(value);
    } else if constexpr (packing == Packing::native) {
      fields(*this, value);
    } else {
      portable_fields(*this, value);
    }
  }

  template <class Items>
  void take_items(Items& list) {
    using Item = typename Items::value_type;
    if constexpr (has_own_length<Items>) {
      const auto count = get<uint32_t>();
      if (count > bytes_.size()) refuse_packed_bytes(packing);
      list.resize(count);
    }
    if constexpr (packing == Packing::native && std::is_trivially_copyable_v<Item>) {
      const std::string_view items = next_bytes(list.size() * sizeof(Item));
      if (!items.empty()) std::memcpy(list.data(), items.data(), items.size());
    } else {
      for (Item& item : list) take(item);
    }
  }

  std::string_view bytes_;
};

using Packer = BasicPacker<Packing::native>;
using Unpacker = BasicUnpacker<Packing::native>;

template <Packing packing = Packing::native>
std::string packed(const auto&... values) {
  std::string bytes;
  BasicPacker<packing>{bytes}(values...);
  return bytes;
}

}  // namespace v3d
