// Random objectives, each as text and as a function that does not go through the parser.
#pragma once

#include <algorithm>
#include <string>

#include "support/brute_force.hpp"
#include "support/generators.hpp"

namespace knaphull::test {

struct Formula {
  std::string text;
  Objective value;
};

class FormulaMaker {
 public:
  FormulaMaker(Dice& dice, std::size_t variables) : dice_(dice), variables_(variables) {}

  /// Any curvature. Many of these are refused, and the rest are near the edge of the rules.
  Formula any(int depth) {
    if (depth == 0) return affine();
    const Formula a = any(dice_.between(0, depth - 1));
    switch (dice_.between(0, 6)) {
      case 0:
        return product(constant(-3, 3), a);
      case 1:
        return product(a, affine());
      case 2:
        return power(a, dice_.between(0, 4));
      case 3:
        return absolute(a);
      case 4:
        return extremum(dice_.one_in(2), a, any(depth - 1));
      default:
        return sum(a, any(depth - 1));
    }
  }

  /// Convex and non-negative everywhere, by the documented rules.
  Formula convex(int depth) {
    if (depth == 0) return dice_.one_in(2) ? absolute(affine()) : power(affine(), 2);
    const Formula a = convex(depth - 1);
    switch (dice_.between(0, 4)) {
      case 0:
        return product(a, constant(0, 3));
      case 1:
        return power(a, dice_.between(1, 3));
      case 2:
        return extremum(true, affine(), a);
      case 3:
        return absolute(product(constant(-3, -1), a));
      default:
        return sum(a, convex(depth - 1));
    }
  }

  /// A sum of squares, each written as a product, so that it needs the witness.
  Formula semidefinite() {
    Formula total = affine();
    for (int k = dice_.between(1, 4); k > 0; --k) {
      const Formula a = affine();
      total = sum(total, product(a, a));
    }
    return total;
  }

 private:
  Formula constant(int low, int high) {
    const Rational value(dice_.between(low, high), dice_.between(1, 3));
    return {"(" + value.to_string() + ")", [value](const Point&) { return Rational(value); }};
  }

  Formula affine() {
    Formula total = constant(-4, 4);
    for (int k = dice_.between(1, 2); k > 0; --k) {
      const int i = dice_.between(1, static_cast<int>(variables_));
      const Formula variable{"x" + std::to_string(i), [i](const Point& x) { return x[i - 1]; }};
      total = sum(total, product(constant(-3, 3), variable));
    }
    return total;
  }

  static Formula sum(const Formula& a, const Formula& b) {
    return {"(" + a.text + " + " + b.text + ")",
            [f = a.value, g = b.value](const Point& x) { return f(x) + g(x); }};
  }

  static Formula product(const Formula& a, const Formula& b) {
    return {a.text + "*" + b.text,
            [f = a.value, g = b.value](const Point& x) { return f(x) * g(x); }};
  }

  static Formula power(const Formula& a, int exponent) {
    return {"(" + a.text + ")^" + std::to_string(exponent),
            [f = a.value, exponent](const Point& x) {
              const Rational base = f(x);
              Rational result = 1;
              for (int k = 0; k < exponent; ++k) result *= base;
              return result;
            }};
  }

  static Formula absolute(const Formula& a) {
    return {"abs(" + a.text + ")", [f = a.value](const Point& x) { return abs(f(x)); }};
  }

  static Formula extremum(bool greatest, const Formula& a, const Formula& b) {
    return {(greatest ? "max(" : "min(") + a.text + ", " + b.text + ")",
            [f = a.value, g = b.value, greatest](const Point& x) -> Rational {
              return greatest ? std::max(f(x), g(x)) : std::min(f(x), g(x));
            }};
  }

  Dice& dice_;
  std::size_t variables_;
};

}  // namespace knaphull::test
