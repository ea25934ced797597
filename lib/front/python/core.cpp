// knaphull._core: the library in terms of plain lists and tuples. _core.pyi gives the types.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <future>
#include <mutex>
#include <system_error>
#include <thread>
#include <tuple>

#include "files/audit/audit.hpp"
#include "files/draft/forms.hpp"
#include "files/plot/plot.hpp"
#include "files/read/flags.hpp"
#include "foundation/proof/text.hpp"
#include "front/python/integer_caster.hpp"
#include "front/python/plain.hpp"
#include "knaphull/errors.hpp"
#include "knaphull/paper.hpp"
#include "knaphull/verifier.hpp"
#include "questions/choice/names.hpp"
#include "questions/choice/solve.hpp"
#include "questions/shadow/as_hull.hpp"
#include "questions/shadow/prove_shadow.hpp"
#include "running/checkpoint/whole_file.hpp"
#include "running/units/threads.hpp"

namespace knaphull::python {

namespace {

namespace py = pybind11;

// The coefficients, and last the constant.
using Affine = Fractions;
using Names = std::vector<std::string>;
// The forms of a shadow, each with its label.
using Forms = std::vector<std::pair<Point, std::string>>;
// A file's name, or the points, the rays and the lines.
using Claimed = std::variant<std::string, std::array<std::vector<Fractions>, 3>>;
// The kind, the line, the point and the reason.
using PlainFault = std::tuple<std::string_view, std::size_t, Fractions, std::string>;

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

std::vector<Point> list_vertices(const PlainProblem& problem, const py::dict& settings) {
  return compute(settings, [&](const Options& options, bool cross_check) {
    return detail::solve_vertices(to_problem(problem), options, cross_check).vertices;
  });
}

void refuse_cross_check(bool cross_check, const std::string& function) {
  if (cross_check) throw InputError("cross_check does not apply to " + function + "()");
}

std::array<std::vector<Point>, 3> list_generators(const PlainProblem& problem,
                                                  const py::dict& settings) {
  return compute(settings, [&](const Options& options, bool cross_check) {
    refuse_cross_check(cross_check, "generators");
    Generators hull = generators(to_problem(problem), options);
    return std::array{std::move(hull.vertices), std::move(hull.rays), std::move(hull.lines)};
  });
}

std::vector<Row> all_rows(Facets facets) {
  facets.equations.insert(facets.equations.end(), facets.inequalities.begin(),
                          facets.inequalities.end());
  return to_rows(facets.equations);
}

std::vector<Row> list_facets(const PlainProblem& problem, const py::dict& settings) {
  return compute(settings, [&](const Options& options, bool cross_check) {
    return all_rows(detail::solve_facets(to_problem(problem), options, cross_check));
  });
}

Forms forms_of(const ProblemFile& file) {
  Forms forms;
  for (std::size_t k = 0; k < file.onto.size(); ++k) {
    forms.emplace_back(file.onto[k], file.onto_names[k]);
  }
  return forms;
}

ProblemFile to_file(const PlainProblem& problem, const Names& names, const Forms& forms) {
  ProblemFile file{to_problem(problem), names};
  for (const auto& [form, label] : forms) {
    file.onto.push_back(form);
    file.onto_names.push_back(label);
  }
  return file;
}

// The forms, and the warnings on them.
std::pair<Forms, Names> read_forms(std::size_t variables, const Names& names,
                                   const std::variant<std::string, std::vector<Fractions>>& onto) {
  ProblemFile file{{}, names};
  file.problem.lower.resize(variables);
  if (const auto* text = std::get_if<std::string>(&onto)) {
    detail::set_forms(file, detail::typed_text("onto", *text));
  } else {
    for (const Fractions& form : std::get<1>(onto)) {
      if (const auto cause = detail::add_form(file, to_rationals(form))) {
        throw InputError("onto: " + *cause);
      }
    }
  }
  return {forms_of(file), file.notes};
}

Projection to_projection(const ProblemFile& file, const std::optional<std::string>& pareto,
                         bool cross_check) {
  if (cross_check) throw InputError("cross_check does not apply to a shadow");
  return {file.onto, pareto ? detail::pareto_named("pareto", *pareto) : Pareto::none};
}

// The vertices, rays, lines and witnesses, and then the rows.
auto find_shadow(const PlainProblem& problem, const Forms& forms,
                 const std::optional<std::string>& pareto, const std::string& claim,
                 const py::dict& settings) {
  return compute(settings, [&](const Options& options, bool cross_check) {
    const ProblemFile file = to_file(problem, {}, forms);
    const Shadow found = detail::prove_shadow(
        file.problem, to_projection(file, pareto, cross_check),
        detail::choose<detail::ShadowClaim>("claim", "vertices|generators|facets", claim), options);
    return std::pair(std::array{found.vertices, found.rays, found.lines, found.witnesses},
                     all_rows(detail::facets_of(found)));
  });
}

Names objective_warnings(const std::string& text, const Names& names) {
  return Expression(text, names).warnings();
}

detail::Objective to_objective(const std::variant<std::string, Affine>& objective,
                               const Names& names) {
  if (const auto* text = std::get_if<std::string>(&objective)) return Expression(*text, names);
  LinearObjective linear{to_rationals(std::get<Affine>(objective))};
  linear.constant = linear.coefficients.back();
  linear.coefficients.pop_back();
  return linear;
}

std::optional<std::pair<Fraction, Point>> optimize(
    const PlainProblem& problem, const Names& names,
    const std::variant<std::string, Affine>& objective, bool is_maximum, const py::dict& settings) {
  std::optional<BestSoFar> best;
  const auto solve = [&](Options options, bool cross_check) {
    options.on_best = [&](const BestSoFar& latest) { best = latest; };
    return detail::solve_optimum(to_problem(problem), to_objective(objective, names),
                                 is_maximum ? detail::Goal::maximum : detail::Goal::minimum,
                                 options, cross_check);
  };
  // Python's own exceptions stop a search too, so the package adds this to whichever it gets.
  const auto leave_best = [&] {
    const auto plain = [](const std::optional<Rational>& value) {
      return value ? std::optional(to_fraction(*value)) : std::nullopt;
    };
    if (best)
      settings["best"] = py::make_tuple(plain(best->value), best->point, plain(best->bound));
  };
  Optimum optimum;
  try {
    optimum = compute(settings, solve);
  } catch (const Stopped&) {
    leave_best();
    throw;
  } catch (const py::error_already_set&) {
    leave_best();
    throw;
  }
  if (!optimum.feasible) return std::nullopt;
  return std::pair(to_fraction(optimum.value), optimum.point);
}

std::vector<detail::Claim> to_claims(const Claimed& claimed, const ProblemFile& file,
                                     std::vector<std::string>& notes) {
  if (const auto* path = std::get_if<std::string>(&claimed))
    return detail::read_claims(*path, file, notes);
  std::vector<detail::Claim> claims;
  using Kind = detail::GeneratorKind;
  for (const Kind kind : {Kind::point, Kind::ray, Kind::line}) {
    for (const Fractions& vector : std::get<1>(claimed).at(static_cast<std::size_t>(kind))) {
      claims.push_back({claims.size() + 1, to_rationals(vector), kind});
    }
  }
  return claims;
}

// The faults, and the notes on the claimed file.
auto audit(const PlainProblem& problem, const Names& names, const Forms& forms,
           const Claimed& claimed, const py::dict& settings) {
  return compute(settings, [&](const Options& options, bool cross_check) {
    const ProblemFile file = to_file(problem, names, forms);
    const ProblemFile space = forms.empty() ? file : detail::image_space(file);
    std::vector<std::string> notes;
    const std::vector<detail::Claim> claims = to_claims(claimed, space, notes);
    std::vector<detail::Fault> found;
    if (forms.empty()) {
      const Generators hull = detail::solve_hull(file.problem, options, cross_check);
      found = detail::audit(space, hull, claims, options.stop);
    } else {
      const Shadow image = detail::prove_shadow(file.problem, to_projection(file, {}, cross_check),
                                                detail::ShadowClaim::either, options);
      found = detail::audit_shadow(space, image, claims, options.stop);
    }
    std::vector<PlainFault> faults;
    faults.reserve(found.size());
    for (const auto& [kind, line, point, reason] : found) {
      faults.emplace_back(detail::fault_name(kind), line, to_fractions(point), reason);
    }
    return std::pair(std::move(faults), std::move(notes));
  });
}

auto list_bounds(const PlainProblem& problem, const py::dict& settings) {
  return compute(settings, [&](const Options& options, bool /*cross_check*/) {
    std::vector<std::tuple<std::string, std::optional<Integer>, std::string>> found;
    for (const auto& [name, value, note] : bounds(to_problem(problem), options)) {
      found.emplace_back(name, value, note);
    }
    return found;
  });
}

std::string plot(const PlainProblem& problem, const Names& names, const Forms& forms,
                 const std::optional<std::string>& pareto, const std::string& axes,
                 const py::dict& settings) {
  return compute(settings, [&](const Options& options, bool cross_check) {
    refuse_cross_check(cross_check, "plot");
    const auto scale = detail::choose<detail::Axes>("axes", detail::axes_names, axes);
    const ProblemFile file = to_file(problem, names, forms);
    if (forms.empty()) return detail::plot(file.problem, names, scale, options).svg;
    const Projection projection = to_projection(file, pareto, cross_check);
    return detail::plot(file.problem, projection, file.onto_names, scale, options).svg;
  });
}

PlainProblem make_knapsack(const Point& weights, const Integer& capacity) {
  return to_plain(knapsack(weights, capacity));
}

PlainProblem make_corner(std::size_t order, std::size_t rhs) {
  return to_plain(corner_polyhedron(order, rhs));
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
                .has_header = settings["header"].cast<bool>()},
      .onto = settings["onto"].cast<std::optional<std::string>>()};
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
  std::variant<Affine, std::string> objective;
  if (file.expression) objective = detail::Syntax::of(*file.expression).text;
  if (file.objective) {
    objective.emplace<Affine>(to_fractions(file.objective->coefficients))
        .push_back(to_fraction(file.objective->constant));
  }
  return py::make_tuple(to_plain(file.problem), file.names, objective, forms_of(file), file.notes);
}

std::pair<std::string, std::string> check(const std::string& path,
                                          const std::optional<PlainProblem>& problem) {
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
    if (problem && proved.problem != detail::rows_text(to_problem(*problem))) {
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
  core.def("corner_polyhedron", python::make_corner);
  core.def("read", python::read);
  core.def("vertices", python::list_vertices);
  core.def("generators", python::list_generators);
  core.def("facets", python::list_facets);
  core.def("forms", python::read_forms);
  core.def("shadow", python::find_shadow);
  core.def("objective_warnings", python::objective_warnings);
  core.def("optimize", python::optimize);
  core.def("audit", python::audit);
  core.def("bounds", python::list_bounds);
  core.def("plot", python::plot);
  core.def("check", python::check);
}
