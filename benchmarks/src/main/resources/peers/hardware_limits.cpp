// The floors of the machine: streaming a vector from each level of memory, and multiply-adds in registers.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <thread>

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

// Prints the time per unit of a task alone, and how much more two threads get done.
template <typename Task>
static void report(const char* what, double units, Task task) {
  double alone = best_nanoseconds([&] { task(0); });
  double together = best_nanoseconds([&] {
    std::thread other(task, 1);
    task(0);
    other.join();
  });
  std::printf("%-50s %6.3f ns; two threads do %.2f times as much\n", what, alone / units, 2 * alone / together);
}

// This is the least that any stage of RK4 must move.
__attribute__((noinline)) static void stage(const Lanes* x, const Lanes* base, Lanes* out, long count) {
#pragma GCC unroll 4
  for (long i = 0; i < count; i++) out[i] = base[i] + 0.5 * x[i];
  asm volatile("" : : : "memory");
}

static void stream(const char* what, long size) {
  long count = size / LANES, spacing = count + 24, rounds = std::max(1L, 200'000'000 / size);
  Lanes* memory = static_cast<Lanes*>(std::aligned_alloc(64, 6 * spacing * sizeof(Lanes)));
  std::fill(memory, memory + 6 * spacing, Lanes{} + 1.0);
  report(what, double(rounds) * size, [=](int thread) {
    Lanes* x = memory + 3 * thread * spacing;
    for (long round = 0; round < rounds; round++) stage(x, x + spacing, x + 2 * spacing, count);
  });
  std::free(memory);
}

constexpr long ROUNDS = 20'000'000;
constexpr int CHAINS = 12;

static void multiply_add(int) {
  volatile double seed = 0.5, sink;
  Lanes factor = Lanes{} + seed, sums[CHAINS];
  for (int i = 0; i < CHAINS; i++) sums[i] = factor * double(i);
  for (long round = 0; round < ROUNDS; round++)
    for (int i = 0; i < CHAINS; i++) sums[i] = sums[i] * factor + factor;
  for (int i = 1; i < CHAINS; i++) sums[0] += sums[i];
  for (int lane = 0; lane < LANES; lane++) sink = sums[0][lane];
}

int main() {
  stream("two reads and a write per state, within 24 KiB", 1024);
  stream("two reads and a write per state, within 240 KiB", 10'240);
  stream("two reads and a write per state, within 6 MiB", 262'144);
  stream("two reads and a write per state, within 1.2 GB", 50'000'000);
  report("one multiply-add, in registers", double(ROUNDS) * CHAINS * LANES, multiply_add);
}
