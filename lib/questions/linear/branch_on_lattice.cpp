// Lenstra's method. Once every row's range is nearly as narrow as the relaxation allows, the box
// has the shape of the polytope, up to a factor that depends only on the number of rows. A basis
// that is reduced for the box then gives a form that takes few values, unless the polytope is so
// wide that it holds lattice points. In that case only its best slice is searched at first.
#include <algorithm>
#include <utility>
#include <vector>

#include "foundation/number/arithmetic.hpp"
#include "geometry/lattice/sweeper.hpp"
#include "questions/linear/strategies.hpp"
#include "questions/linear/transcript.hpp"
#include "questions/linear/tree.hpp"

namespace knaphull::detail {

namespace {

// A sweep's node costs about a thousandth of a branch. The verifier allows 100,000 by default.
constexpr std::size_t expected_sweep_nodes = 2'000;
constexpr std::size_t most_sweep_nodes = 20'000;
// A form of greater width shows that the polytope is likely to hold many points.
constexpr int widest_thin_form = 4;

class LatticeBranching final : public Strategy {
 public:
  explicit LatticeBranching(const Setting& setting) : setting_(setting), tree_(setting) {
    // One step is long with many rows, so it waits until the others have worked as much.
    const std::size_t n = std::min<std::size_t>(setting.task.rows.variables, 4096);
    const std::size_t m = std::min<std::size_t>(setting.task.rows.forms.size(), 4096);
    work_ = reduction_work(n) * n / 16 + (n + m) * std::min(n, m) * n * m / 2;
  }

  bool advance() override {
    if (visit()) return true;
    if (!tree_.next()) return false;
    node_ = std::move(postponed_.back());
    postponed_.pop_back();
    return true;
  }
  [[nodiscard]] std::size_t work() const override {
    // With many constraints each step takes many programs, and it seldom wins.
    return (4 * work_ + tree_.work()) *
           (1 + std::min<std::size_t>(setting_.task.rows.forms.size() / 8, 15));
  }

 private:
  struct Node {
    std::shared_ptr<const Lattice> lattice;
    /// A row that is to be fixed before another form is added, so that the rows stay few.
    std::optional<std::size_t> row;
  };

  [[nodiscard]] std::size_t reduction_work(std::size_t n) const {
    return n * n * (n + 16) * (setting_.environment.arithmetic == Arithmetic::exact ? 256 : 4);
  }

  bool visit() {
    if (!tree_.admit()) return false;
    if (node_.row && !tree_.is_fixed(*node_.row)) return fix_row(*node_.row);
    node_.row.reset();
    return fit_box() && reduce_and_sweep() && choose_row();
  }

  // Narrows a row to what the relaxation allows, unless that gains less than `least_gain`.
  bool narrow(std::size_t row, const Integer& least_gain) {
    const std::size_t n = tree_.rows().variables;
    Form form = row < n ? Form{0, Point(n)} : tree_.rows().forms[row - n];
    if (row < n) form.coefficients[row] = 1;
    for (const int direction : {1, -1}) {
      LpResult result = tree_.relaxation().maximize(form.coefficients);
      if (result.status != LpResult::Status::optimal) return tree_.tighten(result.multipliers);
      const Integer& end = direction > 0 ? tree_.box().high[row] : tree_.box().low[row];
      const Integer reach = floor_div(result.value, result.denominator);
      if ((end - form.constant) * direction - reach >= least_gain) {
        if (row >= n) result.multipliers[row - n] -= result.denominator * direction;
        if (!tree_.tighten(std::move(result.multipliers))) return false;
      }
      for (Integer& entry : form.coefficients) entry = -entry;
    }
    return true;
  }

  // Rounding one range may shrink the polytope, so this repeats until no range has halved.
  bool fit_box() {
    for (bool halved = true; halved;) {
      const Box before = tree_.box();
      halved = false;
      for (std::size_t r = 0; r < before.low.size(); ++r) {
        if (!tree_.is_fixed(r) && !narrow(r, shifted(tree_.width(r), -3) + 1)) return false;
      }
      for (std::size_t r = 0; r < before.low.size(); ++r) {
        halved = halved || 2 * tree_.width(r) < before.high[r] - before.low[r];
      }
    }
    return true;
  }

