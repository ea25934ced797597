// knaphull._core: the library in terms of plain lists and tuples. _core.pyi gives the types.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cerrno>
#include <fstream>
#include <future>
#include <mutex>
#include <system_error>
#include <thread>
#include <tuple>

#include "files/read/flags.hpp"
#include "foundation/model/relation.hpp"
#include "foundation/proof/text.hpp"
#include "front/python/integer_caster.hpp"
#include "knaphull/errors.hpp"
#include "knaphull/verifier.hpp"
#include "questions/choice/names.hpp"
#include "questions/choice/solve.hpp"
#include "running/checkpoint/whole_file.hpp"
#include "running/units/threads.hpp"

namespace knaphull::python {

namespace {

namespace py = pybind11;

using Bounds = std::vector<std::optional<Integer>>;
using Row = std::tuple<Point, std::string, Integer>;
using Rows = std::tuple<Bounds, Bounds, std::vector<Row>>;
using Fraction = std::pair<Integer, Integer>;
// The coefficients, and last the constant.
using Affine = std::vector<Fraction>;

Relation to_relation(const std::string& symbol) {
  if (const auto relation = detail::relation_of_symbol(symbol)) return *relation;
  throw InputError("relation: expected <=|=|>=, not '" + symbol + "'");
}

Problem to_problem(const Rows& rows) {
  Problem problem{.lower = std::get<0>(rows), .upper = std::get<1>(rows), .constraints = {}};
  for (const auto& [coefficients, relation, rhs] : std::get<2>(rows)) {
    problem.constraints.push_back({coefficients, to_relation(relation), rhs});
  }
  return problem;
}

std::vector<Row> to_rows(const std::vector<Constraint>& constraints) {
  std::vector<Row> rows;
  rows.reserve(constraints.size());
  for (const auto& [coefficients, relation, rhs] : constraints) {
    rows.emplace_back(coefficients, detail::relation_symbol(relation), rhs);
  }
  return rows;
}

Fraction to_fraction(const Rational& value) { return {value.numerator(), value.denominator()}; }

std::optional<Rational> to_rational(const std::optional<Fraction>& fraction) {
  if (!fraction) return std::nullopt;
  return Rational(fraction->first, fraction->second);
}

// Runs `task` on a new thread without the GIL. The calling thread wakes now and then to run
// Python's signal handlers and `tick`. If one of them raises, the task is stopped.
template <typename Task>
auto run_in_background(Task task, const std::function<void()>& tick = nullptr) {
  std::packaged_task<decltype(task(std::stop_token()))(std::stop_token)> packaged(std::move(task));
  auto result = packaged.get_future();
  std::jthread thread(std::move(packaged));
  std::exception_ptr raised;
  while (true) {
    // Not a guard object: at exit, Python ends daemon threads by unwinding out of this call.
    PyThreadState* const state = PyEval_SaveThread();
    const auto status = result.wait_for(std::chrono::milliseconds(50));
    PyEval_RestoreThread(state);
    if (status == std::future_status::ready) break;
    try {
      if (!raised && PyErr_CheckSignals() != 0) throw py::error_already_set();
      if (!raised && tick) tick();
    } catch (const py::error_already_set&) {
      raised = std::current_exception();
      thread.request_stop();
    }
  }
  if (raised) std::rethrow_exception(raised);
  return result.get();
}

Options to_options(const py::dict& settings) {
  Options options;
  options.verify = settings["verify"].cast<bool>();
  options.method = detail::choose<Method>("method", detail::method_names,
                                          settings["method"].cast<std::string>());
  options.epsilon = to_rational(settings["epsilon"].cast<std::optional<Fraction>>());
  options.arithmetic = detail::choose<Arithmetic>("arithmetic", detail::arithmetic_names,
                                                  settings["arithmetic"].cast<std::string>());
  options.threads = settings["threads"].cast<unsigned>();
  if (const auto seconds = settings["time_limit"].cast<std::optional<double>>()) {
    options.time_limit = std::chrono::duration<double>(*seconds);
  }
  options.checkpoint = settings["checkpoint"].cast<std::string>();
  return options;
}

// Calls `solve(options, cross_check)` as the settings say. Python code runs on the calling thread.
template <typename Solve>
auto compute(const py::dict& settings, Solve solve) {
  Options options = to_options(settings);
  const bool cross_check = settings["cross_check"].cast<bool>();
  const auto path = settings["certificate"].cast<std::string>();
  const py::object callback = settings["progress"];

  std::mutex mutex;
  std::optional<std::tuple<std::string, std::size_t, std::size_t>> news;
  options.progress = [&](const Progress& progress) {
    const std::scoped_lock lock(mutex);
    news.emplace(progress.stage, progress.done, progress.total);
  };
  const auto tick = [&] {
    std::unique_lock lock(mutex);
    const auto latest = std::exchange(news, std::nullopt);
    lock.unlock();
    if (latest && !callback.is_none()) std::apply(callback, *latest);
  };
  const auto task = [&](std::stop_token stop) {
    std::optional<detail::WholeFile> certificate;
    if (!path.empty()) options.certificate = &certificate.emplace(path).stream();
    options.stop = std::move(stop);
    auto result = solve(options, cross_check);
    if (certificate) {
      certificate->make_durable();
      certificate->publish();
    }
    return result;
  };
  return run_in_background(task, tick);
}

std::vector<Point> list_vertices(const Rows& rows, const py::dict& settings) {
  return compute(settings, [&](const Options& options, bool cross_check) {
    return detail::solve_vertices(to_problem(rows), options, cross_check).vertices;
  });
}

std::vector<Row> list_facets(const Rows& rows, const py::dict& settings) {
  return compute(settings, [&](const Options& options, bool cross_check) {
    Facets facets = detail::solve_facets(to_problem(rows), options, cross_check);
    facets.equations.insert(facets.equations.end(), facets.inequalities.begin(),
                            facets.inequalities.end());
    return to_rows(facets.equations);
  });
}

detail::Objective to_objective(const std::variant<std::string, Affine>& objective) {
  if (const auto* text = std::get_if<std::string>(&objective)) return Expression(*text);
  LinearObjective linear;
  for (const auto& [numerator, denominator] : std::get<Affine>(objective)) {
    linear.coefficients.emplace_back(numerator, denominator);
  }
  linear.constant = linear.coefficients.back();
  linear.coefficients.pop_back();
  return linear;
}

std::optional<std::pair<Fraction, Point>> optimize(
    const Rows& rows, const std::variant<std::string, Affine>& objective, bool is_maximum,
    const py::dict& settings) {
  const Optimum optimum = compute(settings, [&](const Options& options, bool cross_check) {
    return detail::solve_optimum(to_problem(rows), to_objective(objective),
                                 is_maximum ? detail::Goal::maximum : detail::Goal::minimum,
                                 options, cross_check);
  });
  if (!optimum.feasible) return std::nullopt;
  return std::pair(to_fraction(optimum.value), optimum.point);
}

Rows make_knapsack(const Point& weights, const Integer& capacity) {
  const Problem problem = knapsack(weights, capacity);
  return {problem.lower, problem.upper, to_rows(problem.constraints)};
}

ReadOptions to_read_options(const py::dict& settings) {
  const auto text = [&](const char* key) { return settings[key].cast<std::string>(); };
  ReadOptions options{
      .capacity = to_rational(settings["capacity"].cast<std::optional<Fraction>>()),
      .all_integer = settings["all_integer"].cast<bool>(),
      .encoding = text("encoding"),
      .binary = settings["binary"].cast<bool>(),
      .upper = settings["upper"].cast<std::optional<Integer>>(),
      .instance = settings["instance"].cast<std::optional<std::size_t>>(),
      .table = {.weight = text("weight_column"),
                .profit = text("profit_column"),
                .name = text("name_column"),
                .upper = text("upper_column"),
                .ignored = settings["ignore_columns"].cast<std::vector<std::string>>(),
                .has_header = settings["header"].cast<bool>()}};
  if (!settings["format"].is_none()) options.format = detail::format_from_flag(text("format"));
  if (!settings["decimal_mark"].is_none()) {
    options.decimal_mark = detail::choose<DecimalMark>("decimal_mark", detail::decimal_mark_names,
                                                       text("decimal_mark"));
  }
  return options;
}

py::tuple read(const std::string& path, const py::dict& settings) {
  const ReadOptions options = to_read_options(settings);
  const ProblemFile file = [&] {
    const py::gil_scoped_release unlocked;
    return read_problem(path, options);
  }();
  Affine objective;
  if (file.objective) {
    for (const Rational& entry : file.objective->coefficients) {
      objective.push_back(to_fraction(entry));
    }
    objective.push_back(to_fraction(file.objective->constant));
  }
  const Problem& problem = file.problem;
  return py::make_tuple(Rows(problem.lower, problem.upper, to_rows(problem.constraints)),
                        file.names, objective, file.notes);
}

std::pair<std::string, std::string> check(const std::string& path,
                                          const std::optional<Rows>& rows) {
  return run_in_background([&](const std::stop_token& stop) {
    std::ifstream file(path, std::ios::binary);
    file.peek();
    if (file.fail()) {
      throw IoError("cannot read " + path + ": " + std::generic_category().message(errno));
    }
    certs::Settings settings;
    settings.parallel_for = detail::parallel_for;
    settings.poll = [&] {
      if (stop.stop_requested()) throw Interrupted("interrupted");
    };
    const certs::Proved proved = certs::verify(file, settings);
    if (rows && proved.problem != detail::rows_text(to_problem(*rows))) {
      throw CheckFailed(path + ": the certificate is for another problem");
    }
    return std::pair(proved.statement, proved.result);
  });
}

void raise_as(const char* name, const std::exception& error) {
  // A message may quote bytes of a file that are no UTF-8.
  const py::object message = py::bytes(error.what()).attr("decode")("utf-8", "replace");
  PyErr_SetObject(py::module_::import("knaphull._errors").attr(name).ptr(), message.ptr());
}

void translate(std::exception_ptr exception) {
  try {
    std::rethrow_exception(std::move(exception));
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const IoError& error) {
    raise_as("IoError", error);
  } catch (const LimitReached& error) {
    raise_as("LimitReached", error);
  } catch (const CheckFailed& error) {
    raise_as("CheckFailed", error);
  } catch (const certs::Rejected& error) {
    raise_as("CheckFailed", error);
  }
}

}  // namespace

}  // namespace knaphull::python

PYBIND11_MODULE(_core, core) {
  namespace python = knaphull::python;
  pybind11::register_local_exception_translator(python::translate);
  core.attr("version") = KNAPHULL_VERSION;
  core.def("knapsack", python::make_knapsack);
  core.def("read", python::read);
  core.def("vertices", python::list_vertices);
  core.def("facets", python::list_facets);
  core.def("optimize", python::optimize);
  core.def("check", python::check);
}
