#include "image/paper.h"

#include "image/page.h"

#include <Eigen/Cholesky>
#include <opencv2/imgproc.hpp>

#include <algorithm>

namespace cairn {
namespace {

using Terms = Eigen::Matrix<double, 6, 1>;
/// The paper's colour as a quadratic surface over the picture, one column for each channel.
using Paper = Eigen::Matrix<double, 6, 3>;

Terms termsAt(const cv::Mat3b& picture, int column, int row) {
    const double x = column / static_cast<double>(picture.cols) - 0.5;
    const double y = row / static_cast<double>(picture.rows) - 0.5;
    return {1, x, y, x * x, x * y, y * y};
}

Eigen::RowVector3d colourOf(const cv::Vec3b& pixel) {
    return {static_cast<double>(pixel[0]), static_cast<double>(pixel[1]), static_cast<double>(pixel[2])};
}

/// The border's usual colour, unless a closely cropped drawing shares the border with something much lighter.
cv::Vec3b borderColour(const cv::Mat3b& picture) {
    std::vector<cv::Vec3b> border;
    for (int x = 0; x < picture.cols; ++x)
        border.push_back(picture(0, x));
    for (int y = 0; y < picture.rows; ++y)
        border.insert(border.end(), {picture(y, 0), picture(y, picture.cols - 1)});
    const auto lightness = [](const cv::Vec3b& colour) { return colour[0] + colour[1] + colour[2]; };
    std::ranges::sort(border, {}, lightness);
    const cv::Vec3b usual = border[border.size() / 2];
    const cv::Vec3b light = border[border.size() * 9 / 10];
    return lightness(light) - lightness(usual) > 180 ? light : usual;
}

Paper fitPaper(const cv::Mat3b& picture) {
    constexpr double kTolerance = 22;
    const int stride = std::max(1, std::max(picture.cols, picture.rows) / 100);
    Paper paper = Paper::Zero();
    paper.row(0) = colourOf(borderColour(picture));
    // Each round takes in the paper that the last one came close to, and so follows a shadow outward.
    for (int round = 0; round < 8; ++round) {
        Eigen::Matrix<double, 6, 6> normal = Eigen::Matrix<double, 6, 6>::Identity() * 0.01;
        Paper sums = paper * 0.01;
        for (int y = 0; y < picture.rows; y += stride) {
            for (int x = 0; x < picture.cols; x += stride) {
                const Terms terms = termsAt(picture, x, y);
                const Eigen::RowVector3d colour = colourOf(picture(y, x));
                if ((terms.transpose() * paper - colour).cwiseAbs().maxCoeff() < kTolerance) {
                    normal += terms * terms.transpose();
                    sums += terms * colour;
                }
            }
        }
        paper = normal.ldlt().solve(sums);
    }
    return paper;
}

void removeDust(cv::Mat1b& marks) {
    // Grown first, so that the pieces of a faint line count as one.
    const int reach = std::max(1, std::max(marks.cols, marks.rows) / 400);
    cv::Mat1b grown;
    cv::dilate(marks, grown, cv::Mat(), {-1, -1}, reach);
    cv::Mat1i labels;
    cv::Mat1i stats;
    cv::Mat centres;
    const int count = cv::connectedComponentsWithStats(grown, labels, stats, centres);
    const auto extentOf = [&](int i) {
        return std::max(stats(i, cv::CC_STAT_WIDTH), stats(i, cv::CC_STAT_HEIGHT)) - 2 * reach;
    };
    int largest = 0;
    for (int i = 1; i < count; ++i)
        largest = std::max(largest, extentOf(i));
    const double least = std::min(largest / 10.0, std::max(marks.cols, marks.rows) / 60.0);
    for (int y = 0; y < marks.rows; ++y)
        for (int x = 0; x < marks.cols; ++x)
            if (marks(y, x) != 0 && extentOf(labels(y, x)) < least)
                marks(y, x) = 0;
}

} // namespace

cv::Mat1b marksOnPaper(const cv::Mat3b& picture) {
    const Paper paper = fitPaper(picture);
    cv::Mat1b contrast(picture.size());
    for (int y = 0; y < picture.rows; ++y)
        for (int x = 0; x < picture.cols; ++x)
            contrast(y, x) = cv::saturate_cast<std::uint8_t>(
                (termsAt(picture, x, y).transpose() * paper - colourOf(picture(y, x))).cwiseAbs().maxCoeff());
    cv::Mat1b marks;
    const double split = cv::threshold(contrast, marks, 0, 255, cv::THRESH_OTSU);
    const double grain = cv::mean(contrast, contrast < 30)[0];
    // Capped, so that pale ice still counts beside black outlines.
    marks = contrast > std::max(std::clamp(split, 24.0, 60.0), 3.5 * grain);
    removeRuling(marks, contrast);
    removeDust(marks);
    return marks;
}

} // namespace cairn
