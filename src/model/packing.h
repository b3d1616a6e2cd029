#pragma once

#include <cstring>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "model/verdict.h"

/// Turns plain data into bytes and back, for temporary files and worker processes of the same program. It is no
/// stored format. A type takes part through an overload of `fields` that lists its members.
namespace v3d {

class Packer {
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

  template <class List>
  void put_items(const List& list) {
    using Item = typename List::value_type;
    if constexpr (std::is_trivially_copyable_v<Item>) {
      if (!list.empty()) bytes_.append(reinterpret_cast<const char*>(list.data()), list.size() * sizeof(Item));
    } else {
      for (const Item& item : list) put(item);
    }
  }

  std::string& bytes_;
};

class Unpacker {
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
  void copy_to(void* target, size_t size) {
    if (size > bytes_.size()) throw std::runtime_error("a temporary record is cut short");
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

  template <class List>
  void take_items(List& list) {
    if constexpr (std::is_trivially_copyable_v<typename List::value_type>) {
      copy_to(list.data(), list.size() * sizeof(list[0]));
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

void fields(auto& io, Remark& r) { io(r.topic, r.details); }
void fields(auto& io, Ref& r) { io(r.index, r.id); }
void fields(auto& io, Place& p) { io(p.object, p.primitive, p.geometry, p.solid, p.shell, p.face, p.ring); }
void fields(auto& io, Borrowed& b) { io(b.link, b.target, b.namespaces); }
void fields(auto& io, PrimitiveVerdict::Member& m) { io(m.id, m.shells, m.faces, m.vertices); }

void fields(auto& io, Error& e) {
  io(e.code, e.place, e.other, e.location, e.measured, e.tolerance, e.outline, e.lod, e.cause, e.other_feature,
     e.offset, e.line);
}

void fields(auto& io, PrimitiveVerdict& p) {
  io(p.type, p.id, p.object, p.position, p.lod, p.shells, p.faces, p.vertices, p.errors, p.not_reached, p.solids);
}

void fields(auto& io, Verdict& v) {
  io(v.id, v.type, v.file, v.box, v.north_first, v.in_degrees, v.errors, v.primitives, v.not_validated, v.extents,
     v.borrowed, v.drawing);
}

}  // namespace v3d
