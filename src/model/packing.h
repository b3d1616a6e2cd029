#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

/// Turns plain data into bytes and back, for temporary files and worker processes of the same program. It is no
/// stored format. A type takes part through an overload of `fields` that lists its members.
namespace v3d {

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

class Packer : public ByPosition<Packer> {
 public:
  explicit Packer(std::string& bytes) : bytes_(bytes) {}

  template <class... Values>
  void operator()(const Values&... values) {
    (put(values), ...);
  }

 private:
  template <class T>
  void put(const T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      bytes_.append(reinterpret_cast<const char*>(&value), sizeof(T));
    } else if constexpr (requires { value.has_value(); }) {
      put(value.has_value());
      if (value) put(*value);
    } else if constexpr (requires { value.size(); }) {
      put(static_cast<uint32_t>(value.size()));
      put_items(value);
    } else if constexpr (requires { value.second; }) {
      (*this)(value.first, value.second);
    } else {
      fields(*this, const_cast<T&>(value));
    }
  }

  template <class Items>
  void put_items(const Items& list) {
    using Item = typename Items::value_type;
    if constexpr (std::is_trivially_copyable_v<Item>) {
      if (!list.empty()) bytes_.append(reinterpret_cast<const char*>(list.data()), list.size() * sizeof(Item));
    } else {
      for (const Item& item : list) put(item);
    }
  }

  std::string& bytes_;
};

class Unpacker : public ByPosition<Unpacker> {
 public:
  explicit Unpacker(std::string_view bytes) : bytes_(bytes) {}

  [[nodiscard]] std::string_view rest() const { return bytes_; }

  template <class... Values>
  void operator()(Values&... values) {
    (take(values), ...);
  }

  template <class T>
  T get() {
    T value{};
    take(value);
    return value;
  }

 private:
  [[noreturn]] static void throw_cut_short();

  void copy_to(void* target, size_t size) {
    if (size > bytes_.size()) throw_cut_short();
    if (size > 0) std::memcpy(target, bytes_.data(), size);
    bytes_.remove_prefix(size);
  }

  template <class T>
  void take(T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      copy_to(&value, sizeof(T));
    } else if constexpr (requires { value.has_value(); }) {
      value = get<bool>() ? T(get<typename T::value_type>()) : std::nullopt;
    } else if constexpr (requires { typename T::mapped_type; }) {
      value.clear();
      for (auto left = get<uint32_t>(); left > 0; --left) take(value[get<typename T::key_type>()]);
    } else if constexpr (requires { value.size(); }) {
      value.resize(get<uint32_t>());
      take_items(value);
    } else {
      fields(*this, value);
    }
  }

  template <class Items>
  void take_items(Items& list) {
    if constexpr (std::is_trivially_copyable_v<typename Items::value_type>) {
      copy_to(list.data(), list.size() * sizeof(*list.data()));
    } else {
      for (auto& item : list) take(item);
    }
  }

  std::string_view bytes_;
};

template <class... Values>
std::string packed(const Values&... values) {
  std::string bytes;
  Packer{bytes}(values...);
  return bytes;
}

}  // namespace v3d
