// Divide a constraint `w . x <= b` by `d`, and round each quotient to an integer `q`. The
// remainders are bounded over the box, and the right side is rounded down: that is one `tighten` on
// `q . x`.
#include "questions/linear/cuts.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t most_divisors = 8;

struct Cut {
  Point quotients;
  Integer divisor;
  /// The square of how far the point is beyond it.
  Rational depth;
};

// `w . x <= b` at the relaxed point.
class Rounder {
 public:
  Rounder(const Tree& tree, std::size_t form, int sign, const LpResult& relaxed)
      : box_(tree.box()), relaxed_(relaxed) {
    const Form& row = tree.rows().forms[form];
    const std::size_t r = tree.rows().variables + form;
    for (const Integer& entry : row.coefficients) weights_.push_back(entry * -sign);
    rhs_ = (row.constant - (sign > 0 ? box_.low : box_.high)[r]) * sign;
  }

  [[nodiscard]] Cut deepest() const {
    Cut best;
    for (const Integer& divisor : divisors()) {
      for (const bool favours_point : {true, false}) {
        Cut cut = rounded(divisor, favours_point);
        if (cut.depth > best.depth) best = std::move(cut);
      }
    }
    return best;
  }

 private:
  // The weights of the fractional variables and of the heaviest that is in use. Beside each, the
  // least divisor that goes into the capacity no more often.
  [[nodiscard]] std::vector<Integer> divisors() const {
    std::vector<Integer> found;
    Integer capacity = rhs_;
    Integer heaviest;
    for (std::size_t i = 0; i < weights_.size(); ++i) {
      const Integer& light_end = (weights_[i].sign() > 0 ? box_.low : box_.high)[i];
      capacity.subtract_product(weights_[i], light_end);
      if (box_.low[i] == box_.high[i] || relaxed_.point[i] == light_end * relaxed_.denominator)
        continue;
      heaviest = std::max(heaviest, abs(weights_[i]));
      const bool is_whole =
          floor_div(relaxed_.point[i], relaxed_.denominator) * relaxed_.denominator ==
          relaxed_.point[i];
      if (!is_whole && found.size() < most_divisors) found.push_back(abs(weights_[i]));
    }
    found.push_back(heaviest);
    std::erase_if(found, [](const Integer& divisor) { return divisor <= 1; });
    for (std::size_t k = found.size(); k-- > 0 && capacity.sign() >= 0;) {
      found.push_back(floor_div(capacity, floor_div(capacity, found[k]) + 1) + 1);
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

  // Each quotient is rounded the way that loses least at the point, or else towards zero.
  [[nodiscard]] Cut rounded(const Integer& divisor, bool favours_point) const {
    const Integer& unit = relaxed_.denominator;
    Cut cut{Point(weights_.size()), divisor, {}};
    Integer rhs = rhs_;
    Integer length;
    for (std::size_t i = 0; i < weights_.size(); ++i) {
      if (weights_[i].is_zero()) continue;
      Integer& quotient = cut.quotients[i];
      if (box_.low[i] != box_.high[i]) {
        quotient = floor_div(weights_[i], divisor);
        const Integer rest = weights_[i] - quotient * divisor;
        const Integer& x = relaxed_.point[i];
        const bool rounds_up = favours_point ? (divisor - rest) * (box_.high[i] * unit - x) <
                                                   rest * (x - box_.low[i] * unit)
                                             : weights_[i].sign() < 0;
        if (rounds_up && !rest.is_zero()) quotient += 1;
      }
      const Integer rest = weights_[i] - quotient * divisor;
      rhs.subtract_product(rest, (rest.sign() > 0 ? box_.low : box_.high)[i]);
      length.add_product(quotient, quotient);
    }
    const Integer excess = dot(cut.quotients, relaxed_.point) - floor_div(rhs, divisor) * unit;
    if (16 * excess > unit && !length.is_zero()) cut.depth = Rational(excess * excess, length);
    return cut;
  }

  const Box& box_;
  const LpResult& relaxed_;
  Point weights_;
  Integer rhs_;
};

}  // namespace

bool add_cuts(Tree& tree, std::size_t constraints, const LpResult& relaxed, std::size_t most_rows) {
  for (std::size_t form = 0; form < constraints; ++form) {
    for (const int sign : {1, -1}) {
      const std::size_t r = tree.rows().variables + form;
      if (tree.rows().size() >= most_rows || !(sign > 0 ? tree.rows().lower : tree.rows().upper)[r])
        continue;
      Cut cut = Rounder(tree, form, sign, relaxed).deepest();
      tree.count_work(200 * tree.rows().variables);
      if (cut.quotients.empty()) continue;
      tree.add_form(std::move(cut.quotients));
      Point multipliers(tree.rows().forms.size());
      multipliers[form] = sign;
      multipliers.back() = cut.divisor;
      if (!tree.tighten(std::move(multipliers))) return false;
    }
  }
  return true;
}

}  // namespace knaphull::detail
