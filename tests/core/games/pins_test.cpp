#include "birds/dataset/constructive.h"
#include "birds/decode/decoder.h"
#include "birds/level/xml.h"
#include "birds/play/agents.h"
#include "birds/puzzle/whole_level.h"
#include "birds/repair/repair.h"
#include "learn/shipped.h"
#include "support/painted_house.h"

namespace cairn::test {

/// Results that must not change by accident. To change one on purpose, run this with CAIRN_UPDATE=1, and say why in
/// the commit.
class PinsTest : public QObject {
    Q_OBJECT

    const Path m_file = Path(CAIRN_RESOURCES) / "../tests/core/games/pins.json";
    const bool m_updating = qEnvironmentVariableIsSet("CAIRN_UPDATE");
    Json m_pins = m_updating ? Json::object() : readJson(m_file);
    const Generator m_builder{findModel("builder")};

    void pin(const std::string& name, const std::string& result) {
        const std::string hash = QByteArray::number(static_cast<qulonglong>(fingerprintOf(result)), 16).toStdString();
        if (m_updating)
            m_pins[name] = hash;
        QVERIFY2(m_pins.at(name) == hash, name.c_str());
    }

    /// A weighted sum of each eighth of a network's output, which any LibTorch gives nearly alike.
    void pinRoughly(const std::string& name, const std::vector<float>& output, double tolerance) {
        constexpr std::size_t kParts = 8;
        std::vector<double> sums(kParts);
        for (std::size_t i = 0; i < output.size(); ++i)
            sums[i * kParts / output.size()] +=
                output[i] * std::sin(static_cast<double>(i)) / std::sqrt(output.size() / kParts + 1);
        std::ranges::transform(sums, sums.begin(), tidy);
        if (m_updating)
            m_pins[name] = sums;
        for (std::size_t part = 0; part < kParts; ++part)
            QVERIFY2(std::abs(m_pins.at(name).at(part).get<double>() - sums[part]) <= tolerance, name.c_str());
    }

private slots:
    void cleanupTestCase() {
        if (m_updating)
            writeJson(m_file, m_pins);
    }

    void generators() {
        for (std::uint64_t seed = 1; seed <= 3; ++seed) {
            const std::string number = " " + std::to_string(seed);
            pin("builder" + number, toXml(m_builder.generate(seed, 0).level));
            pin("family" + number, toXml(constructStructure(seed, 0, {.styles = {"castle", "ship", "huts"}})));
            pin("plain family" + number, toXml(constructStructure(seed, 0, {.styles = {"tower", "gate", "house"}})));
        }
        const WholeLevel whole = generateWholeLevel(m_builder, 1, 0, {.structures = 1, .solvable = true});
        pin("whole level", toXml(whole.level) + jsonLine(toJson(whole.solution)));
    }

    void networks() {
        for (const char* name : {"structure-gan", "sequence-vae", "zelda-gan", "doom-gan"}) {
            const LoadedNetwork network(readModel(findModel(name)), "cpu");
            for (std::uint64_t seed = 1; seed <= 2; ++seed) {
                Latent latent = network.noiseOf(seed, 0);
                latent.resize(static_cast<std::size_t>(network.model().network.inputSize()));
                pinRoughly(name + (" " + std::to_string(seed)), network.outputOf(latent), 0.02);
            }
        }
    }

    void decoders() {
        Image image = toImage(sketchOf(constructStructure(1, 0, {.styles = {"castle"}})), defaultEncoding());
        Random random{1};
        for (float& value : image.values)
            value = 0.8F * value + static_cast<float>(random.uniform(-0.2, 0.2));
        for (const char* decoder : {"stable", "confidence", "rectangles", "drawing"})
            pin(std::string("decoder ") + decoder, toXml(decode(image, defaultEncoding(), {.decoder = decoder}).level));
        pin("painting", toXml(paintedHouse().birds().level));
    }

    void repairAndReplay() {
        const Level level = constructStructure(2, 0, {.styles = {"huts"}});
        Level broken = level;
        Random random{1};
        for (Piece& piece : broken.pieces)
            piece.x = tidy(piece.x + random.uniform(-0.15, 0.15));
        pin("repair", toXml(repair(broken).level));
        const Position end = replay(level, {{12, 1}, {40, 0.7}}).end;
        QVERIFY(end.score() > 0);
        pin("replay", toXml(end.level) + std::to_string(end.score()));
    }
};

const bool kPinsAdded = addSuite<PinsTest>("pins");

} // namespace cairn::test

#include "pins_test.moc"
