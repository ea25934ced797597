#include "support/generators.hpp"

#include <algorithm>
#include <cstdint>
#include <ostream>
#include <utility>

#include "support/polytope.hpp"
#include "support/shrink.hpp"

namespace knaphull {

void showValue(const Problem& problem, std::ostream& out) { out << test::to_json(problem); }

}  // namespace knaphull

namespace knaphull::test {
namespace {

constexpr int max_points_in_box = 30'000;

Integer power_of_ten(int exponent) { return pow(Integer(10), static_cast<unsigned>(exponent)); }

bool is_small_knapsack(const Problem& problem) {
  if (!is_knapsack(problem)) return false;
  // A simplex fills 1/n! of its box.
  const Constraint& row = problem.constraints.front();
  Integer points = 1;
  Integer limit = max_points_in_box / 6;
  for (std::size_t i = 0; i < row.coefficients.size(); ++i) {
    points *= floor_div(row.rhs, row.coefficients[i]) + 1;
    limit *= std::min<std::size_t>(i + 1, 4);
  }
  return points <= limit;
}

// How large the numbers of a random polytope are.
struct Scale {
  Integer coefficient;
  Integer radius;
};

// Rows and bounds are drawn around a centre, so that most problems are feasible.
class PolytopeMaker {
 public:
  PolytopeMaker(Dice& dice, int variables, Scale scale) : dice_(dice), scale_(std::move(scale)) {
    for (int i = 0; i < variables; ++i) centre_.push_back(around_zero(scale_.radius));
  }

  Problem make() && {
    for (const Integer& middle : centre_) add_bounds(middle);
    const bool fenced = !dice_.one_in(3);
    for (std::size_t i = 0; fenced && i < centre_.size(); ++i) fence(i);
    for (int rows = dice_.between(0, fenced ? 3 : 6); rows > 0; --rows) add_cut();
    return std::move(problem_);
  }

 private:
  Integer around_zero(const Integer& radius) { return dice_.up_to(2 * radius) - radius; }

  void add_bounds(const Integer& middle) {
    const Integer reach = dice_.one_in(12) ? 0 : scale_.radius;
    auto& lower = problem_.lower.emplace_back();
    auto& upper = problem_.upper.emplace_back();
    if (!dice_.one_in(4)) {
      lower = middle.sign() >= 0 && dice_.one_in(2) ? 0 : middle - dice_.up_to(reach);
    }
    if (!dice_.one_in(3)) upper = middle + dice_.up_to(reach);
  }

  std::vector<Integer> direction(std::size_t length) {
    std::vector<Integer> coefficients(centre_.size());
    const int factor = dice_.one_in(8) ? dice_.between(2, 4) : 1;
    for (std::size_t i = 0; i < length; ++i) {
      if (!dice_.one_in(6)) coefficients[i] = factor * around_zero(scale_.coefficient);
    }
    return coefficients;
  }

  // Adds a row that the centre meets with the given slack.
  void add_row(std::vector<Integer> coefficients, Relation relation, const Integer& slack) {
    Integer rhs = relation == Relation::at_least ? -slack : slack;
    for (std::size_t i = 0; i < centre_.size(); ++i) rhs.add_product(coefficients[i], centre_[i]);
    problem_.constraints.push_back({std::move(coefficients), relation, std::move(rhs)});
  }

  // Replaces each missing bound of a variable by a row in it and the variables before it.
  void fence(std::size_t i) {
    for (const Relation side : {Relation::at_least, Relation::at_most}) {
      if (side == Relation::at_least ? problem_.lower[i] : problem_.upper[i]) continue;
      std::vector<Integer> coefficients = direction(i);
      coefficients[i] = 1 + dice_.up_to(scale_.coefficient);
      const Integer slack = dice_.up_to(coefficients[i] * scale_.radius);
      add_row(std::move(coefficients), side, slack);
    }
  }