  bool reduce_and_sweep() {
    const Rows& rows = tree_.rows();
    work_ += reduction_work(rows.variables);
    const auto lattice = node_.lattice ? std::make_shared<Lattice>(*node_.lattice)
                                       : std::make_shared<Lattice>(rows, Lattice::Dual::keep);
    lattice->change_forms(rows);
    node_.lattice = lattice;
    Sweeper sweeper(rows, setting_.environment.arithmetic, setting_.environment.poll);
    if (!sweeper.looks_small(*lattice, tree_.box(), expected_sweep_nodes)) return true;
    work_ += expected_sweep_nodes * rows.size() / 4;
    if (!sweeper.sweep(*lattice, tree_.box(), most_sweep_nodes)) return true;
    for (std::size_t k = 0; k < sweeper.points(); ++k) {
      if (k % 4 == 0) setting_.environment.poll();
      const auto point = sweeper.point(k).first(rows.variables);
      setting_.incumbent.offer({point.begin(), point.end()});
    }
    if (setting_.transcript) setting_.transcript->sweep(sweeper.levels());
    return false;
  }

  // Takes the last coordinate of the reduced basis that is not one integer all over the polytope.
  bool choose_row() {
    LpResult least;
    for (std::size_t j = node_.lattice->dimension(); j-- > 0;) {
      const auto dual = node_.lattice->dual(j);
      Point form(dual.begin(), dual.end());
      const LpResult most = tree_.relaxation().maximize(form);
      if (most.status != LpResult::Status::optimal) return tree_.tighten(most.multipliers);
      for (Integer& entry : form) entry = -entry;
      least = tree_.relaxation().maximize(form);
      const Rational top(most.value, most.denominator);
      if (top.denominator() == 1 && top == Rational(-least.value, least.denominator)) continue;
      const Integer width =
          floor_div(most.value, most.denominator) + floor_div(least.value, least.denominator);
      if (!take_best_slice(width)) node_.row = row_no_wider(std::move(form), width);
      return true;
    }
    for (Integer& entry : least.point) entry = exact_div(entry, least.denominator);
    setting_.incumbent.offer(std::move(least.point));
    return false;
  }

  // A slice with 1/k of the target's range keeps at least 1/k of every width.
  bool take_best_slice(const Integer& width) {
    const auto target = setting_.task.target;
    if (setting_.transcript || width <= widest_thin_form || tree_.is_fixed(*target)) return false;
    const Integer kept = floor_div(2 * tree_.width(*target), width) + 1;
    split(*target, tree_.box().high[*target] - kept, Tree::Side::high);
    return true;
  }

  std::size_t row_no_wider(Point form, const Integer& width) {
    for (std::size_t i = 0; i < form.size(); ++i) {
      if (!tree_.is_fixed(i) && tree_.width(i) < width) return i;
    }
    return tree_.add_form(std::move(form));
  }

  // A search starts with the middle value, where the polytope is largest.
  bool fix_row(std::size_t row) {
    if (!narrow(row, 1)) return false;
    if (tree_.is_fixed(row)) return true;
    const Integer middle = shifted(tree_.box().low[row] + tree_.box().high[row], -1);
    split(row, middle, Tree::Side::low);
    if (!setting_.transcript && !tree_.is_fixed(row)) split(row, middle - 1, Tree::Side::high);
    return true;
  }

  void split(std::size_t row, const Integer& threshold, Tree::Side first) {
    tree_.split(row, threshold, first);
    postponed_.push_back(node_);
  }

  Setting setting_;
  Tree tree_;
  Node node_;
  std::vector<Node> postponed_;
  std::size_t work_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> branch_on_lattice(const Setting& setting) {
  return std::make_unique<LatticeBranching>(setting);
}

}  // namespace knaphull::detail
