#include "rewrite/gml/coordinates.h"

#include <algorithm>

namespace v3d::gml {
namespace {

bool holds_numbers(const XmlNode& node) { return node.kind >= GmlKind::pos && node.kind <= GmlKind::coord; }

char separator_of(const XmlNode& list, std::string_view attribute, char usual) {
  const std::string_view given = attribute_in(list.open, attribute);
  return given.size() == 1 ? given[0] : usual;
}

}  // namespace

Spelling::Spelling(XmlNodes& nodes, const XmlNode& ring) {
  nodes.unfold(ring);
  const auto is_plain = [](const XmlNode* child) { return holds_numbers(*child) || child->kind == GmlKind::remark; };
  if (ring.kind != GmlKind::linear_ring || !std::ranges::all_of(ring.children, is_plain)) return;
  for (const XmlNode* child : ring.children) {
    if (!holds_numbers(*child)) continue;
    if (model_ == nullptr && child->kind == GmlKind::coordinates) {
      within_ = separator_of(*child, "cs", ',');
      between_ = separator_of(*child, "ts", ' ');
      point_ = separator_of(*child, "decimal", '.');
    }
    if (model_ == nullptr) model_ = child;
    for_each_node(*child, [&](const XmlNode& list) {
      if (list.children.empty()) read(list);
    });
  }
}

void Spelling::read(const XmlNode& list) {
  const std::string text = list.text();
  const auto is_of_number = [&](char c) {
    return (c >= '0' && c <= '9') || c == point_ || c == '+' || c == '-' || c == 'e' || c == 'E';
  };
  const auto first_from = [&](size_t at, const auto& is_meant) -> size_t {
    return std::ranges::find_if(text.begin() + static_cast<std::ptrdiff_t>(at), text.end(), is_meant) - text.begin();
  };
  const bool sets_manner = &list == model_ && text.find('&') == std::string::npos;
  size_t end = 0;
  for (size_t at = 0, count = 0; (at = first_from(end, is_of_number)) < text.size(); ++count) {
    if (sets_manner && count < 4 && count != 2)
      (count == 0 ? before_ : count == 1 ? within_ : between_) = text.substr(end, at - end);
    end = first_from(at, std::not_fn(is_of_number));
    std::string word = text.substr(at, end - at);
    std::ranges::replace(word, point_, '.');
    const bool is_plain = word.find_first_of("eE") == std::string::npos && word.find('.') != std::string::npos;
    const size_t decimals = is_plain ? word.size() - 1 - word.find('.') : 0;
    decimals_ = numbers_.empty() ? decimals : std::min(decimals_, decimals);
    numbers_.push_back(shortest(parse_decimal(word).value_or(Decimal{})));
  }
  if (sets_manner && end > 0) after_ = text.substr(end);
}

bool Spelling::states(const PieceRing& corners) const {
  if (numbers_.size() != 3 * (corners.size() + 1)) return false;
  for (size_t i = 0; i < numbers_.size(); ++i) {
    if (numbers_[i] != shortest(corners[i / 3 % corners.size()].numbers[i % 3])) return false;
  }
  return true;
}

std::string Spelling::text_of(Decimal number) const {
  std::string text = spelled(number);
  if (text.find('e') != std::string::npos) return text;
  if (decimals_ > 0 && text.find('.') == std::string::npos) text += '.';
  const size_t point = text.find('.');
  if (point == std::string::npos) return text;
  text.resize(std::max(text.size(), point + 1 + decimals_), '0');
  text[point] = point_;
  return text;
}

std::string Spelling::text_of(const Coordinates& point) const {
  return text_of(point[0]) + within_ + text_of(point[1]) + within_ + text_of(point[2]);
}

void Spelling::write(XmlNodes& nodes, XmlNode& ring, const PieceRing& corners) const {
  ring.remove_if([](const XmlNode& child) { return child.kind != GmlKind::remark; });
  const bool has_one_list = !is_known() || model_->kind == GmlKind::pos_list || model_->kind == GmlKind::coordinates;
  std::string text = before_;
  for (size_t i = 0; i <= corners.size(); ++i) {
    const Coordinates& point = corners[i % corners.size()].numbers;
    if (has_one_list) {
      (text += text_of(point)) += i < corners.size() ? between_ : after_;
      continue;
    }
    XmlNode& one = nodes.deep_copy(*model_);
    ring.append(one);
    if (one.children.empty()) nodes.set_text(one, before_ + text_of(point) + after_);
    for (size_t axis = 0; axis < std::min(one.children.size(), point.size()); ++axis)
      nodes.set_text(*one.children[axis], text_of(point[axis]));
  }
  if (!has_one_list) return;
  const bool is_its_own = is_known() && model_->parent == ring.was;
  XmlNode& list = is_its_own ? *model_->live : is_known() ? nodes.shallow_copy(*model_) : nodes.make(ring, "posList");
  if (!is_known()) nodes.set(list, "srsDimension", "3");
  if (!attribute_in(list.open, "count").empty()) nodes.set(list, "count", std::to_string(corners.size() + 1));
  nodes.set_text(list, std::move(text));
  ring.append(list);
}

}  // namespace v3d::gml
