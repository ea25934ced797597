// What a program that links the library relies on: calls from many threads, and clean failures.
#include "support/catch.hpp"

#include <malloc.h>
#include <unistd.h>

#include <chrono>
#include <fstream>
#include <future>
#include <sstream>
#include <thread>

#include "knaphull/errors.hpp"
#include "knaphull/hull.hpp"
#include "support/brute_force.hpp"

namespace knaphull::test {
namespace {

using namespace std::chrono_literals;

// A sanitizer replaces the allocator and holds on to freed memory. It finds leaks itself.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool sanitized = true;
#else
constexpr bool sanitized = false;
#endif

Problem millions(std::size_t items) {
  std::vector<Integer> weights = {1000003, 1618033, 1414213, 1732051, 1259921, 1912931,
                                  1442249, 1316074, 1709975, 1495348, 1148698, 1587401};
  weights.resize(items);
  return knapsack(weights, 1'000'000'000'000'007);
}

// It has millions of vertices, so no call ends by itself while a test waits.
Problem endless() { return millions(12); }

void check_library_still_works() {
  const Problem problem = knapsack({4, 5}, 47);
  CHECK(vertices(problem).vertices == brute_force_vertices(problem));
}

struct Memory {
  long allocated = 0;
  long resident = 0;
};

// The resident size also covers what does not come from malloc, such as TBB's own pools.
Memory memory_in_use() {
  const auto heap = mallinfo2();
  long total_pages = 0;
  long resident_pages = 0;
  std::ifstream("/proc/self/statm") >> total_pages >> resident_pages;
  return {static_cast<long>(heap.uordblks + heap.hblkhd), resident_pages * sysconf(_SC_PAGESIZE)};
}

struct Answered {
  Problem problem;
  std::vector<Point> corners = brute_force_vertices(problem);
};

int right_answers_from_eight_threads(const std::vector<Answered>& cases, std::size_t calls) {
  const auto caller = [&](std::size_t thread) {
    int right = 0;
    for (std::size_t call = 0; call < calls; ++call) {
      const Answered& expected = cases[(thread + call) % cases.size()];
      const Hull hull = vertices(expected.problem, {.threads = static_cast<unsigned>(thread % 3)});
      right += hull.verified && hull.vertices == expected.corners ? 1 : 0;
    }
    return right;
  };
  std::vector<std::future<int>> callers;
  for (std::size_t thread = 0; thread < 8; ++thread) {
    callers.push_back(std::async(std::launch::async, caller, thread));
  }
  int right = 0;
  for (auto& result : callers) right += result.get();
  return right;
}

// Takes so many bytes, and then fails as a full disk does.
class FullDisk : public std::streambuf {
 public:
  explicit FullDisk(std::size_t room) : room_(room) {}

 private:
  int_type overflow(int_type byte) override {
    if (room_ == 0) return traits_type::eof();
    --room_;
    return byte;
  }

  std::size_t room_;
};

// Takes every byte, and fails only when asked to write them out.
class FailingFlush : public std::stringbuf {
  int sync() override { return -1; }
};

TEST_CASE("eight threads call the library 1,000 times each", "[caller]") {
  const Integer large = pow(Integer(10), 45);
  Problem equation = knapsack({3, 5, 7}, 41);
  equation.constraints.front().relation = Relation::equal;
  const std::vector<Answered> cases = {{knapsack({4, 5}, 47)},
                                       {knapsack({5, 8, 13}, 60)},
                                       {knapsack({4 * large + 1, 5 * large + 3}, 47 * large)},
                                       {equation}};
  // The first calls start the thread pool and fill the allocators' caches.
  REQUIRE(right_answers_from_eight_threads(cases, 100) == 800);
  const Memory before = memory_in_use();
  REQUIRE(right_answers_from_eight_threads(cases, 1000) == 8000);
  const Memory after = memory_in_use();
  if (!sanitized) {
    // The smallest block that malloc gives, lost once a call, would come to twice this.
    CHECK(after.allocated - before.allocated < 128 << 10);
    CHECK(after.resident - before.resident < 4 << 20);
  }
}

TEST_CASE("a stop request throws Interrupted", "[caller]") {
  std::stop_source source;
  Options options{.threads = GENERATE(1U, 2U), .stop = source.get_token()};
  SECTION("before the call") {
    source.request_stop();
    CHECK_THROWS_AS(vertices(knapsack({4, 5}, 47), options), Interrupted);
  }
  SECTION("from another thread") {
    const std::jthread stopper([&] {
      std::this_thread::sleep_for(30ms);
      source.request_stop();
    });
    CHECK_THROWS_AS(vertices(endless(), options), Interrupted);
  }
  SECTION("from the progress callback") {
    options.progress = [&](const Progress&) { source.request_stop(); };
    CHECK_THROWS_AS(vertices(millions(6), options), Interrupted);
  }
  check_library_still_works();
}

TEST_CASE("a time limit throws LimitReached", "[caller]") {
  const Options options{.arithmetic = GENERATE(Arithmetic::filtered, Arithmetic::exact),
                        .threads = GENERATE(1U, 2U),
                        .time_limit = GENERATE(0ms, 30ms)};
  CHECK_THROWS_AS(vertices(endless(), options), LimitReached);
  check_library_still_works();
}

TEST_CASE("the progress callback's own exception reaches the caller", "[caller]") {
  struct Impatient {};
  const Options options{.threads = GENERATE(1U, 2U),
                        .progress = [](const Progress&) { throw Impatient(); }};
  CHECK_THROWS_AS(vertices(millions(6), options), Impatient);
  check_library_still_works();
}

TEST_CASE("a certificate that cannot be written throws IoError", "[caller]") {
  const Problem problem = millions(3);
  std::ostringstream whole;
  vertices(problem, {.certificate = &whole});
  const std::size_t size = whole.str().size();

  const bool verify = GENERATE(true, false);
  const unsigned threads = GENERATE(1U, 2U);
  const auto on_failure = GENERATE(std::ios::goodbit, std::ios::badbit);
  CAPTURE(verify, threads, on_failure);
  const auto write_to = [&](std::streambuf&& buffer) {
    std::ostream stream(&buffer);
    stream.exceptions(on_failure);
    vertices(problem, {.certificate = &stream, .verify = verify, .threads = threads});
  };
  for (const std::size_t room : {std::size_t{0}, size / 2, size - 1}) {
    CAPTURE(room);
    CHECK_THROWS_AS(write_to(FullDisk(room)), IoError);
  }
  CHECK_THROWS_AS(write_to(FailingFlush()), IoError);
  CHECK_NOTHROW(write_to(FullDisk(size)));
}

}  // namespace
}  // namespace knaphull::test
