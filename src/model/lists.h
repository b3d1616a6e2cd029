#pragma once

#include <algorithm>
#include <functional>
#include <iterator>
#include <vector>

// sum_over() finds the sum of two points only if that is declared before it.
#include "model/point.h"

/// What the ranges of C++20 lack.
namespace v3d {

template <class T>
void append(std::vector<T>& list, std::vector<T> more) {
  std::ranges::move(more, std::back_inserter(list));
}

template <class T>
std::vector<T> concatenated(std::vector<T> list, std::vector<T> more) {
  append(list, std::move(more));
  return list;
}

/// Sorts a list, and drops what it has twice.
template <class T>
void sort_unique(std::vector<T>& list) {
  std::sort(list.begin(), list.end());
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

template <class T>
std::vector<T> as_set(std::vector<T> list) {
  sort_unique(list);
  return list;
}

/// The list of what a function gives for each item.
auto transformed(const auto& items, auto function) {
  std::vector<std::decay_t<decltype(std::invoke(function, *items.begin()))>> all;
  all.reserve(items.size());
  for (const auto& item : items) all.push_back(std::invoke(function, item));
  return all;
}

/// From the first item to the last, so that it is rounded alike on any machine.
auto sum_over(const auto& items, auto term) {
  std::decay_t<decltype(std::invoke(term, *items.begin()))> sum{};
  for (const auto& item : items) sum = sum + std::invoke(term, item);
  return sum;
}

}  // namespace v3d
