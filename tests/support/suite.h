#pragma once

#include "birds/level/level.h"
#include "common/error.h"
#include "common/files.h"

#include <QTemporaryDir>
#include <QtTest>

#include <functional>
#include <map>
#include <memory>

namespace cairn::test {

using SuiteMaker = std::function<std::unique_ptr<QObject>()>;

/// By name. A test program runs the one that its first argument names.
inline std::map<std::string, SuiteMaker>& suites() {
    static std::map<std::string, SuiteMaker> all;
    return all;
}

template <class Suite>
bool addSuite(const std::string& name) {
    return suites().emplace(name, [] { return std::make_unique<Suite>(); }).second;
}

/// Keeps the program from the user's settings, data and display. A child of a test shares its parent's folders.
inline void isolateFromTheUser() {
    static const QTemporaryDir home;
    for (const char* name : {"XDG_DATA_HOME", "XDG_CONFIG_HOME", "XDG_RUNTIME_DIR"})
        if (!qEnvironmentVariableIsSet("CAIRN_TEST_CHILD"))
            qputenv(name, home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
}

/// A folder that goes with the test.
class Scratch {
public:
    [[nodiscard]] Path operator/(const Path& name) const { return Path(m_folder.path().toStdString()) / name; }

private:
    QTemporaryDir m_folder;
};

/// The message of the Error that `work` throws; empty if it throws none.
template <class Work>
QString errorOf(Work work) {
    try {
        static_cast<void>(work());
    } catch (const Error& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

inline std::string contentsOf(const Path& file) {
    return readFile(file, 64 * kMegabyte);
}

/// A piece with the middle of its underside at `x`, and `height` above the ground.
inline Piece standing(PieceType type, double x, double height, double rotation = 0) {
    Piece piece{type, infoOf(type).kind == PieceKind::Block ? Material::Wood : Material::None, x, 0, rotation};
    piece.y = tidy(kGroundY + height - boundsOf(piece).bottom);
    return piece;
}

/// Two pillars, a beam and a pig under it. The beam floats by `gap`.
inline Level gate(double gap = 0) {
    return levelOf({standing(PieceType::RectSmall, 1.1, 0, 90), standing(PieceType::RectSmall, 2.9, 0, 90),
                    standing(PieceType::RectBig, 2, 0.85 + gap), standing(PieceType::BasicSmall, 2, 0)});
}

} // namespace cairn::test

#define VERIFY_NEAR(actual, expected, tolerance)                                                                       \
    do {                                                                                                               \
        const auto measured = (actual);                                                                                \
        QVERIFY2(std::abs(measured - (expected)) <= (tolerance), qPrintable(QString::number(measured)));               \
    } while (false)
#define VERIFY_ERROR(expression, part)                                                                                 \
    do {                                                                                                               \
        const QString thrown = cairn::test::errorOf([&] { return expression; });                                       \
        QVERIFY2(thrown.contains(part), qPrintable(thrown));                                                           \
    } while (false)
