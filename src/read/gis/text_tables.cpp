#include "read/gis/text_tables.h"

namespace v3d {

void TypeGuess::add(TableColumn::Type type) {
  using Type = TableColumn::Type;
  const auto is_number = [](Type one) { return one == Type::integer || one == Type::real; };
  type_ = !type_ || *type_ == type ? type : is_number(*type_) && is_number(type) ? Type::real : Type::text;
}

void TypeGuess::add_text(std::string_view value) {
  using Type = TableColumn::Type;
  if (type_ == Type::text) return;
  const std::string_view digits = value.substr(value.starts_with('-') ? 1 : 0);
  if (digits.starts_with('+') || (digits.size() > 1 && digits[0] == '0' && digits[1] != '.')) return add(Type::text);
  if (parse_integer(value)) return add(Type::integer);
  add(value.find('.') != std::string_view::npos && parse_decimal(value) ? Type::real : Type::text);
}

}  // namespace v3d
