// Compiles only while each released aggregate has exactly these members, in this order. Users'
// structured bindings and initialisers depend on both.
#include "knaphull/knaphull.hpp"
#include "knaphull/paper.hpp"
#include "knaphull/verifier.hpp"

namespace knaphull::released {

BestSoFar rebuilt(const BestSoFar& given) {
  const auto& [value, point, bound] = given;
  return {.value = value, .point = point, .bound = bound};
}

Facets rebuilt(const Facets& given) {
  const auto& [equations, inequalities, hull, rays, lines] = given;
  return {.equations = equations,
          .inequalities = inequalities,
          .hull = hull,
          .rays = rays,
          .lines = lines};
}

Generators rebuilt(const Generators& given) {
  const auto& [vertices, rays, lines, verified, statistics] = given;
  return {.vertices = vertices,
          .rays = rays,
          .lines = lines,
          .verified = verified,
          .statistics = statistics};
}

Hull rebuilt(const Hull& given) {
  const auto& [vertices, verified, statistics] = given;
  return {.vertices = vertices, .verified = verified, .statistics = statistics};
}

Optimum rebuilt(const Optimum& given) {
  const auto& [feasible, value, point, verified, convexity_assumed, statistics] = given;
  return {.feasible = feasible,
          .value = value,
          .point = point,
          .verified = verified,
          .convexity_assumed = convexity_assumed,
          .statistics = statistics};
}

Progress rebuilt(const Progress& given) {
  const auto& [stage, done, total] = given;
  return {.stage = stage, .done = done, .total = total};
}

Options rebuilt(const Options& given) {
  const auto& [certificate, verify, method, epsilon, arithmetic, threads, stop, time_limit,
               progress, checkpoint, on_best] = given;
  return {.certificate = certificate,
          .verify = verify,
          .method = method,
          .epsilon = epsilon,
          .arithmetic = arithmetic,
          .threads = threads,
          .stop = stop,
          .time_limit = time_limit,
          .progress = progress,
          .checkpoint = checkpoint,
          .on_best = on_best};
}

Statistics rebuilt(const Statistics& given) {
  const auto& [boxes, candidates, rejected, epsilon] = given;
  return {.boxes = boxes, .candidates = candidates, .rejected = rejected, .epsilon = epsilon};
}

VertexBound rebuilt(const VertexBound& given) {
  const auto& [name, value, note] = given;
  return {.name = name, .value = value, .note = note};
}

Constraint rebuilt(const Constraint& given) {
  const auto& [coefficients, relation, rhs] = given;
  return {.coefficients = coefficients, .relation = relation, .rhs = rhs};
}

Congruence rebuilt(const Congruence& given) {
  const auto& [coefficients, rhs, modulus] = given;
  return {.coefficients = coefficients, .rhs = rhs, .modulus = modulus};
}

Polyhedron rebuilt(const Polyhedron& given) {
  const auto& [points, rays, lines] = given;
  return {.points = points, .rays = rays, .lines = lines};
}

LinearObjective rebuilt(const LinearObjective& given) {
  const auto& [coefficients, constant] = given;
  return {.coefficients = coefficients, .constant = constant};
}

Problem rebuilt(const Problem& given) {
  const auto& [lower, upper, constraints, congruences, polyhedron] = given;
  return {.lower = lower,
          .upper = upper,
          .constraints = constraints,
          .congruences = congruences,
          .polyhedron = polyhedron};
}

TableLayout rebuilt(const TableLayout& given) {
  const auto& [weight, profit, name, upper, ignored, has_header] = given;
  return {.weight = weight,
          .profit = profit,
          .name = name,
          .upper = upper,
          .ignored = ignored,
          .has_header = has_header};
}

ReadOptions rebuilt(const ReadOptions& given) {
  const auto& [format, capacity, all_integer, encoding, decimal_mark, binary, upper, instance,
               table] = given;
  return {.format = format,
          .capacity = capacity,
          .all_integer = all_integer,
          .encoding = encoding,
          .decimal_mark = decimal_mark,
          .binary = binary,
          .upper = upper,
          .instance = instance,
          .table = table};
}

ProblemFile rebuilt(const ProblemFile& given) {
  const auto& [problem, names, objective, sense, notes] = given;
  return {
      .problem = problem, .names = names, .objective = objective, .sense = sense, .notes = notes};
}

certs::Limits rebuilt(const certs::Limits& given) {
  const auto& [rows, digits, depth, sweep_nodes, cells, coordinates, words, growth] = given;
  return {.rows = rows,
          .digits = digits,
          .depth = depth,
          .sweep_nodes = sweep_nodes,
          .cells = cells,
          .coordinates = coordinates,
          .words = words,
          .growth = growth};
}

certs::Settings rebuilt(const certs::Settings& given) {
  const auto& [limits, parallel_for, poll] = given;
  return {.limits = limits, .parallel_for = parallel_for, .poll = poll};
}

certs::Proved rebuilt(const certs::Proved& given) {
  const auto& [problem, statement, result] = given;
  return {.problem = problem, .statement = statement, .result = result};
}

}  // namespace knaphull::released
