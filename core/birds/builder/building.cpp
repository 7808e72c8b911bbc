#include "birds/builder/building.h"

#include "birds/builder/features.h"

#include <numbers>
#include <numeric>

// Each step draws a form, a place where it would rest, and a material, by the network's scores. A choice counts only if
// the static test takes it and it leaves no slip of workmanship; otherwise the next likeliest is tried. A structure may
// be out of balance for a few moves, until a counterweight comes. If none does, or no choice is left, the builder steps
// back and chooses afresh, as in Pun et al., "Generating Physically Stable and Buildable Brick Structures from Text".
//
// Chance is Gumbel noise made of the latent, and keyed by the height of the course and not by the step. So one more
// piece low down does not shuffle every choice above it, and near latents give like structures.
namespace cairn {
namespace {

/// A choice that is less likely than this share of the likeliest is taken for a mistake, unless nothing else works.
constexpr double kLeastOdds = 0.015;
constexpr std::size_t kFormsTried = 6;
constexpr std::size_t kPlacesTried = 5;
constexpr int kMostStepsBack = 16;
constexpr std::size_t kMostAdded = 150;

class Building {
public:
    Building(Site& site, const Placer& placer, const Conditions& conditions, std::span<const float> noise,
             const BuildRules& rules)
        : m_site(site), m_reader(placer), m_conditions(conditions), m_noise(noise), m_rules(rules),
          m_given(site.entries().size()), m_startsBalanced(site.balanced()),
          m_noiseScale(1 / std::max(0.1, std::sqrt(std::inner_product(noise.begin(), noise.end(), noise.begin(), 0.0) /
                                                   static_cast<double>(noise.size())))) {}

    void run() {
        for (std::size_t count = 0; count <= m_given; ++count) {
            Site earlier = m_site;
            earlier.truncate(count);
            m_reader.read(featuresOf(earlier, m_conditions, m_given));
        }
        m_safeSizes = {m_given};
        for (int stepsBack = 0; size() < m_given + kMostAdded;) {
            m_rules.progress.throwIfCancelled();
            const Step step = advance();
            if (step == Step::Ended)
                return;
            if (step == Step::Added && m_site.balanced())
                m_safeSizes.push_back(size());
            if (step == Step::Added && (size() <= m_safeSizes.back() + kMostUnbalancedMoves || !everBalanced()))
                continue;
            if (++stepsBack > kMostStepsBack)
                break;
            stepBack(stepsBack);
        }
        if (everBalanced())
            m_site.truncate(m_safeSizes.back());
    }

private:
    enum class Step : std::uint8_t { Added, Ended, Stuck };

    [[nodiscard]] std::size_t size() const { return m_site.entries().size(); }
    /// A start that someone else has left may be out of balance for long.
    [[nodiscard]] bool everBalanced() const { return m_startsBalanced || m_safeSizes.size() > 1; }

    /// Further each time, since the fault may lie well below where it shows.
    void stepBack(int times) {
        for (int undone = size() == m_safeSizes.back() ? -1 : 0; undone < times / 2 && m_safeSizes.size() > 1; ++undone)
            m_safeSizes.pop_back();
        m_site.truncate(m_safeSizes.back());
        m_reader.rewind(size() + 1);
        ++m_salt;
    }

    [[nodiscard]] double gumbel(std::uint64_t question, std::size_t choice) const {
        constexpr int kTerms = 4;
        const std::span<const Site::Entry> entries = m_site.entries();
        const auto courseOf = [&](const Site::Entry& entry) {
            return std::lround((entry.box.bottom - m_site.base()) / kCellPitch);
        };
        const long course = entries.empty() ? -1 : courseOf(entries.back());
        Random random{m_salt, static_cast<std::uint64_t>(course),
                      static_cast<std::uint64_t>(std::ranges::count(entries, course, courseOf)), question, choice};
        double sum = 0;
        for (int term = 0; term < kTerms; ++term) {
            const double noise = m_noise[random.index(m_noise.size())];
            sum += noise * (random.chance(0.5) ? m_noiseScale : -m_noiseScale);
        }
        const double uniform = std::erfc(-sum / std::sqrt(2.0 * kTerms)) / 2;
        return -std::log(-std::log(std::clamp(uniform, 1e-9, 1 - 1e-9)));
    }

    /// The likely choices in a random order by their odds, and then the others from the likeliest down.
    [[nodiscard]] std::vector<std::size_t> ranked(const std::vector<float>& scores, std::uint64_t question,
                                                  std::size_t most) const {
        constexpr double kAheadOfTheUnlikely = 100;
        const double best = std::ranges::max(scores);
        std::vector<std::pair<double, std::size_t>> choices;
        for (std::size_t i = 0; i < scores.size(); ++i)
            if (const double odds = (scores[i] - best) / std::max(0.01, m_rules.temperature); std::isfinite(odds))
                choices.emplace_back(
                    odds > std::log(kLeastOdds) ? odds + gumbel(question, i) + kAheadOfTheUnlikely : odds, i);
        const auto end = choices.begin() + static_cast<long>(std::min(most, choices.size()));
        std::partial_sort(choices.begin(), end, choices.end(), std::greater());
        std::vector<std::size_t> order;
        std::transform(choices.begin(), end, std::back_inserter(order),
                       [](const auto& choice) { return choice.second; });
        return order;
    }

