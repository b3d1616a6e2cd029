#pragma once

#include <compare>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "model/require.h"

namespace v3d {

/// A count, or a position in a list that no other could be mistaken for.
using Index = uint32_t;
constexpr Index no_index = std::numeric_limits<Index>::max();

/// The position of one kind of thing in its list. It converts to nothing by itself, so a vertex cannot be taken for
/// a point. Unless it is given a number it is none, and false.
template <class Kind>
class Handle {
 public:
  constexpr Handle() = default;
  constexpr explicit Handle(size_t number) : number_(static_cast<Index>(number)) {}

  [[nodiscard]] constexpr Index number() const { return number_; }
  constexpr explicit operator Index() const { return number_; }
  constexpr explicit operator bool() const { return number_ != no_index; }

  constexpr Handle& operator++() {
    ++number_;
    return *this;
  }
  constexpr Handle operator+(Index steps) const { return Handle(number_ + steps); }
  constexpr Index operator-(Handle earlier) const { return number_ - earlier.number_; }
  constexpr auto operator<=>(const Handle&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is implicit

 private:
  Index number_ = no_index;
};

using PointIndex = Handle<struct PointKind>;      ///< a point of a feature, as the input gives it
using CornerIndex = Handle<struct CornerKind>;    ///< one place in a ring; several may be at one point
using RingIndex = Handle<struct RingKind>;        ///< among all the rings of a feature
using PolygonIndex = Handle<struct PolygonKind>;  ///< among all the polygons of a feature
using FaceIndex = Handle<struct FaceKind>;        ///< a polygon among those of its shell
using VertexIndex = Handle<struct VertexKind>;    ///< a point of a shell once it is snapped
using EdgeIndex = Handle<struct EdgeKind>;        ///< one face's side of a line between two vertices

/// A run of positions, which can be iterated over.
template <class I>
struct Range {
  I first{0};
  Index count = 0;

  struct Iterator {
    I at;
    I operator*() const { return at; }
    void operator++() { ++at; }
    bool operator==(const Iterator&) const = default;
  };
  [[nodiscard]] Iterator begin() const { return {first}; }
  [[nodiscard]] Iterator end() const { return {past()}; }
  [[nodiscard]] I past() const { return first + count; }
  [[nodiscard]] bool contains(I index) const { return index >= first && index < past(); }

  I operator[](Index step) const {
    REQUIRE(step < count);
    return first + step;
  }
};

/// A vector that takes only one kind of position.
template <class I, class T>
class List : public std::vector<T> {
  using Vector = std::vector<T>;

 public:
  using Vector::Vector;

  decltype(auto) operator[](I index) { return Vector::operator[](static_cast<Index>(index)); }
  decltype(auto) operator[](I index) const { return Vector::operator[](static_cast<Index>(index)); }
  std::span<const T> operator[](Range<I> range) const {
    return std::span<const T>(*this).subspan(static_cast<Index>(range.first), range.count);
  }

  /// Where the next item will be.
  [[nodiscard]] I past() const { return static_cast<I>(this->size()); }
  [[nodiscard]] Range<I> indices() const { return {I{0}, static_cast<Index>(this->size())}; }

  I add(T item) {
    const I index = past();
    this->push_back(std::move(item));
    return index;
  }
};

}  // namespace v3d
