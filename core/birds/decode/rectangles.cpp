#include "birds/decode/rectangles.h"

#include "birds/raster/rasterize.h"
#include "image/integral.h"

#include <opencv2/imgproc.hpp>

#include <map>
#include <set>

// Each connected shape of one material is cut at its corners into every rectangle that a block, or a stack of blocks,
// fills exactly. A depth-first search then chooses rectangles that do not overlap until the shape is covered.
namespace cairn {
namespace {

constexpr std::size_t kLongestStack = 5;

/// Blocks side by side or on top of each other that fill a rectangle exactly.
struct Filling {
    std::vector<std::size_t> shapes;
    bool upward = true;
};

/// Every size in pixels that one block or a stack fills, with the fewest blocks that do.
class FillingTable {
public:
    explicit FillingTable(double pixelSize) {
        for (const BlockShape& shape : blockShapes())
            m_sizes.push_back({0, 0, pixelsOf(shape.width, pixelSize), pixelsOf(shape.height, pixelSize)});
        std::vector<Entry> layer;
        for (std::size_t shape = 0; shape < kBlockShapeCount; ++shape)
            for (const bool upward : {true, false})
                layer.push_back({m_sizes[shape], {{shape}, upward}});
        for (std::size_t count = 1; count <= kLongestStack; ++count) {
            // Blocks on top of each other go first: a split down the middle stands worse.
            std::ranges::stable_partition(layer, [](const Entry& entry) { return entry.filling.upward; });
            for (const Entry& entry : layer)
                m_fillings.emplace(std::pair(entry.size.width, entry.size.height), entry.filling);
            layer = extended(layer);
        }
    }

    [[nodiscard]] const std::map<std::pair<int, int>, Filling>& all() const { return m_fillings; }
    [[nodiscard]] const Filling& of(const Span& span) const { return m_fillings.at({span.width, span.height}); }
    [[nodiscard]] const Span& sizeOf(std::size_t shape) const { return m_sizes[shape]; }

private:
    struct Entry {
        Span size;
        Filling filling;
    };

    [[nodiscard]] std::vector<Entry> extended(const std::vector<Entry>& layer) const {
        std::vector<Entry> longer;
        for (const Entry& entry : layer) {
            for (std::size_t shape = 0; shape <= entry.filling.shapes.back(); ++shape) {
                const Span& size = m_sizes[shape];
                if (entry.filling.upward ? size.width != entry.size.width : size.height != entry.size.height)
                    continue;
                Entry& next = longer.emplace_back(entry);
                next.filling.shapes.push_back(shape);
                entry.filling.upward ? next.size.height += size.height : next.size.width += size.width;
            }
        }
        return longer;
    }

    std::vector<Span> m_sizes;
    std::map<std::pair<int, int>, Filling> m_fillings;
};

/// Covers one region. Its mask has row 0 at the bottom, and spans are relative to it.
class RegionSearch {
public:
    RegionSearch(const cv::Mat& mask, const FillingTable& table, const Progress& progress)
        : m_open(mask.clone()), m_table(table), m_progress(progress), m_area(cv::countNonZero(mask)) {
        cv::findContours(mask, m_contours, cv::RETR_CCOMP, cv::CHAIN_APPROX_SIMPLE);
        for (const std::vector<cv::Point>& contour : m_contours) {
            for (const cv::Point corner : contour) {
                m_columns.insert({corner.x, corner.x + 1});
                m_rows.insert({corner.y, corner.y + 1});
            }
        }
        m_inside = {mask.cols, mask.rows, [&](int x, int y) { return mask.at<std::uint8_t>(y, x) != 0 ? 1 : 0; }};
    }

    /// Returns how many choices it tried.
    int run(int limit) {
        m_limit = limit;
        search(0, 0, 0);
        for (const int node : m_best)
            m_nodes[static_cast<std::size_t>(node)].kept = true;
        return static_cast<int>(m_nodes.size());
    }

    [[nodiscard]] RectangleTrace::Region report(Material material, cv::Point corner) const {
        RectangleTrace::Region region{material, {}, {}, m_nodes, static_cast<double>(m_bestCovered) / m_area};
        for (const std::vector<cv::Point>& contour : m_contours) {
            Polygon& polygon = region.contours.emplace_back();
            for (const cv::Point point : contour)
                polygon.push_back({corner.x + point.x + 0.5, corner.y + point.y + 0.5});
        }
        const auto shifted = [&](Span span) {
            return Span{span.column + corner.x, span.row + corner.y, span.width, span.height};
        };
        for (const auto& [start, spans] : m_rectangles)
            std::ranges::transform(spans, std::back_inserter(region.rectangles), shifted);
        for (RectangleTrace::Node& node : region.nodes)
            node.pixels = shifted(node.pixels);
        return region;
    }

private:
    /// The rectangles inside the region that blocks can fill, with their lower left corner at a pixel. Those that
    /// end on the lines through the contours' corners come first, then single blocks before stacks, then by size.
    const std::vector<Span>& rectanglesAt(int pixel) {
        const auto [found, isNew] = m_rectangles.try_emplace(pixel);
        if (!isNew)
            return found->second;
        std::vector<std::pair<std::array<int, 3>, Span>> ranked;
        for (const auto& [size, filling] : m_table.all()) {
            const Span span{pixel % m_open.cols, pixel / m_open.cols, size.first, size.second};
            const int area = span.width * span.height;
            if (span.right() > m_open.cols || span.top() > m_open.rows ||
                m_inside.sum(span.column, span.row, span.right(), span.top()) != area)
                continue;
            const int looseSides =
                static_cast<int>(!m_columns.contains(span.right())) + static_cast<int>(!m_rows.contains(span.top()));
            if (looseSides == 0 || filling.shapes.size() == 1)
                ranked.push_back({{looseSides, filling.shapes.size() > 1 ? 1 : 0, -area}, span});
        }
        std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
        for (const auto& entry : ranked)
            found->second.push_back(entry.second);
        return found->second;
    }

