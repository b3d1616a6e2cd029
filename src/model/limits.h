#pragma once

#include <cstddef>
#include <cstdint>

/// What an input may ask of the validator. docs/inputs.md lists these for users.
namespace v3d::limits {

/// Levels of XML elements, of JSON values, and of links that lead to links.
constexpr size_t nesting = 256;

/// Elements and points that links may add to a feature: this many, or `link_ratio` for each byte parsed for it.
constexpr size_t link_expansion = 2'000'000;
constexpr size_t link_ratio = 4;

/// An archive may inflate to this many bytes, or to `inflation_ratio` times its size.
constexpr uint64_t inflation_allowance = uint64_t{64} << 20;
constexpr uint64_t inflation_ratio = 250;

/// Pairs of solids in one feature whose boxes meet.
constexpr size_t meeting_boxes = 20'000'000;

/// Errors of one code in one primitive, past which a search that grows with the square of its parts stops.
constexpr size_t errors_of_a_code = 1000;

/// Uses of a mesh in a glTF scene, times its materials and feature ids.
constexpr size_t gltf_pieces = 5'000'000;

/// Archives within archives.
constexpr int archive_nesting = 3;

/// Coordinates are below 10 to this power.
constexpr int coordinate_power = 13;

/// A feature too wide for a grid of billionths gets a coarser one, down to this many decimals.
constexpr int coarsest_rounding = 6;

}  // namespace v3d::limits
