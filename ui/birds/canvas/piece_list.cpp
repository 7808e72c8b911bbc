#include "birds/canvas/piece_list.h"

#include "birds/canvas/piece_icon.h"
#include "birds/model/level_words.h"
#include "widgets/controls.h"
#include "widgets/tr.h"

#include <QHeaderView>

namespace cairn::ui {

class PieceList::Rows : public QAbstractTableModel {
public:
    enum Column : std::uint8_t { Name, Place, Pin, ColumnCount };

    Rows(LevelDesk& desk, QObject* parent) : QAbstractTableModel(parent), m_desk(desk) {}

    void show(const std::vector<Piece>& pieces) {
        const bool sameCount = pieces.size() == m_pieces.size();
        if (!sameCount)
            beginResetModel();
        m_pieces = pieces;
        if (!sameCount)
            endResetModel();
        else if (!pieces.empty())
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, Pin));
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_pieces.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override { return ColumnCount; }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation /*orientation*/, int role) const override {
        return role == Qt::DisplayRole ? QStringList{Tr::tr("Piece"), "X, Y", Tr::tr("Pin")}.value(section)
                                       : QVariant();
    }

    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsUserCheckable, index.column() == Pin);
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const Piece& piece = m_pieces[static_cast<std::size_t>(index.row())];
        if (index.column() == Pin)
            return role == Qt::CheckStateRole && piece.kind() != PieceKind::Platform
                       ? QVariant(piece.hold == Hold::Pinned ? Qt::Checked : Qt::Unchecked)
                       : QVariant();
        if (role == Qt::DisplayRole)
            return index.column() == Name ? QString("%1  ").arg(index.row()) + plainNameOf(piece.type)
                                          : QString("%1, %2").arg(piece.x, 0, 'f', 1).arg(piece.y, 0, 'f', 1);
        if (role == Qt::ToolTipRole)
            return plainNameOf(piece) + (piece.group == 0 ? "" : Tr::tr(", in group %1").arg(piece.group));
        if (role != Qt::DecorationRole || index.column() != Name)
            return {};
        QIcon& icon = m_icons[{piece.type, piece.material}];
        if (icon.isNull())
            icon = pieceIcon({piece.type, piece.material}, std::max(0.7, infoOf(piece.type).bounds.width() * 1.05));
        return icon;
    }

    bool setData(const QModelIndex& index, const QVariant& value, int /*role*/) override {
        LevelDocument& document = m_desk.current();
        Level level = document.level();
        const bool pinned = value.toInt() == Qt::Checked;
        level.pieces.at(static_cast<std::size_t>(index.row())).hold = pinned ? Hold::Pinned : Hold::Loose;
        document.changeLevel(pinned ? Tr::tr("Pin") : Tr::tr("Unpin"), std::move(level), document.selection());
        return true;
    }

private:
    LevelDesk& m_desk;
    std::vector<Piece> m_pieces;
    mutable std::map<std::pair<PieceType, Material>, QIcon> m_icons;
};

PieceList::PieceList(LevelDesk& desk, LevelCanvas* canvas) : m_desk(desk), m_rows(new Rows(desk, this)) {
    nameControl(this, "piece list");
    QTreeView::setModel(m_rows);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setSelectionMode(ExtendedSelection);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(Rows::Name, QHeaderView::Stretch);
    header()->resizeSection(Rows::Place, fontMetrics().horizontalAdvance("-00.0, -0.0") + 10);
    header()->resizeSection(Rows::Pin, fontMetrics().horizontalAdvance(Tr::tr("Pin")) + 14);
    connect(&desk, &LevelDesk::changed, this, &PieceList::follow);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        Selection selection;
        for (const QModelIndex& row : selectionModel()->selectedRows())
            selection.insert(static_cast<std::size_t>(row.row()));
        if (!m_following && !m_desk.current().previewing())
            m_desk.current().select(std::move(selection));
    });
    connect(this, &QTreeView::activated, canvas,
            [&desk, canvas] { canvas->lookAt(boundsOf(desk.current().selectedPieces()).grown(2)); });
}

void PieceList::showEvent(QShowEvent* event) {
    QTreeView::showEvent(event);
    follow();
}

void PieceList::follow() {
    const LevelDocument& document = m_desk.current();
    if (!isVisible() || document.previewing())
        return;
    const QScopedValueRollback following(m_following, true);
    m_rows->show(document.level().pieces);
    QItemSelection rows;
    for (const std::size_t index : document.selection())
        rows.select(m_rows->index(static_cast<int>(index), 0), m_rows->index(static_cast<int>(index), Rows::Pin));
    selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect);
    if (!rows.empty() && !hasFocus())
        scrollTo(rows.front().topLeft());
}

} // namespace cairn::ui
