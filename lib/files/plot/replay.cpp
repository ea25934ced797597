#include "files/plot/replay.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "foundation/proof/tighten.hpp"
#include "questions/reduction/restate.hpp"

namespace knaphull::detail {

namespace {

// Removes and returns the text before the first `separator`, and any separators around it.
std::string_view take(std::string_view& text, char separator) {
  text.remove_prefix(std::min(text.find_first_not_of(separator), text.size()));
  const std::string_view piece = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(piece.size() + 1, text.size()));
  return piece;
}

std::size_t to_index(std::string_view token) { return std::stoul(std::string(token)) - 1; }

Point take_vector(std::string_view& fields, std::size_t length) {
  Point vector(length);
  std::size_t next = 0;
  for (auto token = take(fields, ' '); !token.empty() && token != "|"; token = take(fields, ' ')) {
    if (token.find(':') != std::string_view::npos) next = to_index(take(token, ':'));
    vector.at(next++) = Integer(token);
  }
  return vector;
}

// A box of the cover.
struct Node {
  Rows rows;
  std::vector<std::optional<Integer>> low = rows.lower;
  std::vector<std::optional<Integer>> high = rows.upper;
  // Under a `best` step, the boxes only show that its point is the best. They are not drawn.
  bool hidden = false;
};

class Replayer {
 public:
  explicit Replayer(Node root) : variables_(root.rows.variables), open_{std::move(root)} {}

  void follow(std::string_view keyword, std::string_view fields) {
    if (keyword == "reject")
      result_.rejected.emplace_back(take_vector(fields, variables_)).resize(2);
    if (open_.empty()) return;
    if (keyword == "split") return split(fields);
    if (keyword == "tighten") return narrow(fields);
    if (keyword == "form") return add_form(fields);
    if (keyword == "local") return drop_rows(fields);
    if (keyword == "cut") return cut(fields);
    if (keyword == "best") return best(fields);
    if (keyword == "empty") return close(CoverLeaf::Kind::empty);
    if (keyword == "mirror" || keyword == "under") return close(CoverLeaf::Kind::excluded);
    if (keyword == "sweep" || keyword == "corners") return close(CoverLeaf::Kind::searched);
    if (keyword != "unit" && keyword != "level" && keyword != "axis" && keyword != "skip" &&
        keyword != "point") {
      throw std::logic_error("the plot does not know the step " + std::string(keyword));
    }
  }

  CoverReplay result() && { return std::move(result_); }

 private:
  void record(CoverLeaf::Kind kind) {
    const Node& node = open_.back();
    Box box;
    for (std::size_t i = 0; i < 2; ++i) {
      if (node.hidden || !node.low[i] || !node.high[i] || *node.low[i] > *node.high[i]) return;
      box.low.push_back(*node.low[i]);
      box.high.push_back(*node.high[i]);
    }
    result_.leaves.push_back({kind, std::move(box)});
  }

  void close(CoverLeaf::Kind kind) {
    record(kind);
    open_.pop_back();
  }

  void split(std::string_view fields) {
    const std::size_t row = to_index(take(fields, ' '));
    const Integer threshold(take(fields, ' '));
    Node lower_part = open_.back();
    lower_part.high.at(row) = threshold;
    open_.back().low.at(row) = threshold + 1;
    open_.push_back(std::move(lower_part));
  }

  void narrow(std::string_view fields) {
    Node& node = open_.back();
    tighten(Identity(node.rows, take_vector(fields, node.rows.forms.size())), node.low, node.high);
  }

  void add_form(std::string_view fields) {
    Node& node = open_.back();
    Point coefficients = take_vector(fields, variables_);
    Integer low;
    Integer high;
    for (std::size_t i = 0; i < variables_; ++i) {
      const bool rises = coefficients[i].sign() > 0;
      low.add_product(coefficients[i], *(rises ? node.low : node.high)[i]);
      high.add_product(coefficients[i], *(rises ? node.high : node.low)[i]);
    }
    node.rows.add({0, std::move(coefficients)}, std::nullopt, std::nullopt);
    node.low.emplace_back(std::move(low));
    node.high.emplace_back(std::move(high));
  }

  void drop_rows(std::string_view fields) {
    Node& node = open_.back();
    const Point low = take_vector(fields, variables_);
    const Point high = take_vector(fields, variables_);
    Node local{Rows(Problem{{low.begin(), low.end()}, {high.begin(), high.end()}, {}})};
    std::copy_n(node.low.begin(), variables_, local.low.begin());
    std::copy_n(node.high.begin(), variables_, local.high.begin());
    for (auto token = take(fields, ' '); !token.empty(); token = take(fields, ' ')) {
      const std::size_t r = to_index(token);
      local.rows.add(node.rows.forms.at(r - variables_), node.rows.lower[r], node.rows.upper[r]);
      local.low.push_back(node.low[r]);
      local.high.push_back(node.high[r]);
    }
    node = std::move(local);
  }

  void cut(std::string_view fields) {
    Node& node = open_.back();
    const Point ahead = node.rows.values(take_vector(fields, variables_));
    const Point here = node.rows.values(Point(variables_));
    for (std::size_t r = 0; r < node.rows.size(); ++r) {
      const Integer change = abs(ahead[r] - here[r]);
      const auto& lower = node.rows.lower[r];
      const auto& upper = node.rows.upper[r];
      if (lower && *node.low[r] < *lower + change) {
        node.high[r] = std::min(*node.high[r], *lower + change - 1);
      } else if (upper && *node.high[r] > *upper - change) {
        node.low[r] = std::max(*node.low[r], *upper - change + 1);
      }
    }
  }

  void best(std::string_view fields) {
    Node& node = open_.back();
    const std::size_t row = to_index(take(fields, '|'));
    const Integer value = node.rows.values(take_vector(fields, variables_)).at(row);
    if (value == *node.low[row]) return close(CoverLeaf::Kind::searched);
    record(CoverLeaf::Kind::searched);
    node.high[row] = value - 1;
    node.hidden = true;
  }

  // The two that are drawn, and a quotient for each congruence.
  std::size_t variables_;
  // The current box is last, after the postponed ones.
  std::vector<Node> open_;
  CoverReplay result_;
};

}  // namespace

CoverReplay replay(const Problem& problem, std::string_view certificate) {
  std::vector<Constraint> planes;
  std::optional<std::string_view> reach;
  bool has_lines = false;
  for (std::string_view keyword; !certificate.empty() && keyword != "claim";) {
    std::string_view line = take(certificate, '\n');
    keyword = take(line, ' ');
    if (keyword == "equation" || keyword == "facet") {
      Integer rhs = take_vector(line, 1).front();
      planes.push_back({take_vector(line, 2),
                        keyword == "facet" ? Relation::at_most : Relation::equal, std::move(rhs)});
    }
    if (keyword == "reach") reach = line;
    has_lines = has_lines || keyword == "line";
  }
  if (has_lines) return {{}, {}, std::move(planes)};

  Node root{restated_rows(problem, planes)};
  if (reach) {
    std::ranges::move(take_vector(*reach, root.rows.variables), root.low.begin());
    std::ranges::move(take_vector(*reach, root.rows.variables), root.high.begin());
  }
  Replayer replayer(std::move(root));
  while (!certificate.empty()) {
    std::string_view line = take(certificate, '\n');
    const std::string_view keyword = take(line, ' ');
    replayer.follow(keyword, line);
  }
  CoverReplay result = std::move(replayer).result();
  result.planes = std::move(planes);
  return result;
}

}  // namespace knaphull::detail
