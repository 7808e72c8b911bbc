#include "learn/torch/losses.h"

#include <cmath>
#include <iostream>

// No QtTest here: Debian's LibTorch links Qt 5, which cannot share a program with Qt 6.
int main() {
    using namespace cairn::nets;
    int failures = 0;
    const auto check = [&](const char* name, const torch::Tensor& actual, double expected) {
        const bool right = std::abs(actual.item<double>() - expected) < 1e-4;
        std::cout << (right ? "PASS " : "FAIL ") << name << ": " << actual.item<double>() << '\n';
        failures += right ? 0 : 1;
    };
    // The critic is the sum of squares, so its gradient is twice the image. Halfway to zero, (3, 4) has a gradient
    // of length 5; a quarter of the way, (0, 6) has one of length 3. The penalty is the mean of 16 and 4.
    const auto critic = [](const torch::Tensor& images) { return images.square().sum({1, 2, 3}); };
    const torch::Tensor real = torch::tensor({3.0F, 4.0F, 0.0F, 6.0F}).view({2, 1, 1, 2});
    check("gradient penalty", gradientPenalty(critic, real, torch::zeros_like(real), torch::tensor({0.5F, 0.25F})), 10);
    const torch::Tensor watched = real.clone().requires_grad_(true);
    check("R1 penalty", r1Penalty(critic(watched), watched), (100 + 144) / 2.0);
    const torch::Tensor one = torch::ones({2});
    check("Wasserstein", criticLoss("wgan-gp", 3 * one, one), -2);
    check("original", criticLoss("original", 0 * one, 0 * one), 2 * std::log(2));
    check("relativistic", generatorLoss("relativistic", 2 * one, one), std::log(1 + std::exp(1)));
    check("hinge", criticLoss("hinge", 0.25 * one, -3 * one), 0.75);
    check("diversity", diversityOf(torch::tensor({-1.0F, -1.0F, 1.0F, -1.0F}).view({2, 1, 1, 2})), 0.5);
    check("KL", klLoss(torch::full({1, 2}, 2.0), torch::zeros({1, 2})), 4);
    return failures;
}
