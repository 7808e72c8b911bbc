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
    const QString name = direction == Direction::Harder ? Tr::tr("Harder") : Tr::tr("Easier");
    const auto make = [=, shared = std::make_shared<Shared<Suggester>>()](
                          const WayOrder& order, const Progress& progress) -> std::optional<Way> {
        const std::scoped_lock lock(shared->mutex);
        Suggester& suggester =
            shared->value ? *shared->value : shared->value.emplace(level, direction, pins, order.seed, known);
        std::optional<Suggestion> found = suggester.next(progress);
        if (!found)
            return std::nullopt;
        return Way{
            std::move(found->edit.level),
            Tr::tr("%1 The rating goes from %2 to %3%4")
                .arg(toQt(found->edit.reason), toQt(formatFixed(suggester.before().rating(), 2)),
                     toQt(describe(found->estimate)),
                     (differsClearly(suggester.before(), found->estimate) ? "." : Tr::tr(", which may be chance.")))};
    };
    return {.name = name,
            .make = make,
            .otherwise = Tr::tr("No small edit was found that makes it %1 and leaves it firm and winnable.%2")
                             .arg(name.toLower(),
                                  (pins == Pins::Keep ? Tr::tr(" There may be one if pinned pieces may change.") : "")),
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
        return Way{choice.edit.level,
                   Tr::tr("%1 The rating is %2.").arg(toQt(choice.edit.reason), toQt(describe(choice.estimate)))};
    };
    return {.name = Tr::tr("Choose birds"),
            .make = make,
            .otherwise = Tr::tr("No sure win was found with up to %1 birds of any kind.").arg(kMostBirds),
            .count = kMostWays,
            .takesWishes = false};
}

} // namespace cairn::ui
