#pragma once

#include "birds/assembly/site.h"
#include "common/random.h"

#include <functional>

/// The structures that `dataset make` builds by rule. Lengths here are in cells, and each part is centred on the
/// draft's present origin and dropped on whatever is there.
namespace cairn::families {

/// The largest structure that the GAN's cells hold.
constexpr int kWidest = 30;
constexpr int kTallest = 30;

/// What a block does in its structure, which decides its material.
enum class Use : std::uint8_t { Footing, Post, Deck, Wall, Roof, Trim, Wheel };
constexpr std::size_t kUseCount = 7;

class Draft {
public:
    Draft(std::uint64_t seed, bool symmetric, bool leaning);

    /// A form that does not rest there spoils the draft.
    void put(FormId form, double x, Use use);
    /// At `x`, and its mirror image at -`x`.
    void pair(FormId form, double x, Use use);
    /// Lays a plank that rises to the left on the top right corner of what ends at `edge`.
    void lean(FormId ramp, double edge, Use use);
    /// Runs `part` with the origin moved to `x`.
    void at(double x, const std::function<void()>& part);
    /// Runs `part` at `x` and mirrored at -`x`, with the same choices.
    void twice(double x, const std::function<void()>& part);
    /// As twice() in a symmetric structure; otherwise each side makes its own choices.
    void onBothSides(double x, const std::function<void()>& part);
    /// Runs `part` mirrored.
    void flipped(const std::function<void()>& part);

    /// The height of what is at the origin, and how much may still go on it.
    [[nodiscard]] int height() const;
    [[nodiscard]] int headroom() const { return kTallest - height(); }
    /// Where the structure ends to the right of the origin, and how wide it is.
    [[nodiscard]] int edge() const;
    [[nodiscard]] int width() const;

    [[nodiscard]] bool chance(double probability) { return m_random.chance(probability); }
    [[nodiscard]] int between(int low, int high) { return m_random.between(low, std::max(low, high)); }
    template <class T>
    [[nodiscard]] T pick(std::initializer_list<T> choices) {
        return m_random.pick(choices);
    }

    [[nodiscard]] bool symmetric() const { return m_symmetric; }
    /// Whether planks may lean.
    [[nodiscard]] bool leaning() const { return m_leaning; }
    [[nodiscard]] bool spoiled() const { return m_spoiled; }
    [[nodiscard]] const Site& site() const { return m_site; }
    /// One for each of the site's entries.
    [[nodiscard]] const std::vector<Use>& uses() const { return m_uses; }

private:
    [[nodiscard]] int placeOf(double x) const;
    [[nodiscard]] FormId facing(FormId form) const { return m_direction > 0 ? form : formOf(form).mirror; }
    [[nodiscard]] Box bounds() const;
    void drop(FormId form, int place, Use use);

    Random m_random;
    bool m_symmetric;
    bool m_leaning;
    bool m_spoiled = false;
    double m_origin = 0;
    int m_direction = 1;
    Site m_site{0};
    Survey m_survey;
    std::vector<Use> m_uses;
};

} // namespace cairn::families
