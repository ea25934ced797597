#include "running/checkpoint/checkpoint.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>
#include "support/catch.hpp"

#include "knaphull/errors.hpp"

namespace {

namespace fs = std::filesystem;
using namespace knaphull;
using detail::UnitOutput;
using Units = std::vector<std::size_t>;

const fs::path samples = fs::path(KNAPHULL_SOURCE_DIR) / "tests" / "cli";

UnitOutput output_of(std::size_t unit) {
  const std::vector<UnitOutput> outputs{{"mirror 5 -4\n", "1 8 3"}, {"", ""}, {"a\nb\n", "\n7\n"}};
  return outputs.at(unit);
}

void in_order(const detail::Stage& stage, const detail::UnitConsumer& consume) {
  for (std::size_t unit = 0; unit < stage.units; ++unit) consume(unit, stage.compute(unit));
}

std::string read(const fs::path& path) {
  std::ostringstream content;
  content << std::ifstream(path).rdbuf();
  return content.str();
}

// A copy of the version-1 sample.
struct Sample {
  Sample() {
    REQUIRE(mkdtemp(folder.data()) != nullptr);
    fs::copy(samples / "checkpoint-version-1", folder);
  }
  ~Sample() {
    std::error_code ignored;
    fs::remove_all(folder, ignored);
  }

  // Returns the units that had to be computed.
  [[nodiscard]] Units run(const std::string& run_identity = "a sample run",
                          const std::string& stage_identity = "a sample stage") const {
    Units computed;
    const auto compute = [&](std::size_t unit) {
      computed.push_back(unit);
      return output_of(unit);
    };
    const detail::Scheduler scheduler = detail::with_checkpoint(folder, run_identity, in_order);
    scheduler({"search", [&] { return stage_identity; }, 3, compute},
              [](std::size_t unit, UnitOutput&& output) {
                REQUIRE(output.proof == output_of(unit).proof);
                REQUIRE(output.data == output_of(unit).data);
              });
    return computed;
  }

  std::string folder = fs::temp_directory_path() / "knaphull-test-XXXXXX";
};

}  // namespace

TEST_CASE_METHOD(Sample, "version 1 is read, and written byte for byte") {
  REQUIRE(run().empty());
  for (const char* unit : {"0", "1", "2"}) fs::remove(folder + "/search-" + unit + ".unit");
  REQUIRE(run() == Units{0, 1, 2});
  for (const auto& file : fs::directory_iterator(folder)) {
    REQUIRE(read(file) == read(samples / "checkpoint-version-1" / file.path().filename()));
  }
}

TEST_CASE_METHOD(Sample, "a unit with any byte changed or cut off is redone") {
  const std::string path = folder + "/search-0.unit";
  const std::string intact = read(path);
  for (std::size_t place = 0; place < intact.size(); ++place) {
    std::string changed = intact;
    changed[place] ^= 1;
    for (const std::string& damaged : {changed, intact.substr(0, place)}) {
      fs::remove(path);
      std::ofstream(path) << damaged;
      REQUIRE(run() == Units{0});
    }
  }
  REQUIRE(run().empty());
}

TEST_CASE_METHOD(Sample, "a unit under another's name, or of another stage, is redone") {
  fs::rename(folder + "/search-0.unit", folder + "/search-2.unit");
  REQUIRE(run() == Units{0, 2});
  REQUIRE(run("a sample run", "another stage") == Units{0, 1, 2});
}

TEST_CASE_METHOD(Sample, "another run is refused, even if the claim is damaged or gone") {
  const std::string claim = folder + "/knaphull-checkpoint";
  const int harm = GENERATE(0, 1, 2);
  if (harm == 1) fs::resize_file(claim, 50);
  if (harm == 2) fs::remove(claim);
  REQUIRE_THROWS_AS(run("another run"), InputError);
  REQUIRE(run().empty());
  REQUIRE(read(claim) == read(samples / "checkpoint-version-1" / "knaphull-checkpoint"));
}

TEST_CASE_METHOD(Sample, "a later version is refused") {
  std::ofstream(folder + "/knaphull-checkpoint")
      << "knaphull-checkpoint 3\n47cf481b6bbb5c19b854fdeed8b41558\n";
  REQUIRE_THROWS_WITH(run(), mentions("cannot read"));
}

TEST_CASE_METHOD(Sample, "a directory that cannot be made is an IoError") {
  REQUIRE_THROWS_AS(detail::with_checkpoint(folder + "/search-0.unit", "", in_order), IoError);
}
