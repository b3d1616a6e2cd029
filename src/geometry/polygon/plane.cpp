#include "geometry/polygon/plane.h"

#include <algorithm>
#include <bit>
#include <optional>

#include "geometry/exact/principal_axes.h"

namespace v3d {
namespace {

/// The axis along which to view points that lie exactly in a plane, which is then their least-squares plane.
std::optional<int> exact_view(std::span<const Point> points) {
  const Point& a = points[0];
  const auto b = std::ranges::find_if(points, [&](const Point& p) { return !is_same(p, a); });
  Normal normal{};
  auto rest = b == points.end() ? b : b + 1;
  while (rest != points.end() && is_zero(normal)) normal = normal_of(a, *b, *rest++);
  if (std::any_of(rest, points.end(), [&](const Point& p) { return sign_of_dot(normal, p - a) != 0; })) return {};
  return dominant_axis(normal);
}

/// Coordinates from the corner of the points' box, on the coarsest decimal grid that holds them.
class LocalGrid {
 public:
  explicit LocalGrid(std::span<const Point> points) : low_(points[0]) {
    Point high = low_;
    for (const Point& p : points) {
      for (int axis = 0; axis < 3; ++axis) {
        low_[axis] = std::min(low_[axis], p[axis]);
        high[axis] = std::max(high[axis], p[axis]);
      }
    }
    const auto fits_coarser = [&](const Point& p) {
      return std::ranges::all_of((*this)(p), [](int64_t c) { return c % 10 == 0; });
    };
    while (std::ranges::all_of(points, fits_coarser)) step_ *= 10;
    extent_ = std::ranges::max((*this)(high));
  }

  Point operator()(const Point& p) const {
    const Point d = p - low_;
    return step_ == 1 ? d : Point{d[0] / step_, d[1] / step_, d[2] / step_};
  }
  [[nodiscard]] int64_t step() const { return step_; }
  [[nodiscard]] int64_t extent() const { return extent_; }

 private:
  Point low_;
  int64_t step_ = 1;
  int64_t extent_ = 0;
};

struct LeastSquaresFit {
  Vec3 centre;
  Vec3 normal;
};

/// The sums are exact, so the order of the points cannot change the rounding.
LeastSquaresFit least_squares(std::span<const Point> points, const LocalGrid& local) {
  const auto count = static_cast<double>(points.size());
  Normal total{};
  for (const Point& p : points) {
    const Point q = local(p);
    total = total + Normal{q[0], q[1], q[2]};
  }
  const Vec3 centre = to_vec(total) * (1 / count);
  const Point pivot = nearest_point(centre);
  std::array<Normal, 3> products{};
  for (const Point& p : points) {
    const Point d = local(p) - pivot;
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j <= i; ++j) products[i][j] += Int128{d[i]} * d[j];
    }
  }
  const Vec3 drift = to_vec(total - Normal{pivot[0], pivot[1], pivot[2]} * static_cast<Int128>(points.size()));
  Moments covariance{};
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j <= i; ++j) covariance[i][j] = approximate(products[i][j]) - drift[i] * drift[j] / count;
  }
  return {centre, principal_axes(covariance)[0]};
}

/// Two perpendicular directions in the plane, as whole vectors that fit 32 bits and are so short that images stay below
/// 2^51.
std::array<Point, 2> plane_axes(Vec3 normal, int64_t extent) {
  const int axis = dominant_axis(normal);
  if (normal[axis] < 0) normal = normal * -1.0;
  Vec3 helper{};
  helper[previous(axis)] = 1;
  const Vec3 u = unit(cross(helper, normal));
  const int bits = std::min(30, 50 - static_cast<int>(std::bit_width(static_cast<uint64_t>(extent))));
  const auto scale = static_cast<double>(int64_t{1} << bits);
  return {nearest_point(u * scale), nearest_point(cross(normal, u) * scale)};
}

}  // namespace

FittedPlane fit_plane(std::span<const Point> points) {
  REQUIRE(!points.empty());
  if (const auto axis = exact_view(points)) return {.exact_view = static_cast<int8_t>(*axis)};
  const LocalGrid local(points);
  const LeastSquaresFit fit = least_squares(points, local);
  FittedPlane result{.farthest = CornerIndex(0)};
  const auto axes = plane_axes(fit.normal, local.extent());
  for (int i = 0; i < 2; ++i) std::ranges::copy(axes[i], result.axes[i].begin());
  for (size_t i = 0; i < points.size(); ++i) {
    const double distance = std::abs(dot(fit.normal, to_vec(local(points[i])) - fit.centre));
    if (distance <= result.distance) continue;
    result.distance = distance;
    result.farthest = CornerIndex(i);
  }
  // A point exactly one tolerance away is not "further", however the fit rounds. Nor is any distance here zero.
  const double rounding = std::min(static_cast<double>(local.extent()) * 0x1p-46, result.distance / 2);
  result.distance = (result.distance - rounding) * static_cast<double>(local.step());
  return result;
}

void project(std::span<const Point> points, const FittedPlane& plane, std::span<Point2> images) {
  REQUIRE(images.size() == points.size());
  if (plane.is_exact()) {
    for (size_t i = 0; i < points.size(); ++i) images[i] = without_axis(points[i], plane.exact_view);
    return;
  }
  const LocalGrid local(points);
  const auto& [u, v] = plane.axes;
  for (size_t i = 0; i < points.size(); ++i) {
    const Point p = local(points[i]);
    images[i] = {u[0] * p[0] + u[1] * p[1] + u[2] * p[2], v[0] * p[0] + v[1] * p[1] + v[2] * p[2]};
  }
}

}  // namespace v3d
