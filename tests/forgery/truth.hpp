// Decides by brute force whether an accepted certificate's result is true. It reads the problem and
// the objective for itself, so that a verifier which misreads them is caught too.
#pragma once

#include <map>
#include <string>

namespace knaphull::test {

enum class Truth { fails, by_brute_force, by_isl };

class Oracle {
 public:
  Truth judge(const std::string& certificate, const std::string& result);

 private:
  std::map<std::string, Truth> known_;
};

}  // namespace knaphull::test
