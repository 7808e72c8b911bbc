#include "birds/decode/confidence.h"

#include "birds/raster/rasterize.h"
#include "image/integral.h"

#include <numeric>
#include <opencv2/imgproc.hpp>

// Every block shape is ranked at every pixel: by how surely it is there (the hit probability) times how much it would
// cover (the size ranking). The best is taken, all places that overlap it are ruled out, and so on until none is left.
namespace cairn {
namespace {

/// The published decoder's weights, in the order of blockShapes().
constexpr std::array<float, kBlockShapeCount> kKernelScale = {0.8F, 1, 1, 1, 1, 1.2F, 1, 1.2F, 1, 1.2F, 1, 1.4F, 1};
/// Below this, a pixel is air.
constexpr float kFaint = 0.1F;

Span sizeOf(std::size_t shape, double pixelSize) {
    return {0, 0, pixelsOf(blockShapes()[shape].width, pixelSize), pixelsOf(blockShapes()[shape].height, pixelSize)};
}

/// The part of the layer that has anything in it, with a margin at the sides and the top.
Span occupiedPart(const Grid<float>& layer) {
    constexpr int kMargin = 3;
    int left = layer.width;
    int right = 0;
    int top = 0;
    for (int y = 0; y < layer.height; ++y) {
        for (int x = 0; x < layer.width; ++x) {
            if (layer.at(x, y) > kFaint) {
                left = std::min(left, x);
                right = std::max(right, x + 1);
                top = std::max(top, layer.height - y);
            }
        }
    }
    return left > right ? Span{} : Span{left - kMargin, 0, right - left + 2 * kMargin, top + kMargin};
}

/// The selection ranking of one shape, by the position of its lower left corner within the window.
struct Ranking {
    Span size;
    Grid<float> scores;
    /// The column of each row's best score.
    std::vector<int> bestColumns;

    void findBest(int row) {
        const float* begin = &scores.at(0, row);
        bestColumns[static_cast<std::size_t>(row)] =
            static_cast<int>(std::max_element(begin, begin + scores.width) - begin);
    }

    /// Rules out every position that overlaps `taken`.
    void exclude(const Span& taken) {
        const int first = std::max(0, taken.column - size.width + 1);
        const int last = std::min(scores.width, taken.right());
        for (int row = std::max(0, taken.row - size.height + 1); row < std::min(scores.height, taken.top()); ++row) {
            const int best = bestColumns[static_cast<std::size_t>(row)];
            if (scores.at(best, row) == 0 || first >= last)
                continue;
            std::fill_n(&scores.at(first, row), last - first, 0.0F);
            if (best >= first && best < last)
                findBest(row);
        }
    }
};

class LayerDecoder {
public:
    LayerDecoder(const Grid<float>& layer, const DecodeOptions& options, ConfidenceTrace::Maps* maps)
        : m_options(options.confidence), m_window(occupiedPart(layer)) {
        const auto air = static_cast<float>(m_options.negativeAir);
        // The sums have a border of one pixel around the window.
        Grid<float> padded(m_window.width + 2, m_window.height + 2);
        for (int row = 0; row < std::min(m_window.height, layer.height); ++row) {
            for (int x = std::max(0, m_window.column); x < std::min(m_window.right(), layer.width); ++x) {
                const float value = layer.at(x, layer.height - 1 - row);
                padded.at(x - m_window.column + 1, row + 1) =
                    m_options.roundToInteger ? (value > 0.5F ? 1.0F : 0.0F) : value;
            }
        }
        m_hits = cv::Mat(padded.values, true).reshape(1, padded.height);
        m_sizes = {padded.width, padded.height,
                   [&](int x, int y) { return padded.at(x, y) > kFaint ? padded.at(x, y) : air; }};
        for (std::size_t shape = 0; shape < kBlockShapeCount; ++shape) {
            if (maps != nullptr)
                maps->hitProbability[shape] = maps->sizeRanking[shape] =
                    maps->selection[shape] = {layer.width, layer.height};
            rank(shape, sizeOf(shape, options.pixelSize), maps);
        }
    }

