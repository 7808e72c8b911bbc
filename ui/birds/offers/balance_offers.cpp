#include "birds/offers/balance_offers.h"

#include "birds/analysis/suggestions.h"
#include "common/text.h"
#include "widgets/qt_text.h"

#include <mutex>

namespace cairn::ui {
namespace {

/// What one way leaves for the next. A cancelled job may still run when the next begins.
template <class Value>
struct Shared {
    std::mutex mutex;
    std::optional<Value> value;
};

} // namespace

Offer editsOffer(const Level& level, Direction direction, Pins pins, const Estimate& known) {
    constexpr std::size_t kMostWays = 4;
    const QString name = direction == Direction::Harder ? "Harder" : "Easier";
    const auto make = [=, shared = std::make_shared<Shared<Suggester>>()](
                          const WayOrder& order, const Progress& progress) -> std::optional<Way> {
        const std::scoped_lock lock(shared->mutex);
        Suggester& suggester =
            shared->value ? *shared->value : shared->value.emplace(level, direction, pins, order.seed, known);
        std::optional<Suggestion> found = suggester.next(progress);
        if (!found)
            return std::nullopt;
        return Way{std::move(found->edit.level),
                   toQt(found->edit.reason + " The rating goes from " + formatFixed(suggester.before().rating(), 2) +
                        " to " + describe(found->estimate) +
                        (differsClearly(suggester.before(), found->estimate) ? "." : ", which may be chance."))};
    };
    return {.name = name,
            .make = make,
            .otherwise = "No small edit was found that makes it " + name.toLower() +
                         " and leaves it firm and winnable." +
                         (pins == Pins::Keep ? " There may be one if pinned pieces may change." : ""),
            .count = kMostWays,
            .takesWishes = false,
            .marksWhatGoes = true};
}

Offer birdsOffer(const Level& level) {
    constexpr std::size_t kMostWays = 3;
    const auto make = [level, shared = std::make_shared<Shared<std::vector<Suggestion>>>()](
                          const WayOrder& order, const Progress& progress) -> std::optional<Way> {
        const std::scoped_lock lock(shared->mutex);
        if (!shared->value)
            shared->value = chooseBirds(level, order.seed, progress);
        if (order.earlier.size() >= shared->value->size())
            return std::nullopt;
        Suggestion choice = shared->value->at(order.earlier.size());
        sharpen(choice.estimate, choice.edit.level, kUsualPlans - 1, Effort::Quick, order.seed, progress);
        return Way{choice.edit.level, toQt(choice.edit.reason + " The rating is " + describe(choice.estimate) + ".")};
    };
    return {.name = "Choose birds",
            .make = make,
            .otherwise = QString("No sure win was found with up to %1 birds of any kind.").arg(kMostBirds),
            .count = kMostWays,
            .takesWishes = false};
}

} // namespace cairn::ui
