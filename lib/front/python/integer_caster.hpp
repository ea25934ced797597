// Python's integers as knaphull::Integer. Python refuses to convert long ones to or from decimal
// text, so they are taken apart in binary.
#pragma once

#include <pybind11/pybind11.h>

#include <cstdint>

#include "foundation/number/arithmetic.hpp"

template <>
struct pybind11::detail::type_caster<knaphull::Integer> {
  PYBIND11_TYPE_CASTER(knaphull::Integer, const_name("int"));

  bool load(handle source, bool /*convert*/) {
    if (!isinstance<int_>(source)) return false;
    value = from_python(source);
    return true;
  }

  static handle cast(const knaphull::Integer& source, return_value_policy, handle /*parent*/) {
    return to_python(source).release();
  }

 private:
  static knaphull::Integer from_python(handle number) {
    int overflow = 0;
    const std::int64_t word = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
    if (overflow == 0) return word;
    const auto half = number.attr("bit_length")().cast<std::int64_t>() / 2;
    const object high = number >> int_(half);
    return knaphull::detail::shifted(from_python(high), half) +
           from_python(number - (high << int_(half)));
  }

  static object to_python(const knaphull::Integer& number) {
    if (const auto word = number.to_int64()) return int_(*word);
    const auto half = static_cast<std::int64_t>(number.bit_length() / 2);
    const knaphull::Integer high = knaphull::detail::shifted(number, -half);
    return (to_python(high) << int_(half)) +
           to_python(number - knaphull::detail::shifted(high, half));
  }
};