  void add_cut() {
    const std::vector<Integer> coefficients = direction(centre_.size());
    const Integer reach = scale_.coefficient * scale_.radius;
    const int kind = dice_.between(1, 12);
    if (kind == 1) {
      add_row(coefficients, Relation::equal, dice_.one_in(3) ? around_zero(3) : 0);
    } else if (kind == 2) {
      add_row(coefficients, Relation::at_least, dice_.between(0, 2));
      add_row(coefficients, Relation::at_most, dice_.between(-1, 2));
    } else {
      const Integer slack = kind == 3 ? -dice_.up_to(reach) : dice_.up_to(reach);
      add_row(coefficients, dice_.one_in(2) ? Relation::at_most : Relation::at_least, slack);
    }
  }

  Dice& dice_;
  Scale scale_;
  Point centre_;
  Problem problem_;
};

// The larger of two throws, since low dimensions are soon exhausted.
int dimension(Dice& dice, int low, int high) {
  const int first = dice.between(low, high);
  return std::max(first, dice.between(low, high));
}

std::string json_value(const Integer& number) { return number.to_string(); }

std::string json_value(const std::optional<Integer>& bound) {
  return bound ? bound->to_string() : "null";
}

std::string json_value(const Rational& number) { return '"' + number.to_string() + '"'; }

std::string json_value(const Constraint& constraint);
template <class T>
std::string json_list(const std::vector<T>& values);

template <class T>
std::string json_value(const std::vector<T>& values) {
  return json_list(values);
}

std::string json_value(const Congruence& congruence) {
  return R"({"coefficients": )" + json_list(congruence.coefficients) +
         R"(, "relation": "=", "rhs": )" + json_value(congruence.rhs) + R"(, "modulus": )" +
         json_value(congruence.modulus) + "}";
}

template <class T>
std::string json_list(const std::vector<T>& values) {
  std::string text;
  for (const T& value : values) text += (text.empty() ? "" : ", ") + json_value(value);
  return "[" + text + "]";
}

std::string json_value(const Constraint& constraint) {
  const char* relation = constraint.relation == Relation::at_most ? "<="
                         : constraint.relation == Relation::equal ? "="
                                                                  : ">=";
  return R"({"coefficients": )" + json_list(constraint.coefficients) + R"(, "relation": ")" +
         relation + R"(", "rhs": )" + json_value(constraint.rhs) + "}";
}

}  // namespace

int Dice::between(int low, int high) {
  return low + static_cast<int>(random_.next() % static_cast<std::uint64_t>(high - low + 1));
}

Integer Dice::up_to(const Integer& high) {
  // The spare bits make the bias of the remainder negligible.
  mpz_class bits;
  for (std::size_t length = 0; length < high.bit_length() + 16; length += 64) {
    bits = (bits << 64) + random_.next();
  }
  return from_gmp(mpz_class(bits % (to_gmp(high) + 1)));
}

Integer Dice::with_digits(int digits) {
  const Integer least = power_of_ten(digits - 1);
  return least + up_to(9 * least - 1);
}

rc::Gen<Problem> family(std::function<Problem(Dice&)> make, ProblemPredicate belongs) {
  return [make = std::move(make), belongs = std::move(belongs)](const rc::Random& random, int) {
    Dice dice(random);
    Problem problem = make(dice);
    while (!belongs(problem)) problem = make(dice);
    return rc::shrinkable::shrinkRecur(std::move(problem), [belongs](const Problem& failed) {
      return rc::seq::filter(rc::seq::fromContainer(simpler_problems(failed)), belongs);
    });
  };
}

rc::Gen<Problem> small_knapsack(int max_items) {
  const auto make = [max_items](Dice& dice) {
    const int heaviest = 1 << dice.between(1, 9);
    const int factor = dice.one_in(8) ? dice.between(2, 6) : 1;
    std::vector<Integer> weights(static_cast<std::size_t>(dimension(dice, 1, max_items)));
    for (Integer& weight : weights) weight = factor * dice.between(1, heaviest);
    const int fits = 1 << dice.between(0, 5);
    return knapsack(std::move(weights), dice.between(0, factor * heaviest * fits));
  };
  return family(make, is_small_knapsack);
}

