#include "common/random.h"
#include "learn/winograd.h"
#include "support/suite.h"

#include <array>

namespace cairn::test {

class ConvolutionTest : public QObject {
    Q_OBJECT

private slots:
    void itEqualsTheDefinition() {
        constexpr int kRows = 6;
        constexpr int kColumns = 10;
        constexpr int kInputs = 5;
        constexpr int kOutputs = 19;
        for (const auto& [side, stride] : {std::pair(3, 1), {2, 2}, {1, 1}}) {
            Random random{static_cast<std::uint64_t>(side)};
            const auto values = [&](int count) { return random.normals(static_cast<std::size_t>(count)); };
            const Weights weights{{kOutputs, kInputs, side, side}, values(kOutputs * kInputs * side * side)};
            const std::vector<float> bias = values(kOutputs);
            const std::vector<float> input = values(kRows * kColumns * kInputs);
            std::vector<float> output = values(kRows * kColumns / (stride * stride) * kOutputs);
            Convolution(weights, bias, stride).apply(input, kRows, kColumns, output);
            for (int i = 0; i < std::ssize(output); ++i) {
                const int pixel = i / kOutputs;
                float sum = bias[i % kOutputs];
                for (int tap = 0; tap < kInputs * side * side; ++tap) {
                    const int row = pixel / (kColumns / stride) * stride + tap / side % side - (side - 1) / 2;
                    const int column = pixel % (kColumns / stride) * stride + tap % side - (side - 1) / 2;
                    if (row >= 0 && row < kRows && column >= 0 && column < kColumns)
                        sum += weights.values[i % kOutputs * kInputs * side * side + tap] *
                               input[(row * kColumns + column) * kInputs + tap / (side * side)];
                }
                VERIFY_NEAR(output[i], sum, 1e-4F);
            }
        }
    }

    /// Images of other sizes take other tiles, as processors with other vectors do.
    void aPixelsSumsDoNotDependOnItsTile() {
        constexpr int kInputs = 24;
        for (const int outputs : {16, 32, 48, 64, 80, 128}) {
            Random random{static_cast<std::uint64_t>(outputs)};
            const auto values = [&](int count) { return random.normals(static_cast<std::size_t>(count)); };
            const Convolution convolution({{outputs, kInputs, 1, 1}, values(outputs * kInputs)}, values(outputs), 1);
            const std::vector<float> input = values(8 * kInputs);
            std::vector<float> eight = values(8 * outputs);
            std::vector<float> four = values(4 * outputs);
            convolution.apply(input, 2, 4, eight);
            convolution.apply(std::span(input).first(input.size() / 2), 1, 4, four);
            QVERIFY(std::ranges::equal(four, std::span(eight).first(four.size())));
        }
    }

    void winogradsWayGivesTheSame() {
        // Whole tiles and bands, and then parts of both.
        for (const auto& [rows, columns, inputs, outputs] : {std::array{8, 4, 16, 32}, {2, 10, 5, 19}}) {
            Random random{static_cast<std::uint64_t>(rows)};
            const auto values = [&](int count) { return random.normals(static_cast<std::size_t>(count)); };
            const Weights weights{{outputs, inputs, 3, 3}, values(outputs * inputs * 9)};
            const std::vector<float> bias = values(outputs);
            const std::vector<float> input = values(rows * columns * inputs);
            std::vector<float> direct = values(rows * columns * outputs);
            std::vector<float> quick = values(rows * columns * outputs);
            Convolution(weights, bias, 1).apply(input, rows, columns, direct);
            WinogradConvolution(weights, bias).apply(input, rows, columns, quick);
            for (std::size_t i = 0; i < direct.size(); ++i)
                VERIFY_NEAR(quick[i], direct[i], 1e-4F);
        }
    }
};

const bool kConvolutionAdded = addSuite<ConvolutionTest>("convolution");

} // namespace cairn::test

#include "convolution_test.moc"
