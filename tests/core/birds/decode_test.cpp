#include "birds/decode/confidence.h"
#include "birds/decode/decoder.h"
#include "birds/decode/image_file.h"
#include "birds/decode/rectangles.h"
#include "birds/raster/likeness.h"
#include "birds/raster/rasterize.h"
#include "common/random.h"
#include "image/npy.h"
#include "support/plain_structure.h"
#include "support/suite.h"

#include <rapidcheck.h>

namespace cairn::test {

class DecodeTest : public QObject {
    Q_OBJECT

    static Image imageOf(const Level& level, const Encoding& encoding = defaultEncoding()) {
        return toImage(rasterize(level.pieces, encoding).labels, encoding);
    }

private slots:
    void everyVisualDecoderGivesAGateBack() {
        for (const char* decoder : {"stable", "confidence", "rectangles"}) {
            for (const char* name : {"calculated-air", "calculated-layers", "calculated-flat"}) {
                const Level level = decode(imageOf(gate(), encodingNamed(name)), encodingNamed(name), {decoder}).level;
                QCOMPARE(countOf(level.pieces, PieceKind::Block), 3U);
                QCOMPARE(countOf(level.pieces, PieceKind::Pig), 1U);
                VERIFY_NEAR(likeness(silhouetteOf(level.pieces), silhouetteOf(gate().pieces)), 1.0, 0.15);
            }
        }
    }

    void elementsComeBackWithinHalfAPixel() {
        QVERIFY(rc::check([](std::uint64_t seed) {
            const std::vector<Piece> pieces = plainStructure(seed, 0, {.woodOnly = seed % 2 == 0}).pieces;
            const double pixel = 0.04 + static_cast<double>(seed % 7) / 100;
            for (const Encoding& encoding : encodingTable()) {
                if (encoding.visual() || (encoding.layout == Layout::WoodOneHot && seed % 2 != 0))
                    continue;
                const Rasterized drawn = rasterize(pieces, encoding, {pixel, 180});
                const std::vector<Piece> back =
                    decode(toImage(drawn.labels, encoding), encoding, {"elements", pixel}).level.pieces;
                const double shift = decodingOrigin(180, pixel).x - drawn.origin.x;
                RC_ASSERT(back.size() == pieces.size());
                for (const Piece& piece : pieces)
                    RC_ASSERT(std::ranges::any_of(back, [&](const Piece& other) {
                        return other.type == piece.type && other.material == piece.material &&
                               shapeIndexOf(other) == shapeIndexOf(piece) &&
                               std::max(std::abs(other.x - shift - piece.x), std::abs(other.y - piece.y)) <=
                                   pixel / 2 + 0.0002;
                    }));
            }
        }));
    }

    void aSmearedMarkIsOnePiece() {
        Labels marks(8, 8);
        marks.at(3, 3) = 12;
        marks.at(4, 3) = 2;
        const Encoding& encoding = encodingNamed("element-layers");
        const std::vector<Piece> pieces = decode(toImage(marks, encoding), encoding, {"elements"}).level.pieces;
        QVERIFY(pieces.size() == 1 && pieces[0].type == PieceType::RectBig);
    }

    void noDecoderRunsAwayOnNoiseOrEmptyOrFullImages() {
        QVERIFY(rc::check([](std::uint64_t seed) {
            Random random{seed};
            for (const Decoder& decoder : decoderTable()) {
                const Encoding& encoding = encodingNamed(
                    decoder.visual ? random.pick({"calculated-air", "dot-layers", "dot-flat"}) : "one-hot-wood");
                const Image empty = toImage({random.between(1, 64), random.between(1, 64)}, encoding);
                Image noise = empty;
                std::ranges::generate(noise.values, [&] { return static_cast<float>(random.uniform(-1, 1)); });
                const DecodeOptions options{std::string(decoder.name)};
                RC_ASSERT(decode(empty, encoding, options).level.pieces.empty());
                for (const Image& image : {noise, toImage({empty.width, empty.height, WoodInk}, encoding)})
                    RC_ASSERT(std::ssize(decode(image, encoding, options).level.pieces) <= image.width * image.height);
            }
        }));
    }

    void theStableDecoderGivesSoundLikenesses() {
        QVERIFY(rc::check([](std::uint64_t seed) {
            const Level level = plainStructure(seed, 1);
            const Level back = decode(imageOf(level), defaultEncoding()).level;
            RC_ASSERT(simulate(back).sound());
            RC_ASSERT(likeness(silhouetteOf(level.pieces), silhouetteOf(back.pieces)) > 0.65);
        }));
    }

    void whatFloatsIsHeldUpAndAPigIsAdded() {
        Level level = gate(0.43);
        level.pieces.pop_back();
        Decoded decoded = decode(imageOf(level), defaultEncoding());
        QVERIFY(decoded.judge().sound());
        VERIFY_NEAR(boundsOf(decoded.level.pieces).top, boundsOf(level.pieces).top, 0.1);
        QVERIFY(!decode(imageOf(level), defaultEncoding(), {"confidence"}).judge().stands());
    }

    void wideBlocksAreNotSplitIntoStrips() {
        const Level column =
            levelOf({standing(PieceType::RectFat, 2, 0, 90), standing(PieceType::SquareHole, 2, 0.85)});
        QCOMPARE(countOf(decode(imageOf(column), defaultEncoding()).level.pieces, PieceKind::Block), 2U);
    }

    void everyConfidenceParameterHasAnEffect() {
        Image image = imageOf(plainStructure(2, 5));
        Random random{1};
        for (float& value : image.values)
            value = std::clamp(value * 0.6F + static_cast<float>(random.normal()) * 0.35F, -1.0F, 1.0F);
        const DecodeOptions usual{"confidence"};
        for (const Parameter& parameter : parameterTable()) {
            if (parameter.decoders != std::vector<std::string_view>{"confidence"})
                continue;
            DecodeOptions changed = usual;
            parameter.set(changed, parameter.get(usual) == parameter.high ? parameter.low : parameter.high);
            QVERIFY2(decode(image, defaultEncoding(), changed).level != decode(image, defaultEncoding(), usual).level,
                     parameter.name.data());
        }
    }

    void tracesExplainTheResult() {
        const Confidences picture = confidencesOf(imageOf(gate()), defaultEncoding(), {});
        ConfidenceTrace ranked;
        QCOMPARE(decodeConfidence(picture, {}, {}, &ranked).size(), 4U);
        QCOMPARE(ranked.steps.size(), 3U);
        QCOMPARE(blockShapes()[ranked.steps[0].shape].type, PieceType::RectBig);
        RectangleTrace tree;
        QCOMPARE(decodeRectangles(picture, {}, {}, &tree).size(), 4U);
        QCOMPARE(std::ranges::count(tree.regions.at(0).nodes, true, &RectangleTrace::Node::kept), 3);
    }

    void theEncodingOfAFileIsRecognised() {
        const Scratch folder;
        for (const char* name :
             {"calculated-air", "calculated-layers", "element-layers", "element-flat", "one-hot-wood-air", "cells"}) {
            writeNpy(folder / "a.npy", imageOf(gate(), encodingNamed(name)));
            QCOMPARE(readImage(folder / "a.npy").encoding->name, name);
        }
    }
};

const bool kDecodeAdded = addSuite<DecodeTest>("decode");

} // namespace cairn::test

#include "decode_test.moc"
