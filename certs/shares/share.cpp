// One rank's share of a verification. proofs-notes/rules.md has the argument.
#include "knaphull/share.hpp"

#include <algorithm>
#include <iterator>
#include <sstream>
#include <utility>

#include "core/cover.hpp"
#include "core/verdicts.hpp"
#include "core/verify.hpp"
#include "fast/paths.hpp"
#include "whole/claims.hpp"
#include "whole/rules.hpp"

namespace knaphull::certs {

namespace {

template <class Item>
void append(std::vector<Item>& all, std::vector<Item> more) {
  std::ranges::move(more, std::back_inserter(all));
}

/// Each part has a reader of its own, so its lines cannot change how the frame is read.
class ShareCheck {
 public:
  ShareCheck(Reader& frame, const Problem& problem, const Parts& parts, const OwnPart& own_part,
             std::vector<bool>& has_checked)
      : frame_(frame),
        problem_(problem),
        parts_(parts),
        own_part_(own_part),
        has_checked_(has_checked) {}

  std::vector<Sparse> vertices() { return check_verdicts(check_top()); }

 private:
  template <class Check>
  bool check_if_own(const Check& check) {
    std::optional<std::string> lines = own_part_(has_checked_.size());
    has_checked_.push_back(lines.has_value());
    if (!lines) return false;
    std::istringstream text(std::move(*lines));
    Reader in = with_every_rule(text, frame_.settings(), frame_.fast);
    in.version = frame_.version;
    in.peaks = frame_.peaks;
    in.longest_words = frame_.longest_words;
    in.hold(problem_.rows.size());
    check(in);
    in.require(in.at_end_of_input(), "text follows the end of a part");
    return true;
  }

  std::vector<Sparse> check_top() {
    Walk top(frame_, problem_, nullptr, root_of(problem_));
    for (Subtree unit; top.run(unit);) {
      frame_.require(has_checked_.size() < parts_.units, "the top has more open boxes than units");
      std::vector<Sparse> named;
      frame_.expect_line("candidates");
      for (std::size_t left = frame_.count(); left > 0; --left) {
        frame_.expect_line("point");
        frame_.vector(problem_.variables(), named.emplace_back());
      }
      check_if_own([&](Reader& in) {
        in.expect_line("unit");
        unit.unit_lines = in.count();
        in.require(check_unit(in, problem_, nullptr, unit) == named,
                   "the unit names other candidates than its data");
      });
      append(top.candidates, std::move(named));
    }
    frame_.require(has_checked_.size() == parts_.units, "the top has fewer open boxes than units");
    frame_.expect_line("verdicts");
    frame_.hold(problem_.rows.size());
    return std::move(top.candidates);
  }

  std::vector<Sparse> check_verdicts(std::vector<Sparse> candidates) {
    std::size_t verdicts = 0;
    for (const std::string& outcomes : parts_.outcomes) verdicts += outcomes.size();
    frame_.require(verdicts == candidates.size(),
                   "the candidates and the verdicts differ in number");
    std::vector<Vertex> own;
    std::vector<Vertex> others;
    auto next = std::make_move_iterator(candidates.begin());
    for (const std::string& outcomes : parts_.outcomes) {
      std::vector<Sparse> run(next, next + std::ssize(outcomes));
      next += std::ssize(outcomes);
      std::vector<Vertex> told;
      for (std::size_t i = 0; i < run.size(); ++i) {
        if (outcomes[i] == 'v') told.push_back({frame_, run[i], {}});
      }
      const bool is_own = check_if_own([&](Reader& in) {
        std::vector<Vertex> found = read_verdicts(in, problem_, std::move(run));
        in.require(std::ranges::equal(found, told, {}, &Vertex::values, &Vertex::values),
                   "the verdicts keep other vertices than their data");
        append(own, std::move(found));
      });
      if (!is_own) append(others, std::move(told));
    }
    const std::size_t count = own.size();
    append(own, std::move(others));
    return separate(frame_, problem_, std::move(own), count);
  }

  Reader& frame_;
  const Problem& problem_;
  const Parts& parts_;
  const OwnPart& own_part_;
  std::vector<bool>& has_checked_;
};

}  // namespace

Proved verify_with_peaks(std::istream& certificate, const Settings& settings, Limits& peaks) {
  Reader in = with_every_rule(certificate, settings, &fast_paths);
  in.peaks = &peaks;
  return spell(check_certificate(std::move(in)));
}

Share verify_share(std::istream& frame, const Parts& parts, const OwnPart& own_part,
                   const Settings& settings, Limits* peaks) {
  Reader in = with_every_rule(frame, settings, &fast_paths);
  in.peaks = peaks;
  read_heading(in, "knaphull-certificate");
  std::string_view keyword;
  Problem stated = read_problem(
      in, [&in] { return in.next_line(); }, keyword);
  std::vector<bool> has_checked;
  Conclusion conclusion = check_claim(in, stated, keyword, [&](Reader&, const Problem& problem) {
    return ShareCheck(in, problem, parts, own_part, has_checked).vertices();
  });
  in.require(in.at_end_of_input(), "text follows the end of the frame");
  has_checked.resize(parts.units + parts.outcomes.size());
  return {spell({std::move(stated), std::move(conclusion)}), std::move(has_checked)};
}

}  // namespace knaphull::certs
