// The floors of one core: streaming a vector from each level of memory, and multiply-adds in registers.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>

#ifdef __AVX512F__
constexpr int LANES = 8;
#else
constexpr int LANES = 4;
#endif
typedef double Lanes __attribute__((vector_size(8 * LANES)));

template <typename Task>
static double best_nanoseconds(Task task) {
  double best = 1e300;
  for (int round = 0; round < 7; round++) {
    auto began = std::chrono::steady_clock::now();
    task();
    best = std::min(best, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - began).count());
  }
  return best;
}

// out = base + factor * x is the least that any stage of RK4 must move.
static void stream(const char* level, long size) {
  long count = size / LANES, rounds = std::max(1L, 100'000'000 / size);
  Lanes* x = static_cast<Lanes*>(std::aligned_alloc(64, 3 * (count + 24) * sizeof(Lanes)));
  Lanes *base = x + count + 24, *out = base + count + 24;
  std::fill(x, out + count, Lanes{} + 1.0);
  double time = best_nanoseconds([&] {
    for (long round = 0; round < rounds; round++) {
      for (long i = 0; i < count; i++) out[i] = base[i] + 0.5 * x[i];
      asm volatile("" : : "r"(out) : "memory");
    }
  });
  std::printf("two reads and a write, %-32s %6.3f ns per state\n", level, time / rounds / size);
  std::free(x);
}

int main() {
  stream("24 KiB in all", 1024);
  stream("240 KiB in all", 10'240);
  stream("6 MiB in all", 262'144);
  stream("2.4 GB in all", 100'000'000);
  constexpr long ROUNDS = 20'000'000;
  constexpr int CHAINS = 12;
  volatile double seed = 0.5, sink;
  double time = best_nanoseconds([&] {
    Lanes factor = Lanes{} + seed, sums[CHAINS];
    for (int i = 0; i < CHAINS; i++) sums[i] = factor * double(i);
    for (long round = 0; round < ROUNDS; round++)
      for (int i = 0; i < CHAINS; i++) sums[i] = sums[i] * factor + factor;
    for (int i = 1; i < CHAINS; i++) sums[0] += sums[i];
    for (int lane = 0; lane < LANES; lane++) sink = sums[0][lane];
  });
  std::printf("%-55s %6.3f ns\n", "one multiply-add at the peak rate", time / ROUNDS / CHAINS / LANES);
}