    /// The best block that overlaps none chosen before, if any is left.
    std::optional<ConfidenceTrace::Step> chooseNext() {
        ConfidenceTrace::Step best;
        for (std::size_t shape = 0; shape < kBlockShapeCount; ++shape) {
            const Ranking& ranking = m_rankings[shape];
            for (int row = 0; row < ranking.scores.height; ++row) {
                const int column = ranking.bestColumns[static_cast<std::size_t>(row)];
                if (const float score = ranking.scores.at(column, row); score > best.score)
                    best = {0, shape, {column, row, ranking.size.width, ranking.size.height}, score};
            }
        }
        if (best.score <= 0)
            return std::nullopt;
        for (Ranking& ranking : m_rankings)
            ranking.exclude(best.pixels);
        best.pixels.column += m_window.column;
        return best;
    }

private:
    void rank(std::size_t shape, const Span& size, ConfidenceTrace::Maps* maps) {
        const int w = size.width;
        const int h = size.height;
        if (w > m_window.width || h > m_window.height)
            return;
        Ranking& ranking = m_rankings[shape];
        ranking = {size, {m_window.width - w + 1, m_window.height - h + 1}, {}};
        ranking.bestColumns.resize(static_cast<std::size_t>(ranking.scores.height));
        // Neither text gives the Gaussian's deviation. At half a side, a block's rim counts for 0.6 of its middle.
        const auto kernelOf = [&](int side) {
            return m_options.gaussian ? cv::getGaussianKernel(side, side / 2.0, CV_32F)
                                      : cv::Mat(side, 1, CV_32F, cv::Scalar(1.0 / side));
        };
        cv::Mat hits;
        cv::sepFilter2D(m_hits, hits, CV_32F, kernelOf(w), kernelOf(h), {0, 0});
        const float scale = m_options.kernelScale ? kKernelScale[shape] : 1;
        const auto cutoff = static_cast<float>(m_options.cutoff - 1e-5);
        for (int y = 1; y <= ranking.scores.height; ++y) {
            for (int x = 1; x <= ranking.scores.width; ++x) {
                // Rounded, as the authors do, so that the last digits of a sum choose no block.
                const float hit = std::round(hits.at<float>(y, x) * 1e5F) / 1e5F;
                if (hit < cutoff && maps == nullptr)
                    continue;
                float covered = m_sizes.sum(x, y, x + w, y + h);
                const float border =
                    m_options.minusOneBorder ? m_sizes.sum(x - 1, y - 1, x + w + 1, y + h + 1) - covered : 0;
                covered = covered * scale - border;
                const float score = hit < cutoff ? 0 : std::max(0.0F, hit * covered);
                ranking.scores.at(x - 1, y - 1) = score;
                if (maps != nullptr)
                    record(*maps, shape, {x - 1 + m_window.column, y - 1, w, h}, {hit, covered, score});
            }
            ranking.findBest(y - 1);
        }
    }

    static void record(ConfidenceTrace::Maps& maps, std::size_t shape, const Span& at, std::array<float, 3> values) {
        const int x = at.column + at.width / 2;
        const int y = maps.selection[shape].height - 1 - (at.row + at.height / 2);
        if (!maps.selection[shape].contains(x, y))
            return;
        maps.hitProbability[shape].at(x, y) = values[0];
        maps.sizeRanking[shape].at(x, y) = values[1];
        maps.selection[shape].at(x, y) = values[2];
    }

