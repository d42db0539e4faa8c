#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

/// Small operations on lists that C++20 has no short form for. Only sources include this header, so that these common
/// names stay out of the programs that are built on takt.
namespace takt {

/// Whether some item, or its `member` if one is given, equals the value.
template <class Range, class Value, class Member = std::identity>
bool contains(const Range& range, const Value& value, Member member = {}) {
  return std::ranges::find(range, value, member) != std::ranges::end(range);
}

/// The place of the first such item, or the size of the range if there is none.
template <class Range, class Value, class Member = std::identity>
int index_of(const Range& range, const Value& value, Member member = {}) {
  return static_cast<int>(std::ranges::find(range, value, member) - std::ranges::begin(range));
}

template <class Item, class Range>
void append(std::vector<Item>& list, const Range& more) {
  list.insert(list.end(), std::ranges::begin(more), std::ranges::end(more));
}

template <class Item>
void sort_unique(std::vector<Item>& list) {
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

/// Erases the items whose flags are 0.
template <class Item>
void keep_only(std::vector<Item>& items, const std::vector<char>& kept) {
  std::vector<Item> left;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (kept[index] != 0) left.push_back(std::move(items[index]));
  }
  items = std::move(left);
}

/// The results of a function for each item, in order.
template <class Range, class Function>
auto mapped(const Range& range, const Function& function) {
  std::vector<std::decay_t<std::invoke_result_t<Function, std::ranges::range_reference_t<const Range>>>> results;
  results.reserve(std::size(range));
  for (const auto& item : range) results.push_back(std::invoke(function, item));
  return results;
}

/// The numbers from 0 up to, but not including, `count`.
inline std::vector<int> numbers_below(std::size_t count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

/// The same numbers in order of `key(number)`. Those with equal keys stay in their own order.
template <class Key>
std::vector<int> numbers_by(std::size_t count, const Key& key) {
  std::vector<int> numbers = numbers_below(count);
  std::ranges::stable_sort(numbers, {}, key);
  return numbers;
}

/// Those of the same numbers that pass a test.
template <class Test>
std::vector<int> numbers_where(std::size_t count, const Test& test) {
  std::vector<int> numbers = numbers_below(count);
  std::erase_if(numbers, [&](int number) { return !test(number); });
  return numbers;
}

}  // namespace takt
