#include "zelda/bootstrap.h"

#include "common/json_fields.h"
#include "zelda/rules.h"

#include <opencv2/core.hpp>

namespace cairn::zelda {
namespace {

/// The figures of the paper's section 4.1.3.
constexpr std::size_t kCopiesOfOriginals = 7;
constexpr std::size_t kEpochsBetweenLooks = 10;
constexpr double kLeastShareThatDiffers = 0.1;
constexpr std::size_t kPoolSize = 1000;
constexpr std::size_t kLevelsBetweenRestarts = 50;
constexpr std::size_t kLevelsBetweenResets = 100;
/// Not the paper's: how many models in a row may find nothing before Method 2 gives up.
constexpr std::int64_t kMostBarrenModels = 4;

Json textsOf(const std::vector<Dungeon>& levels) {
    std::vector<std::string> texts;
    std::ranges::transform(levels, std::back_inserter(texts), toText);
    return texts;
}

std::vector<Dungeon> levelsOf(const Json& texts) {
    std::vector<Dungeon> levels;
    for (const Json& text : texts)
        levels.push_back(parseDungeon(text.get<std::string>(), "the checkpoint"));
    return levels;
}

} // namespace

Bootstrap::Bootstrap(std::vector<Dungeon> originals, const Model& model)
    : m_originals(std::move(originals)), m_method(model.details.at("method")), m_codec(model) {
    if (model.training.step > 0 && model.details.contains("training")) {
        const Json& state = model.details.at("training");
        m_added = levelsOf(state.at("added"));
        m_pool = levelsOf(state.at("pool"));
        m_performing = state.at("performing");
        m_nextLook = fieldOf<std::int64_t>(state, "next_look");
        m_lastFind = fieldOr(state, "last_find", model.training.step);
    }
}

std::size_t Bootstrap::size() const {
    return m_originals.size() * kCopiesOfOriginals + m_added.size();
}

const Dungeon& Bootstrap::draw(Random& random) const {
    const std::size_t index = random.index(size());
    return index < m_added.size() ? m_added[index] : m_originals[index % m_originals.size()];
}

void Bootstrap::revise(Learner& learner, Model& model) {
    TrainingRecord& record = model.training;
    // The run's steps are for the final model, so gathering comes on top of them.
    const auto lengthen = [&](std::int64_t by) {
        record.settings.steps += by;
        model.details[kExtraStepsKey] = model.details.value(kExtraStepsKey, std::int64_t{0}) + by;
    };
    if (m_method == "method-2" && !m_performing)
        lengthen(1);
    if (m_performing || record.step < m_nextLook)
        return;
    const std::size_t before = m_pool.size();
    const auto batch = static_cast<std::size_t>(record.settings.batchSize);
    Random random{record.settings.seed, static_cast<std::uint64_t>(record.step), 2};
    const std::vector<float> images = learner.sample(random.normals(batch * model.network.latentSize));
    std::vector<Dungeon> playable;
    for (std::size_t at = 0; at < images.size(); at += model.network.valuesPerImage())
        if (Dungeon level = m_codec.decode(std::span(images).subspan(at)); check(level).playable())
            playable.push_back(std::move(level));
    if (m_method == "bootstrap")
        std::ranges::copy(representativesOf(playable), std::back_inserter(m_added));
    else
        addNovel(playable, learner, random);
    if (m_pool.size() > before)
        m_lastFind = record.step;
    // A model that has collapsed finds no more, so after half of what the final one will learn it gives way to a new
    // one.
    const std::int64_t waited = record.step - m_lastFind;
    const std::int64_t each = std::max<std::int64_t>(1, (record.settings.steps - record.step) / 2);
    const bool barren = waited >= kMostBarrenModels * each;
    if (m_method == "method-2" && !barren && waited >= each && waited % each < stepsBetweenLooks(batch))
        learner.restart(random.next());
    if (m_method == "method-2" && (m_pool.size() >= kPoolSize || barren)) {
        if (m_pool.size() < kPoolSize)
            model.details["warning"] =
                "Method 2 gathered only " + std::to_string(m_pool.size()) +
                " of its 1,000 levels, and then found no more; more --steps let it look for longer";
        lengthen(-1);
        m_performing = true;
        m_added = m_pool;
        learner.restart(random.next());
    }
    m_nextLook = record.step + stepsBetweenLooks(batch);
    model.details["training"] = {{"added", textsOf(m_added)},
                                 {"pool", textsOf(m_pool)},
                                 {"performing", m_performing},
                                 {"next_look", m_nextLook},
                                 {"last_find", m_lastFind}};
}

std::int64_t Bootstrap::stepsBetweenLooks(std::size_t batch) const {
    return static_cast<std::int64_t>(kEpochsBetweenLooks * std::max<std::size_t>(1, size() / batch));
}

void Bootstrap::addNovel(const std::vector<Dungeon>& playable, Learner& learner, Random& random) {
    for (const Dungeon& level : playable) {
        const auto isNear = [&](const Dungeon& other) {
            return hammingDistance(level, other) <= kLeastShareThatDiffers * static_cast<double>(level.values.size());
        };
        if (std::ranges::any_of(m_originals, isNear) || std::ranges::any_of(m_added, isNear))
            continue;
        m_added.push_back(level);
        if (m_method != "method-2")
            continue;
        m_pool.push_back(level);
        if (m_pool.size() == kPoolSize)
            return;
        if (m_pool.size() % kLevelsBetweenResets == 0)
            m_added.clear();
        if (m_pool.size() % kLevelsBetweenRestarts == 0) {
            learner.restart(random.next());
            return;
        }
    }
}

std::vector<Dungeon> representativesOf(const std::vector<Dungeon>& levels) {
    const int count = static_cast<int>(levels.size());
    if (count < 3)
        return levels;
    cv::Mat oneHot = cv::Mat::zeros(count, static_cast<int>(levels.front().values.size()) * TileCount, CV_32F);
    for (int row = 0; row < count; ++row)
        for (int place = 0; const Tile tile : levels[static_cast<std::size_t>(row)].values)
            oneHot.at<float>(row, TileCount * place++ + tile) = 1;
    const cv::Mat points = cv::PCA(oneHot, cv::noArray(), cv::PCA::DATA_AS_ROW, 2).project(oneHot);
    cv::patchNaNs(points);
    cv::setRNGSeed(1);
    const int most = std::min(8, count);
    std::vector<double> errors;
    std::vector<cv::Mat> centres;
    for (int k = 1; k <= most; ++k) {
        cv::Mat labels;
        errors.push_back(cv::kmeans(points, k, labels, {cv::TermCriteria::MAX_ITER, 20, 0}, 3, cv::KMEANS_PP_CENTERS,
                                    centres.emplace_back()));
    }
    // The elbow lies furthest below the line from the first error to the last.
    const double slope = (errors.front() - errors.back()) / (most - 1);
    for (std::size_t i = 0; i < errors.size(); ++i)
        errors[i] += slope * static_cast<double>(i);
    const cv::Mat& chosen = centres[static_cast<std::size_t>(std::ranges::min_element(errors) - errors.begin())];
    std::vector<Dungeon> nearest;
    for (int centre = 0; centre < chosen.rows; ++centre)
        nearest.push_back(*std::ranges::min_element(levels, {}, [&](const Dungeon& level) {
            return cv::norm(points.row(static_cast<int>(&level - levels.data())), chosen.row(centre));
        }));
    return nearest;
}

} // namespace cairn::zelda