    const ConfidenceOptions& m_options;
    Span m_window;
    cv::Mat m_hits;
    Integral<float> m_sizes;
    std::array<Ranking, kBlockShapeCount> m_rankings;
};

Material strongestMaterial(const Confidences& picture, const Span& pixels) {
    std::array<float, kMaterialCount> sums{};
    for (std::size_t material = 0; material < kMaterialCount; ++material)
        for (int row = pixels.row; row < std::min(pixels.top(), picture.inks.height); ++row)
            for (int x = std::max(0, pixels.column); x < std::min(pixels.right(), picture.inks.width); ++x)
                sums[material] += picture.materials[material].at(x, picture.inks.height - 1 - row);
    return static_cast<Material>(std::ranges::max_element(sums) - sums.begin());
}

/// True sizes are a little off the pixel grid. Each piece moves out of those below it and to its left.
void recalibrate(std::vector<Piece>& pieces) {
    constexpr double kSlight = 0.15;
    std::vector<Box> boxes(pieces.size());
    std::ranges::transform(pieces, boxes.begin(), [](const Piece& piece) { return boundsOf(piece); });
    std::vector<std::size_t> order(pieces.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(
        order, {}, [&](std::size_t i) { return std::pair(std::lround(boxes[i].bottom / 0.03), boxes[i].left); });
    for (std::size_t next = 0; next < order.size(); ++next) {
        Box& box = boxes[order[next]];
        const Box before = box;
        box = box.moved(0, std::max(0.0, kGroundY - box.bottom));
        for (std::size_t earlier = 0; earlier < next; ++earlier) {
            const Box& other = boxes[order[earlier]];
            const double up = other.top - box.bottom;
            const double right = other.right - box.left;
            if (box.overlaps(other, 1e-6) && std::min(up, right) < kSlight &&
                box.overlapX(other) >= std::min(up, right))
                box = up <= right ? box.moved(0, up) : box.moved(right, 0);
        }
        Piece& piece = pieces[order[next]];
        piece.x = tidy(piece.x + box.left - before.left);
        piece.y = tidy(piece.y + box.bottom - before.bottom);
    }
}

} // namespace

std::vector<Piece> decodeConfidence(const Confidences& picture, const DecodeOptions& options, const Progress& progress,
                                    ConfidenceTrace* trace) {
    const bool combined = options.confidence.combineLayers;
    std::vector<Piece> pieces;
    for (std::size_t layer = 0; layer < (combined ? 1 : kMaterialCount); ++layer) {
        LayerDecoder decoder(combined ? picture.solid : picture.materials[layer], options,
                             trace != nullptr ? &trace->layers.emplace_back() : nullptr);
        while (std::optional<ConfidenceTrace::Step> step = decoder.chooseNext()) {
            progress.throwIfCancelled();
            step->layer = layer;
            const Material material =
                combined ? strongestMaterial(picture, step->pixels) : static_cast<Material>(layer);
            pieces.push_back(blockAt(step->pixels, step->shape, material, picture.inks.width, options.pixelSize));
            if (trace != nullptr)
                trace->steps.push_back(*step);
        }
    }
    std::ranges::copy(decodePigs(picture.inks, options), std::back_inserter(pieces));
    if (options.confidence.recalibrate)
        recalibrate(pieces);
    return pieces;
}

Grid<float> selectionBefore(const ConfidenceTrace& trace, std::size_t step, std::size_t shape, double pixelSize) {
    const std::size_t layer = trace.steps.empty() ? 0 : trace.steps[std::min(step, trace.steps.size() - 1)].layer;
    Grid<float> map = trace.layers.at(layer).selection.at(shape);
    const Span size = sizeOf(shape, pixelSize);
    for (std::size_t earlier = 0; earlier < std::min(step, trace.steps.size()); ++earlier) {
        const Span& taken = trace.steps[earlier].pixels;
        for (int row = taken.row - size.height + 1; row < taken.top() && trace.steps[earlier].layer == layer; ++row)
            for (int column = taken.column - size.width + 1; column < taken.right(); ++column)
                if (const int x = column + size.width / 2, y = map.height - 1 - (row + size.height / 2);
                    map.contains(x, y))
                    map.at(x, y) = 0;
    }
    return map;
}

} // namespace cairn