    /// Covers the lowest, leftmost open pixel in each possible way. Pixels that nothing covers are given up, and a
    /// branch ends once it has given up more than the best result did.
    void search(int from, int covered, int lost) {
        m_progress.throwIfCancelled();
        const auto* open = m_open.ptr<std::uint8_t>();
        for (int pixel = from; pixel < m_open.rows * m_open.cols; ++pixel) {
            if (open[pixel] == 0)
                continue;
            if (m_finishedOnce && m_area - lost <= m_bestCovered)
                return;
            bool anyFits = false;
            for (const Span& span : rectanglesAt(pixel)) {
                cv::Mat part = m_open(cv::Rect(span.column, span.row, span.width, span.height));
                if (cv::countNonZero(part) != span.width * span.height)
                    continue;
                anyFits = true;
                m_nodes.push_back({m_path.empty() ? -1 : m_path.back(), span, m_table.of(span).shapes});
                m_path.push_back(static_cast<int>(m_nodes.size()) - 1);
                part = 0;
                search(pixel + 1, covered + span.width * span.height, lost);
                part = 1;
                m_path.pop_back();
                if (m_area - lost <= m_bestCovered || static_cast<int>(m_nodes.size()) >= m_limit)
                    return;
            }
            if (anyFits)
                return;
            ++lost;
        }
        if (!m_finishedOnce || covered > m_bestCovered) {
            m_best = m_path;
            m_bestCovered = covered;
        }
        m_finishedOnce = true;
    }

    cv::Mat m_open;
    const FillingTable& m_table;
    const Progress& m_progress;
    int m_area;
    int m_limit = 0;
    std::vector<std::vector<cv::Point>> m_contours;
    std::set<int> m_columns;
    std::set<int> m_rows;
    Integral<int> m_inside;
    std::map<int, std::vector<Span>> m_rectangles;
    std::vector<RectangleTrace::Node> m_nodes;
    std::vector<int> m_path;
    std::vector<int> m_best;
    int m_bestCovered = 0;
    bool m_finishedOnce = false;
};

void appendBlocks(std::vector<Piece>& pieces, const RectangleTrace::Region& region, const FillingTable& table,
                  int imageWidth, double pixelSize) {
    for (const RectangleTrace::Node& node : region.nodes) {
        if (!node.kept)
            continue;
        Span at = node.pixels;
        for (const std::size_t shape : node.shapes) {
            at = {at.column, at.row, table.sizeOf(shape).width, table.sizeOf(shape).height};
            pieces.push_back(blockAt(at, shape, region.material, imageWidth, pixelSize));
            table.of(node.pixels).upward ? at.row += at.height : at.column += at.width;
        }
    }
}

} // namespace

std::vector<Piece> decodeRectangles(const Confidences& picture, const DecodeOptions& options, const Progress& progress,
                                    RectangleTrace* trace) {
    const FillingTable table(options.pixelSize);
    const int smallest = pixelsOf(infoOf(PieceType::SquareTiny).bounds.height(), options.pixelSize);
    cv::Mat inks;
    cv::flip(cv::Mat(picture.inks.values).reshape(1, picture.inks.height), inks, 0);
    std::vector<Piece> pieces;
    int budget = options.searchLimit;
    for (const MaterialInfo& material : materialTable()) {
        cv::Mat regions;
        cv::Mat stats;
        cv::Mat centres;
        const int count =
            cv::connectedComponentsWithStats(inks == inkOf(material.material), regions, stats, centres, 4);
        for (int label = 1; label < count; ++label) {
            const cv::Rect box(stats.at<int>(label, cv::CC_STAT_LEFT), stats.at<int>(label, cv::CC_STAT_TOP),
                               stats.at<int>(label, cv::CC_STAT_WIDTH), stats.at<int>(label, cv::CC_STAT_HEIGHT));
            if (box.width < smallest || box.height < smallest)
                continue;
            RegionSearch search(regions(box) == label, table, progress);
            // No region may use up what the later ones need.
            budget -= search.run(std::max(0, budget) / 4);
            RectangleTrace::Region region = search.report(material.material, box.tl());
            appendBlocks(pieces, region, table, picture.inks.width, options.pixelSize);
            if (trace != nullptr)
                trace->regions.push_back(std::move(region));
        }
    }
    std::ranges::copy(decodePigs(picture.inks, options), std::back_inserter(pieces));
    return pieces;
}

} // namespace cairn
