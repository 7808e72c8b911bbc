#include "image/svg_file.h"

#include "common/error.h"
#include "common/files.h"

#include <QGuiApplication>
#include <QHash>
#include <QPainter>
#include <QSvgRenderer>
#include <QXmlStreamReader>

namespace cairn {
namespace {

constexpr std::size_t kMostBytes = 8 * kMegabyte;
constexpr double kMostElements = 100000;
constexpr std::size_t kDeepest = 200;
constexpr int kSide = 1200;

/// What an element draws: itself, its children, and whatever they use.
struct Weight {
    double elements = 0;
    QStringList uses;
};

class Census {
public:
    explicit Census(const QByteArray& bytes) {
        QXmlStreamReader reader(bytes);
        std::vector<std::pair<QString, Weight>> open(1);
        while (!reader.atEnd()) {
            reader.readNext();
            for (const QXmlStreamEntityDeclaration& entity : reader.entityDeclarations())
                if (entity.value().contains('&') || entity.value().size() > kSide || !entity.systemId().isEmpty())
                    throw Error("has entities that could expand beyond the limit");
            if (reader.isStartElement())
                open.emplace_back(reader.attributes().value("id").toString(), weightOf(reader));
            if (open.size() > kDeepest)
                throw Error("is nested deeper than the limit of " + std::to_string(kDeepest));
            if (!reader.isEndElement())
                continue;
            const auto [id, weight] = std::move(open.back());
            open.pop_back();
            open.back().second.elements += weight.elements;
            open.back().second.uses += weight.uses;
            if (!id.isEmpty()) {
                m_named[id].uses += weight.uses;
                m_named[id].elements += weight.elements;
            }
        }
        if (reader.hasError())
            throw Error("line " + std::to_string(reader.lineNumber()) + ": " + reader.errorString().toStdString());
        count(open.front().second, 0);
    }

private:
    static Weight weightOf(const QXmlStreamReader& reader) {
        const QXmlStreamAttributes attributes = reader.attributes();
        const QString link = attributes.value(attributes.hasAttribute("href") ? "href" : "xlink:href").toString();
        if (reader.name() == u"image" && !link.startsWith("data:"))
            throw Error("links to another file; embed the picture, or open that one");
        // Qt ends the program if it needs a font and has no window system.
        if ((reader.name() == u"text" || reader.name() == u"textArea") &&
            qobject_cast<QGuiApplication*>(QCoreApplication::instance()) == nullptr)
            throw Error("has text; turn it into paths first");
        return {1, reader.name() == u"use" ? QStringList{link.mid(1)} : QStringList()};
    }

    void count(const Weight& weight, std::size_t depth) {
        m_total += std::max(1.0, weight.elements);
        if (m_total > kMostElements || depth > kDeepest)
            throw Error("expands to more elements than the limit of 100,000");
        for (const QString& id : weight.uses)
            count(m_named.value(id), depth + 1);
    }

    QHash<QString, Weight> m_named;
    double m_total = 0;
};

} // namespace

bool looksLikeSvg(std::string_view bytes) {
    constexpr std::size_t kHead = 4096;
    std::string head(bytes.substr(0, kHead));
    std::erase(head, '\0');
    const std::size_t first = head.find_first_not_of(" \t\r\n\xEF\xBB\xBF\xFE\xFF");
    return first != std::string::npos && head[first] == '<' && head.find("<svg") != std::string::npos;
}

QImage renderSvg(std::string_view bytes) {
    if (bytes.size() > kMostBytes)
        throw Error("is larger than the limit of 8 MB for an SVG file");
    // XML allows nothing before its declaration, but editors put blank lines there.
    const QByteArray content =
        QByteArrayView(bytes).toByteArray().mid(static_cast<qsizetype>(bytes.find_first_not_of(" \t\r\n")));
    const Census census(content);
    QSvgRenderer renderer(content);
    const QSizeF size = renderer.viewBoxF().size();
    if (!renderer.isValid() || size.isEmpty())
        throw Error("is not an SVG picture that can be drawn");
    QImage image(size.scaled(kSide, kSide, Qt::KeepAspectRatio).toSize().expandedTo({1, 1}),
                 QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    renderer.render(&painter);
    return image;
}

} // namespace cairn
