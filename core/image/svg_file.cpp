#include "image/svg_file.h"

#include "common/error.h"
#include "common/files.h"

#include <QHash>
#include <QImage>
#include <QRegularExpression>
#include <QXmlStreamReader>
#include <librsvg/rsvg.h>
#include <memory>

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
                open.emplace_back(reader.name().endsWith(u"Gradient") ? "" : reader.attributes().value("id").toString(),
                                  weightOf(reader));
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
        const bool loads = std::ranges::count(std::array{u"image", u"use", u"feImage", u"include"}, reader.name()) > 0;
        if (loads && !link.isEmpty() && !link.trimmed().startsWith("data:") && !link.startsWith('#'))
            throw Error("links to another file; embed the picture, or open that one");
        // Each step of a filter works on every pixel.
        constexpr double kFilterStep = 200;
        Weight weight{reader.name().startsWith(u"fe") ? kFilterStep : 1};
        if (link.startsWith('#') && (loads || reader.name() == u"pattern"))
            weight.uses << link.mid(1);
        static const QRegularExpression kReference(R"(url\(\s*['"]?#([^'")\s]+))");
        for (const QXmlStreamAttribute& attribute : attributes)
            for (const QRegularExpressionMatch& match : kReference.globalMatch(attribute.value().toString()))
                weight.uses << match.captured(1);
        return weight;
    }

    void count(const Weight& weight, std::size_t depth) {
        m_total += std::max(1.0, weight.elements);
        if (m_total > kMostElements || depth > kDeepest)
            throw Error("expands to more elements than the limit of 100,000");
        for (const QString& id : weight.uses)
            if (m_named.contains(id))
                count(m_named.value(id), depth + 1);
    }

    QHash<QString, Weight> m_named;
    double m_total = 0;
};

/// Its own size, or that of its view box, or else as far as its shapes reach.
QSizeF sizeOf(RsvgHandle* handle) {
    gboolean hasBox = FALSE;
    RsvgRectangle box{};
    rsvg_handle_get_intrinsic_dimensions(handle, nullptr, nullptr, nullptr, nullptr, &hasBox, &box);
    if (QSizeF own; rsvg_handle_get_intrinsic_size_in_pixels(handle, &own.rwidth(), &own.rheight()) != FALSE)
        return own;
    const RsvgRectangle page{0, 0, kSide, kSide};
    if (hasBox != FALSE)
        return {box.width, box.height};
    rsvg_handle_get_geometry_for_layer(handle, nullptr, &page, &box, nullptr, nullptr);
    return {box.x + box.width, box.y + box.height};
}

[[noreturn]] void throwCause(GError* error) {
    const std::string cause = error == nullptr ? "" : std::string(": ") + error->message;
    g_clear_error(&error);
    throw Error("is not an SVG picture that can be drawn" + cause);
}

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
    // Without a base address, librsvg loads nothing but data: links.
    GError* error = nullptr;
    const std::unique_ptr<RsvgHandle, decltype(&g_object_unref)> handle(
        rsvg_handle_new_from_data(reinterpret_cast<const guint8*>(content.data()), static_cast<gsize>(content.size()),
                                  &error),
        g_object_unref);
    if (!handle)
        throwCause(error);
    const QSizeF size = sizeOf(handle.get());
    if (!(std::min(size.width(), size.height()) > 1e-6 && std::max(size.width(), size.height()) < 1e9))
        throwCause(nullptr);
    QImage image(size.scaled(kSide, kSide, Qt::KeepAspectRatio).toSize().expandedTo({1, 1}),
                 QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    const std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> surface(
        cairo_image_surface_create_for_data(image.bits(), CAIRO_FORMAT_ARGB32, image.width(), image.height(),
                                            static_cast<int>(image.bytesPerLine())),
        cairo_surface_destroy);
    const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> painter(cairo_create(surface.get()), cairo_destroy);
    cairo_scale(painter.get(), image.width() / size.width(), image.height() / size.height());
    if (const RsvgRectangle page{0, 0, size.width(), size.height()};
        rsvg_handle_render_document(handle.get(), painter.get(), &page, &error) == FALSE)
        throwCause(error);
    cairo_surface_flush(surface.get());
    return image;
}

} // namespace cairn
