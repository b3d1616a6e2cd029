#include "geometry/exact/predicates.h"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>

namespace v3d {
namespace {

using Offsets = std::array<Point2, 3>;

template <class Number>
Number circle_determinant(const Offsets& p) {
  const auto term = [](const Point2& lifted, const Point2& u, const Point2& v) -> Number {
    const auto times = [](int64_t x, int64_t y) -> Number { return static_cast<Number>(x) * static_cast<Number>(y); };
    return (times(lifted[0], lifted[0]) + times(lifted[1], lifted[1])) * (times(u[0], v[1]) - times(u[1], v[0]));
  };
  return term(p[0], p[1], p[2]) + term(p[1], p[2], p[0]) + term(p[2], p[0], p[1]);
}

int circle_side(const Offsets& p) {
  int64_t reach = 0;
  for (const Point2& point : p) reach = std::max({reach, std::abs(point[0]), std::abs(point[1])});
  // The terms total at most 12 reach^4, and each carries fewer than eight roundings.
  const auto rough = circle_determinant<double>(p);
  const double square = static_cast<double>(reach) * static_cast<double>(reach);
  if (std::abs(rough) > square * square * 0x1p-46) return sign(rough);
  if (reach < int64_t{1} << 30) return sign(circle_determinant<Int128>(p));
  return circle_determinant<boost::multiprecision::int256_t>(p).sign();
}

}  // namespace

bool in_circle(const Point2& a, const Point2& b, const Point2& c, const Point2& d) {
  REQUIRE(orientation(a, b, c) > 0);
  const auto from_d = [&](const Point2& p) { return Point2{p[0] - d[0], p[1] - d[1]}; };
  if (const int side = circle_side({from_d(a), from_d(b), from_d(c)}); side != 0) return side > 0;
  // No three points of a circle are on a line, so lifting the last point decides.
  const Point2 last = std::max({a, b, c, d});
  if (last == d) return false;
  return orientation(last == a ? d : a, last == b ? d : b, last == c ? d : c) > 0;
}

}  // namespace v3d
