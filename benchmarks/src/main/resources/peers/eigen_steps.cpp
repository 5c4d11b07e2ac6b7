// Classical RK4 on Eigen's row-major sparse product, from the uniform distribution.
// Usage: eigen_steps GENERATOR.mtx; then each input line "h steps" is answered by "seconds checksum".
#include <Eigen/Sparse>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

using Matrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;

static Matrix read_transposed(const char* path) {
  std::ifstream in(path);
  std::string line;
  while (std::getline(in, line) && line[0] == '%') {
  }
  long size = std::atol(line.c_str());
  std::vector<Eigen::Triplet<double>> entries;
  while (std::getline(in, line)) {
    char* rest = line.data();
    long source = std::strtol(rest, &rest, 10);
    long target = std::strtol(rest, &rest, 10);
    entries.emplace_back(target - 1, source - 1, std::strtod(rest, nullptr));
  }
  Matrix matrix(size, size);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

int main(int, char** arguments) {
  const Matrix a = read_transposed(arguments[1]);
  const long size = a.rows();
  Eigen::VectorXd p(size), sum(size), stage(size), slope(size);
  double h;
  int steps;
  while (std::scanf("%lf %d", &h, &steps) == 2) {
    p.setConstant(1.0 / size);
    auto began = std::chrono::steady_clock::now();
    for (int step = 0; step < steps; step++) {
      slope.noalias() = a * p;
      sum = p + h / 6 * slope;
      stage = p + h / 2 * slope;
      slope.noalias() = a * stage;
      sum += h / 3 * slope;
      stage = p + h / 2 * slope;
      slope.noalias() = a * stage;
      sum += h / 3 * slope;
      stage = p + h * slope;
      slope.noalias() = a * stage;
      p = sum + h / 6 * slope;
    }
    std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
    long double checksum = 0;
    for (long i = 0; i < size; i++) checksum += p[i] * (i * 7919 % 1009);
    std::printf("%.9g %.17Lg\n", seconds.count(), checksum);
    std::fflush(stdout);
  }
}