rc::Gen<Problem> large_knapsack(int max_items, int max_digits) {
  const auto make = [max_items, max_digits](Dice& dice) {
    const int digits = dice.between(std::min(5, max_digits), max_digits);
    const int typical = dice.between(1, std::max(1, digits - 2));
    std::vector<Integer> weights(static_cast<std::size_t>(dimension(dice, 2, max_items)));
    for (Integer& weight : weights) {
      weight = dice.with_digits(dice.one_in(5) ? dice.between(1, digits) : typical);
    }
    return knapsack(std::move(weights), dice.with_digits(digits));
  };
  return family(make, is_knapsack);
}

rc::Gen<Problem> small_polytope(int max_variables) {
  const auto make = [max_variables](Dice& dice) {
    const int variables = dimension(dice, 1, max_variables);
    const Scale scale{1 << dice.between(0, 5), dice.between(1, 1 + 24 / variables)};
    return PolytopeMaker(dice, variables, scale).make();
  };
  return family(make, is_small);
}

rc::Gen<Problem> large_polytope(int max_variables, int max_digits) {
  const auto make = [max_variables, max_digits](Dice& dice) {
    const Scale scale{power_of_ten(dice.between(1, max_digits)),
                      power_of_ten(dice.between(1, max_digits))};
    return PolytopeMaker(dice, dimension(dice, 2, max_variables), scale).make();
  };
  return family(make, is_bounded);
}

bool is_knapsack(const Problem& problem) {
  if (problem.constraints.size() != 1) return false;
  const Constraint& row = problem.constraints.front();
  return row.rhs.sign() >= 0 &&
         std::ranges::all_of(row.coefficients, [](const Integer& a) { return a.sign() > 0; }) &&
         problem == knapsack(row.coefficients, row.rhs);
}

bool has_ordered_bounds(const Problem& problem) {
  for (std::size_t i = 0; i < problem.lower.size(); ++i) {
    if (problem.lower[i] && problem.upper[i] && *problem.lower[i] > *problem.upper[i]) return false;
  }
  return true;
}

bool is_bounded(const Problem& problem) {
  return has_ordered_bounds(problem) && ranges(problem).kind != Ranges::Kind::unbounded;
}

bool is_small(const Problem& problem) {
  if (!has_ordered_bounds(problem)) return false;
  const Ranges box = ranges(problem);
  mpz_class points = 1;
  for (std::size_t i = 0; i < box.lower.size(); ++i) {
    points *= std::max<mpz_class>(1, box.upper[i] - box.lower[i] + 1);
  }
  return box.kind != Ranges::Kind::unbounded && points <= max_points_in_box;
}

std::string to_json(const Problem& problem) {
  if (is_knapsack(problem)) {
    const Constraint& row = problem.constraints.front();
    return R"({"weights": )" + json_list(row.coefficients) + R"(, "capacity": )" +
           json_value(row.rhs) + "}";
  }
  std::string rows = json_list(problem.constraints);
  for (const Congruence& congruence : problem.congruences) {
    rows.insert(rows.size() - 1, (rows == "[]" ? "" : ", ") + json_value(congruence));
  }
  std::string text = R"({"constraints": )" + rows;
  if (const auto& given = problem.polyhedron) {
    text += R"(, "points": )" + json_list(given->points) + R"(, "rays": )" +
            json_list(given->rays) + R"(, "lines": )" + json_list(given->lines);
  }
  return text + R"(, "lower": )" + json_list(problem.lower) + R"(, "upper": )" +
         json_list(problem.upper) + "}";
}

}  // namespace knaphull::test
