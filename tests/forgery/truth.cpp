#include "truth.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "cones.hpp"
#include "document.hpp"
#include "reference/judge.hpp"
#include "reference/reference.hpp"
#include "support/brute_force.hpp"
#include "support/polytope.hpp"

namespace knaphull::test {
namespace {

constexpr long most_points_in_box = 200'000;
/// Far more than the limits allow any number of a mutant.
constexpr unsigned far_bits = 4000;

mpz_class number(const std::string& token) { return mpz_class(token, 10); }

mpq_class ratio(const mpz_class& top, const mpz_class& bottom) { return mpq_class(top) / bottom; }

Vector vector_in(const Line& line, Span field, std::size_t length) {
  Vector vector(length);
  for (std::size_t i = field.begin; i < field.end; ++i) {
    const std::size_t colon = line[i].find(':');
    const bool dense = colon == std::string::npos;
    vector.at(dense ? i - field.begin : std::stoul(line[i].substr(0, colon)) - 1) =
        number(line[i].substr(colon + 1));
  }
  return vector;
}

Vector last_vector(const Line& line, std::size_t length) {
  return vector_in(line, fields(line).back(), length);
}

void add_generator(const Line& line, std::size_t n, std::optional<Polyhedron>& given) {
  if (!given) given.emplace();
  const Point vector = from_gmp(last_vector(line, n));
  if (line[0] != "given-point") {
    (line[0] == "given-ray" ? given->rays : given->lines).push_back(vector);
    return;
  }
  std::vector<Rational>& point = given->points.emplace_back();
  for (const Integer& entry : vector) point.emplace_back(entry, from_gmp(number(line[1])));
}

/// Bounds become constraints, so that the ranges come from linear programming and are tight.
Problem read_problem(const Document& document) {
  const std::size_t n = std::stoul(document[1][1]);
  Problem problem;
  problem.lower.resize(n);
  problem.upper.resize(n);
  for (const Line& line : document) {
    if (line[0] == "constraint") {
      const Relation relation = line[1] == "="    ? Relation::equal
                                : line[1] == "<=" ? Relation::at_most
                                                  : Relation::at_least;
      problem.constraints.push_back(
          {from_gmp(last_vector(line, n)), relation, from_gmp(number(line[2]))});
    }
    if (line[0] == "congruence") {
      problem.congruences.push_back(
          {from_gmp(last_vector(line, n)), from_gmp(number(line[1])), from_gmp(number(line[2]))});
    }
    if (line[0].starts_with("given-")) add_generator(line, n, problem.polyhedron);
    for (std::size_t i = 0; i < n && (line[0] == "lower" || line[0] == "upper"); ++i) {
      if (line[i + 1] == "*") continue;
      Point unit(n);
      unit[i] = 1;
      problem.constraints.push_back({unit,
                                     line[0] == "lower" ? Relation::at_least : Relation::at_most,
                                     from_gmp(number(line[i + 1]))});
    }
  }
  return problem;
}

std::optional<std::vector<Point>> all_points(const Problem& problem) {
  const Ranges box = ranges(problem);
  if (box.kind == Ranges::Kind::unbounded) return std::nullopt;
  mpz_class size = 1;
  for (std::size_t i = 0; box.kind == Ranges::Kind::bounded && i < box.lower.size(); ++i) {
    size *= box.upper[i] - box.lower[i] + 1;
  }
  if (size > most_points_in_box) return std::nullopt;
  return lattice_points(problem);
}

/// The value at `x / t` of the objective that the `objective` line and the terms spell.
mpq_class evaluate(const Document& document, const Vector& x, const mpz_class& t = 1) {
  std::vector<mpq_class> stack;
  for (const Line& line : document) {
    const std::string& term = line[0];
    if (term == "affine" || (term == "objective" && line.size() > 2)) {
      stack.push_back(
          ratio(number(line[2]) * t + dot(last_vector(line, x.size()), x), number(line[1]) * t));
    } else if (term == "quadratic") {
      stack.emplace_back(0);
    } else if (term == "monomial") {
      stack.back() +=
          ratio(number(line[1]) * x[std::stoul(line[2]) - 1] * x[std::stoul(line[3]) - 1], t * t);
    } else if (term == "scale") {
      stack.back() *= ratio(number(line[1]), number(line[2]));
    } else if (term == "abs") {
      stack.back() = abs(stack.back());
    } else if (term == "power") {
      for (mpz_ptr part : {stack.back().get_num_mpz_t(), stack.back().get_den_mpz_t()}) {
        mpz_pow_ui(part, part, std::stoul(line[1]));
      }
    } else if (term == "sum" || term == "max" || term == "min") {
      for (std::size_t left = std::stoul(line[1]); left > 1; --left) {
        const mpq_class b = stack.back();
        stack.pop_back();
        mpq_class& a = stack.back();
        a = term == "sum" ? mpq_class(a + b) : term == "max" ? std::max(a, b) : std::min(a, b);
      }
    }
  }
  return stack.at(0);
}

bool are_vertices(const std::vector<Point>& points, const Document& result) {
  Document expected;
  for (const Point& vertex : hull_vertices(points)) {
    Line& line = expected.emplace_back();
    for (const Integer& coordinate : vertex) line.push_back(coordinate.to_string());
  }
  return result == expected;
}

bool is_optimum(const Document& document, bool is_maximum, const std::vector<Point>& points,
                const Document& result) {
  if (result.at(0).at(0) == "infeasible") return points.empty();
  const Vector best = last_vector(result.at(1), result.at(1).size() - 1);
  if (std::ranges::count(points, from_gmp(best)) == 0) return false;
  const mpq_class value = evaluate(document, best);
  return result[0].at(1) == value.get_str() && std::ranges::all_of(points, [&](const Point& x) {
           const mpq_class other = evaluate(document, to_gmp(x));
           return is_maximum ? other <= value : other >= value;
         });
}

/// A flat hull's rows are not unique, so rows are compared by the sign of their slack at each
/// point.
bool are_facets(const std::vector<Point>& points, const Document& result) {
  const auto signs = [&](const Vector& normal, const mpz_class& bound, bool is_equation) {
    std::string pattern = is_equation ? "=" : "<";
    for (const Point& x : points) pattern += "-0+"[1 + sgn(bound - dot(normal, to_gmp(x)))];
    return pattern;
  };
  std::multiset<std::string> expected;
  for (const Constraint& row : hull_facets(points)) {
    expected.insert(
        signs(to_gmp(row.coefficients), to_gmp(row.rhs), row.relation == Relation::equal));
  }
  std::multiset<std::string> claimed;
  std::set<std::ptrdiff_t> leading;  // distinct leading variables make equations independent
  for (const Line& line : result) {
    const std::size_t n = line.size() - 2;
    const Vector normal = vector_in(line, {0, n}, n);
    claimed.insert(signs(normal, number(line.back()), line[n] == "="));
    const auto first = std::ranges::find_if(normal, [](const mpz_class& a) { return a != 0; });
    if (first == normal.end()) return false;
    if (line[n] == "=" && !leading.insert(first - normal.begin()).second) return false;
  }
  return claimed == expected;
}

Generators generators_in(const Document& result) {
  Generators claimed;
  for (const Line& line : result) {
    auto& list = line[0] == "ray"    ? claimed.rays
                 : line[0] == "line" ? claimed.lines
                                     : claimed.vertices;
    list.push_back(from_gmp(last_vector(line, line.size() - 1)));
  }
  return claimed;
}

std::vector<Constraint> rows_in(const Document& result) {
  std::vector<Constraint> rows;
  for (const Line& line : result) {
    const std::size_t n = line.size() - 2;
    rows.push_back({from_gmp(vector_in(line, {0, n}, n)),
                    line[n] == "=" ? Relation::equal : Relation::at_most,
                    from_gmp(number(line.back()))});
  }
  return rows;
}

/// The line of an objective that is a single affine function.
const Line* affine_objective(const Document& document) {
  const std::size_t at = find_line(document, "objective");
  if (document[at].size() > 2) return &document[at];
  return at + 2 == document.size() && document.back()[0] == "affine" ? &document.back() : nullptr;
}

/// For a problem with too many points to list: those that decide the claim, by isl's integer
/// programming. Nothing if that already refutes it.
std::optional<std::vector<Point>> deciding_points(const Document& document, const Problem& problem,
                                                  const std::string& claim,
                                                  const Document& result) {
  if (!has_point(problem)) return std::vector<Point>();
  const Line* objective = claim == "vertices" ? nullptr : affine_objective(document);
  if (objective == nullptr) {
    if (ranges(problem).kind == Ranges::Kind::unbounded) return std::nullopt;
    return reference_vertices(problem);
  }
  const std::size_t n = problem.lower.size();
  if (result.size() != 2 || number((*objective)[1]) <= 0) return std::nullopt;
  const Point best = from_gmp(last_vector(result[1], n));
  Halfspace costs{last_vector(*objective, n), 0};
  if (claim.ends_with("minimum")) costs = opposite(costs);
  if (!is_maximum_of(problem, from_gmp(costs.normal), best)) return std::nullopt;
  return std::vector<Point>(1, best);
}

/// For a problem with a point. A convex function that rises along a direction passes every bound.
bool is_convex_optimum(const Document& document, const Problem& problem, bool is_maximum,
                       const Document& result) {
  if (result.size() != 2) return false;
  const Vector best = last_vector(result[1], problem.lower.size());
  const mpq_class value = evaluate(document, best);
  if (!is_feasible(problem, from_gmp(best)) || result[0].at(1) != value.get_str()) return false;
  return std::ranges::all_of(reference_cone(problem), [&](Vector x) {
    const mpz_class t = x.back();
    x.pop_back();
    for (std::size_t i = 0; i < x.size() && t == 0; ++i) x[i] = best[i] + (x[i] << far_bits);
    const mpq_class other = evaluate(document, x, t == 0 ? 1 : t);
    return is_maximum ? other <= value : other >= value;
  });
}

bool is_shadow(const Document& document, const Cone& hull, const std::string& claim,
               Document result) {
  std::vector<Vector> forms;
  for (const Line& line : document) {
    if (line[0] == "form") forms.push_back(last_vector(line, std::stoul(document[1][1])));
  }
  const std::string& pareto = document[find_line(document, "onto")].at(2);
  const Cone shadow = shadow_of(hull, forms, pareto == "none" ? 0 : pareto == "max" ? -1 : 1);
  if (claim == "facets") return are_facets_of(shadow, rows_in(result));
  for (Line& line : result) {
    if (claim == "vertices") line.insert(line.begin(), "vertex");
  }
  return are_generators_of(shadow, generators_in(result));
}

Truth decide(const Document& document, const Document& result) {
  const std::string& claim = document[find_line(document, "claim")][1];
  const Problem problem = read_problem(document);
  const auto listed = all_points(problem);
  if (find_line(document, "onto") < document.size()) {
    const Cone hull = listed ? cone_of(*listed) : reference_cone(problem);
    if (!is_shadow(document, hull, claim, result)) return Truth::fails;
    return listed ? Truth::by_brute_force : Truth::by_isl;
  }
  if ((claim == "maximum" || claim == "minimum") && !listed &&
      affine_objective(document) == nullptr && has_point(problem)) {
    return is_convex_optimum(document, problem, claim == "maximum", result) ? Truth::by_isl
                                                                            : Truth::fails;
  }
  if (claim == "generators" || (claim == "facets" && !listed)) {
    const bool holds = claim == "facets" ? are_facets_of(problem, rows_in(result))
                                         : are_generators_of(problem, generators_in(result));
    return holds ? Truth::by_isl : Truth::fails;
  }
  const auto points = listed ? listed : deciding_points(document, problem, claim, result);
  if (!points) return Truth::fails;
  const bool holds = claim == "vertices" ? are_vertices(*points, result)
                     : claim == "facets"
                         ? are_facets(*points, result)
                         : is_optimum(document, claim.ends_with("maximum"), *points, result);
  if (!holds) return Truth::fails;
  return listed ? Truth::by_brute_force : Truth::by_isl;
}

}  // namespace

Truth Oracle::judge(const std::string& certificate, const std::string& result) {
  static const std::set<std::string> statement_keywords{"knaphull-certificate",
                                                        "variables",
                                                        "lower",
                                                        "upper",
                                                        "constraint",
                                                        "congruence",
                                                        "given-point",
                                                        "given-ray",
                                                        "given-line",
                                                        "claim",
                                                        "objective",
                                                        "affine",
                                                        "quadratic",
                                                        "monomial",
                                                        "scale",
                                                        "abs",
                                                        "power",
                                                        "sum",
                                                        "max",
                                                        "min"};
  Document statement = parse_document(certificate);
  const Document shadow = slice(statement, projection(statement));
  std::erase_if(statement, [](const Line& line) { return !statement_keywords.contains(line[0]); });
  statement.insert(statement.end(), shadow.begin(), shadow.end());
  const auto [entry, is_new] = known_.try_emplace(to_text(statement) + result);
  if (is_new) entry->second = decide(statement, parse_document(result));
  return entry->second;
}

}  // namespace knaphull::test
