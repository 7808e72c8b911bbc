#pragma once

#include "birds/level/level.h"
#include "common/error.h"

#include <QXmlStreamReader>

#include <algorithm>

namespace cairn::test {

/// Reads a level as the game does: as a stream, in one order, skipping exactly one node after each item. It shares no
/// code with Cairn's reader, and throws an Error where the game would fail or lose something.
class StrictReader {
public:
    explicit StrictReader(const std::string& bytes) : m_xml(QString::fromStdString(bytes)) {}

    Level read() {
        Level level;
        skipTo(u"Level");
        skipTo(u"Camera");
        level.camera = {number(u"x"), number(u"y"), number(u"minWidth"), number(u"maxWidth")};
        skipTo(u"Birds");
        while (nextItem())
            level.birds.push_back({row(birdTable(), u"type").type});
        skipTo(u"Slingshot");
        level.slingshot = {number(u"x"), number(u"y")};
        skipTo(u"GameObjects");
        while (nextItem())
            level.pieces.push_back(piece());
        return level;
    }

private:
    void skipTo(QStringView name) {
        while (!m_xml.atEnd())
            if (m_xml.readNext() == QXmlStreamReader::StartElement && m_xml.name() == name)
                return;
        throw Error("the game finds no <" + name.toString().toStdString() + ">");
    }

    bool nextItem() {
        // Qt reports the end of a self-closed element, which is no node for the game.
        if (std::exchange(m_inItem, false) && m_xml.readNext() != QXmlStreamReader::EndElement)
            throw Error("an item is not self-closed");
        if (m_xml.readNext() != QXmlStreamReader::Characters || !m_xml.isWhitespace())
            throw Error("the game would skip what follows an item");
        m_inItem = m_xml.readNext() == QXmlStreamReader::StartElement;
        if (!m_inItem && !m_xml.isEndElement())
            throw Error("the game would take a comment for an item");
        return m_inItem;
    }

    [[nodiscard]] double number(QStringView name) const {
        bool read = false;
        const double value = m_xml.attributes().value(name.toString()).toDouble(&read);
        if (!read)
            throw Error("the game cannot read " + name.toString().toStdString());
        return value;
    }

    template <class Table>
    [[nodiscard]] const typename Table::value_type& row(const Table& table, QStringView attribute) const {
        const std::string name = m_xml.attributes().value(attribute.toString()).toString().toStdString();
        const auto found = std::ranges::find(table, name, &Table::value_type::name);
        if (found == table.end())
            throw Error("the game knows no \"" + name + "\"");
        return *found;
    }

    [[nodiscard]] Piece piece() const {
        if (!m_xml.attributes().hasAttribute("type"))
            throw Error("an object has no type");
        Piece piece{m_xml.name() == u"TNT" ? PieceType::Tnt : row(pieceTable(), u"type").type};
        if (m_xml.name().toString().toStdString() != nameOf(piece.kind()))
            throw Error("the game knows no <" + m_xml.name().toString().toStdString() + ">");
        if (piece.kind() == PieceKind::Block)
            piece.material = row(materialTable(), u"material").material;
        piece.x = number(u"x");
        piece.y = number(u"y");
        return piece;
    }

    QXmlStreamReader m_xml;
    bool m_inItem = false;
};

} // namespace cairn::test