    [[nodiscard]] bool allows(const Form& form, Material material) const {
        const bool slips = material == Material::Ice && form.stance != Form::Stance::Flat;
        return !slips && (!m_rules.allows || m_rules.allows(form.solids.front().type, material));
    }

    Step advance() {
        std::vector<float> scores = m_reader.kindScores();
        const Conditions done = Conditions::of(m_site);
        const bool mayEnd = m_site.balanced() && m_site.pieces(m_given).size() >= m_rules.leastAdded &&
                            countOf(m_site.pieces(), PieceKind::Block) >= m_rules.leastBlocks;
        for (const Form& form : formTable()) {
            const bool wanted =
                form.kind() == PieceKind::Pig ? done.pigs < m_conditions.pigs
                : form.kind() == PieceKind::Tnt
                    ? done.tnt < m_conditions.tnt
                    : std::ranges::any_of(
                          materialTable(), [&](const MaterialInfo& row) { return allows(form, row.material); });
            if (!wanted)
                scores[static_cast<std::size_t>(form.id) + 1] = -std::numeric_limits<float>::infinity();
        }
        for (const std::size_t kind : ranked(scores, 0, kFormsTried)) {
            if (kind == 0 && mayEnd)
                return Step::Ended;
            if (kind > 0 && tryForm(formTable()[kind - 1]))
                return Step::Added;
        }
        return Step::Stuck;
    }

    bool tryForm(const Form& form) {
        m_site.survey(form.id, m_survey);
        for (int place = -kPlaceReach; place <= kPlaceReach && !m_rules.room.empty(); ++place) {
            const Box box = form.box.moved(m_site.xOf(place), m_survey.floors[Survey::indexOf(place)]);
            if (box.left < m_rules.room.left || box.right > m_rules.room.right || box.top > m_rules.room.top ||
                box.bottom < m_rules.room.bottom)
                m_survey.cues[Survey::indexOf(place)] = 0;
        }
        const int kind = static_cast<int>(form.id) + 1;
        const std::size_t last = Survey::indexOf(size() == 0 ? 0 : m_site.entries().back().move.place);
        const std::vector<float> scores = m_reader.placeScores(kind, m_survey.cues, static_cast<int>(last));
        return std::ranges::any_of(ranked(scores, 1, kPlacesTried), [&](std::size_t index) {
            Move move{form.id, static_cast<int>(index) - kPlaceReach};
            if (form.kind() == PieceKind::Block)
                move.material = materialFor(move);
            return tryMove(move);
        });
    }

    [[nodiscard]] Material materialFor(const Move& move) const {
        // Far below any that the network gives, yet still a choice if no other material is allowed.
        constexpr float kUnwished = 50;
        std::vector<float> scores = m_reader.materialScores(traitsOf(m_site, move, m_survey));
        for (std::size_t i = 0; i < kMaterialCount; ++i)
            scores[i] -= !allows(formOf(move.form), static_cast<Material>(i)) ? std::numeric_limits<float>::infinity()
                         : m_conditions.shares[i] == 0                        ? kUnwished
                                                                              : 0;
        const std::vector<std::size_t> order = ranked(scores, 2, 1);
        return order.empty() ? Material::Wood : static_cast<Material>(order.front());
    }

    /// In a symmetric structure, a block comes with its mirror image or not at all.
    bool tryMove(const Move& move) {
        const std::size_t before = size();
        std::vector<std::vector<float>> seen;
        const auto add = [&](const Move& one) {
            if (!m_site.add(one) || !m_site.lastIsNeat())
                return false;
            seen.push_back(featuresOf(m_site, m_conditions, m_given));
            return true;
        };
        bool added = add(move);
        if (added && m_conditions.symmetric && move.material != Material::None &&
            !m_site.hasTwin(m_site.entries().back())) {
            const Move twin{formOf(move.form).mirror, -move.place, move.material};
            Survey survey;
            m_site.survey(twin.form, survey);
            added = survey.rests(twin.place) && add(twin) && m_site.hasTwin(m_site.entries().back());
        }
        if (!added) {
            m_site.truncate(before);
            return false;
        }
        for (const std::vector<float>& features : seen)
            m_reader.read(features);
        return true;
    }

    Site& m_site;
    Placer::Reader m_reader;
    const Conditions& m_conditions;
    std::span<const float> m_noise;
    const BuildRules& m_rules;
    std::size_t m_given;
    bool m_startsBalanced;
    double m_noiseScale;
    /// Changes with each step back, so that the builder does not repeat itself.
    std::uint64_t m_salt = 0;
    /// Each size at which the site was balanced.
    std::vector<std::size_t> m_safeSizes;
    Survey m_survey;
};

} // namespace

void buildOn(Site& site, const Placer& placer, const Conditions& conditions, std::span<const float> noise,
             const BuildRules& rules) {
    Building(site, placer, conditions, noise, rules).run();
}

} // namespace cairn
