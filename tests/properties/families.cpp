#include "properties/families.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

namespace knaphull::test {
namespace {

template <class Make>
std::vector<Integer> list_of(int length, Make make) {
  std::vector<Integer> list(static_cast<std::size_t>(length));
  for (Integer& entry : list) entry = make();
  return list;
}

Integer any_length(Dice& dice, int max_digits) {
  return dice.with_digits(dice.between(1, max_digits));
}

Integer signed_up_to(Dice& dice, const Integer& radius) { return dice.up_to(2 * radius) - radius; }

// A capacity that holds the first item up to `10^digits` times.
Problem with_room(Dice& dice, std::vector<Integer> weights, int digits) {
  Integer capacity = dice.up_to(weights.front() * any_length(dice, digits));
  return knapsack(std::move(weights), std::move(capacity));
}

Problem uneven_weights(Dice& dice, int items) {
  std::vector<Integer> weights = list_of(items, [&] { return any_length(dice, 3); });
  weights.front() = any_length(dice, 25);
  return with_room(dice, std::move(weights), 3);
}

Problem nearly_equal_weights(Dice& dice, int items) {
  const Integer base = any_length(dice, 20);
  return with_room(dice, list_of(items, [&] { return base + dice.between(0, 9); }), 22);
}

// Aardal and Lenstra's hard knapsacks have this form.
Problem nearly_multiples(Dice& dice, int items) {
  const Integer base = 10 + any_length(dice, 12);
  const auto weight = [&] { return base * dice.between(1, 9) + signed_up_to(dice, 5); };
  return with_room(dice, list_of(items, weight), 13);
}

Problem common_factors(Dice& dice, int items) {
  const std::vector<Integer> factors = list_of(4, [&] { return any_length(dice, 3); });
  const auto weight = [&] {
    Integer product = 1;
    for (const Integer& factor : factors) product *= dice.one_in(3) ? 1 : factor;
    return product;
  };
  return with_room(dice, list_of(items, weight), 8);
}

// Where 32-bit words, a double's mantissa, FLINT's small form, words, double words and a double's
// exponent run out.
Problem word_edges(Dice& dice, int items) {
  constexpr std::array<unsigned, 13> edges = {31,  32,  53,  62,   63,   64,  126,
                                              127, 128, 512, 1023, 1024, 1100};
  const Integer edge = pow(Integer(2), edges.at(static_cast<std::size_t>(dice.between(0, 12))));
  const auto near_edge = [&] {
    const Integer multiple = edge * (dice.one_in(2) ? 1 : dice.between(1, 20));
    return floor_div(multiple, dice.one_in(2) ? 1 : dice.between(1, 20)) + signed_up_to(dice, 2);
  };
  const auto weight = [&] { return dice.one_in(2) ? near_edge() : any_length(dice, 2); };
  std::vector<Integer> weights = list_of(items, weight);
  return knapsack(std::move(weights), near_edge());
}

Problem medium_knapsack(Dice& dice, int items) {
  const int digits = dice.between(2, 4);
  return with_room(dice, list_of(items, [&] { return dice.with_digits(digits); }), 6);
}

Problem equation(Dice& dice, int items) {
  Problem problem = medium_knapsack(dice, items + 1);
  problem.constraints.front().relation = Relation::equal;
  return problem;
}

Problem thin_strip(Dice& dice, int items) {
  Problem problem = medium_knapsack(dice, items);
  Constraint floor = problem.constraints.front();
  floor.relation = Relation::at_least;
  floor.rhs -= any_length(dice, 2);
  problem.constraints.push_back(std::move(floor));
  return problem;
}

Problem upper_bounds(Dice& dice, int items) {
  Problem problem = medium_knapsack(dice, items);
  Constraint& row = problem.constraints.front();
  if (dice.one_in(3)) row.relation = Relation::at_least;
  for (std::size_t i = 0; i < problem.upper.size(); ++i) {
    problem.upper[i] = dice.up_to(dice.one_in(4) ? 3 : ceil_div(row.rhs, row.coefficients[i]));
  }
  return problem;
}

// Free variables inside planes that are all about equally far from the origin.
Problem many_constraints(Dice& dice, int variables) {
  Problem problem;
  problem.lower.resize(static_cast<std::size_t>(variables));
  problem.upper = problem.lower;
  const Integer radius = any_length(dice, variables == 2 ? 6 : 1);
  for (int rows = dice.between(6, 16); rows > 0; --rows) {
    std::vector<Integer> normal = list_of(variables, [&] { return signed_up_to(dice, 12); });
    Integer rhs = dice.between(0, 9);
    for (const Integer& entry : normal) rhs += radius * (abs(entry) + 5);
    problem.constraints.push_back({std::move(normal), Relation::at_most, std::move(rhs)});
  }
  return problem;
}

// A polygon with so many sides that its boxes drop most of them. Some sides may share a corner.
Problem polygon(Dice& dice) {
  Problem problem;
  problem.lower.resize(2);
  problem.upper.resize(2);
  if (dice.one_in(3)) problem.lower[0] = -dice.between(0, 50);
  const Integer radius = 200 + any_length(dice, 5);
  const bool has_apex = dice.one_in(3);
  for (int rows = dice.between(25, 70); rows > 0; --rows) {
    const int a = dice.between(-40, 40);
    const int b = dice.between(-40, 40);
    const auto length = static_cast<int>(std::hypot(a, b));
    const Integer rhs = radius * (has_apex && b > std::abs(a) ? b : length) + dice.between(0, 9);
    problem.constraints.push_back({{a, b}, Relation::at_most, rhs});
  }
  return problem;
}

// `sum of a_i |x_i| <= b`, whose relaxation has many rows through each vertex.
Problem cross_polytope(Dice& dice, int variables) {
  const std::vector<Integer> weights = list_of(variables, [&] { return any_length(dice, 2); });
  const Integer radius = any_length(dice, 8);
  Problem problem;
  problem.lower.resize(weights.size());
  problem.upper = problem.lower;
  for (unsigned signs = 0; signs < 1U << weights.size(); ++signs) {
    std::vector<Integer> normal = weights;
    for (std::size_t i = 0; i < normal.size(); ++i) normal[i] *= (signs >> i) % 2 == 0 ? 1 : -1;
    problem.constraints.push_back({std::move(normal), Relation::at_most, radius});
  }
  return problem;
}

Problem zero_one(Dice& dice) {
  const int items = dice.between(2, 7);
  Problem problem;
  problem.lower.assign(static_cast<std::size_t>(items), Integer(0));
  problem.upper.assign(static_cast<std::size_t>(items), Integer(1));
  for (int rows = dice.between(1, 3); rows > 0; --rows) {
    const Integer heaviest = any_length(dice, dice.one_in(3) ? 45 : 2);
    Constraint& row = problem.constraints.emplace_back();
    row.coefficients = list_of(items, [&] { return dice.up_to(heaviest); });
    for (const Integer& weight : row.coefficients) row.rhs += dice.one_in(2) ? weight : 0;
    if (dice.one_in(3)) row.relation = dice.one_in(3) ? Relation::equal : Relation::at_least;
  }
  return problem;
}

}  // namespace

std::vector<Family> small_families() {
  return {{"knapsacks", small_knapsack(5)},
          {"polytopes", small_polytope(4)},
          {"0/1 problems", family(zero_one, is_small)}};
}

std::vector<Family> large_families(int max_variables) {
  const auto of = [max_variables](Problem (*make)(Dice&, int), const ProblemPredicate& belongs) {
    return family([=](Dice& dice) { return make(dice, dice.between(2, max_variables)); }, belongs);
  };
  return {{"knapsacks", large_knapsack(max_variables, 10)},
          {"two long items", large_knapsack(2, 45)},
          {"polytopes", large_polytope(max_variables, 4)},
          {"uneven weights", of(uneven_weights, is_knapsack)},
          {"nearly equal weights", of(nearly_equal_weights, is_knapsack)},
          {"nearly multiples", of(nearly_multiples, is_knapsack)},
          {"common factors", of(common_factors, is_knapsack)},
          {"word edges", of(word_edges, is_knapsack)},
          {"equations", of(equation, is_bounded)},
          {"thin strips", of(thin_strip, is_bounded)},
          {"upper bounds", of(upper_bounds, is_bounded)},
          {"cross-polytopes", of(cross_polytope, is_bounded)},
          {"polygons", family(polygon, is_bounded)},
          {"many constraints", of(many_constraints, is_bounded)}};
}

rc::Gen<Problem> many_items(int max_items, int max_capacity) {
  const auto make = [=](Dice& dice) {
    const int capacity = dice.between(max_capacity / 2, max_capacity);
    const auto weight = [&] { return dice.between(1, capacity + 2); };
    return knapsack(list_of(dice.between(max_items / 4 + 1, max_items), weight), capacity);
  };
  return family(make, is_knapsack);
}

rc::Gen<Problem> any_of(std::vector<Family> families) {
  return [families = std::move(families)](rc::Random random, int size) {
    const std::size_t choice = random.split().next() % families.size();
    return families[choice].problems(random, size);
  };
}

}  // namespace knaphull::test
