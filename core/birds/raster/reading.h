#pragma once

#include "birds/raster/pen_shapes.h"
#include "birds/raster/sketch.h"

namespace cairn {

/// What a picture shows, before it has a size.
struct Reading {
    /// In the picture's own pixels, cropped to what is drawn.
    cv::Mat1b inks;
    /// Only if it is drawn block by block.
    std::optional<std::vector<PenShape>> shapes;
    /// Where those shapes are in `inks`, and a mask of the solid ink that they do not account for.
    cv::Rect shapesBounds;
    cv::Mat1b rest;
    /// Around the pen strokes that are not in `inks`, in its pixels.
    std::vector<cv::Rect> leftOut;
    /// Only of a line drawing: the strokes themselves in their inks, but for captions, and where they are in `inks`.
    cv::Mat1b strokes;
    cv::Rect strokesBounds;
    std::vector<cv::Rect> captions;
    /// Whether it is drawn in colours that stand for materials.
    bool coloured = false;
    /// Whether its shapes are many, or stand apart, as those of a house with a roof and a door do not.
    bool blockByBlock = false;
    /// Around each thing that was taken for background, in the pixels of `inks`.
    std::vector<cv::Rect> background;
    /// Whether it seems to be a page of writing.
    bool writing = false;
};

/// Throws an Error if nothing is drawn.
[[nodiscard]] Reading readingOf(const Picture& picture, const SketchOptions& options);
[[nodiscard]] Reading readingOf(const Labels& inks);
[[nodiscard]] Labels sketchFrom(const Reading& reading, const SketchOptions& options);
/// Only of a picture that Cairn wrote, with one pixel for each label.
[[nodiscard]] std::optional<Labels> exactInks(const Picture& picture);

} // namespace cairn
