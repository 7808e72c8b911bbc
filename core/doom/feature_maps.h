#pragma once

#include "doom/survey.h"

/// A map as images and as text: section 3.3 of Giacomello, "DOOM Level Generation using Generative Adversarial
/// Networks".
namespace cairn::doom {

constexpr std::uint8_t kOn = 255;

/// All of one size, with the thesis's grey values.
struct FeatureMaps {
    /// With the walls.
    Labels floor;
    Labels wall;
    /// The rank of the floor's height among the map's, spread up to 255.
    Labels height;
    Labels things;
    Labels triggers;

    [[nodiscard]] Labels walkable() const;
    /// The result of `change` on each.
    [[nodiscard]] FeatureMaps changed(const std::function<Labels(const Labels&)>& change) const;
    /// Those pixels, of which there must be some, cut to their bounds.
    [[nodiscard]] FeatureMaps within(const std::vector<Pixel>& part) const;
    bool operator==(const FeatureMaps&) const = default;
};

[[nodiscard]] FeatureMaps featureMapsOf(const Map& map);
/// The parts that touch no other, the largest first. More than 2,000 are an Error.
[[nodiscard]] std::vector<FeatureMaps> floorsOf(const FeatureMaps& maps);
/// A floor of the shape of `outline`, with walls along its edge.
[[nodiscard]] FeatureMaps floorOfOutline(const Labels& outline);
/// Two characters a pixel: what is there, and its tag.
[[nodiscard]] std::string textFormOf(const Map& map);

} // namespace cairn::doom
