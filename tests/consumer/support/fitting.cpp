// The least that needs Eigen, and so the library of myelin::compiled.
#include <myelin/core/linalg.hpp>

#include <cstdio>

int main() {
    myelin::linalg::matrix three(1, 1);
    three(0, 0) = 3;
    const double square = myelin::linalg::gram(three)(0, 0);
    std::printf("%g\n", square);
    return square == 9 ? 0 : 1;
}
