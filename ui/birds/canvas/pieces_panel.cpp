#include "birds/canvas/pieces_panel.h"

#include "birds/canvas/arranging.h"
#include "birds/canvas/edit_actions.h"
#include "birds/canvas/piece_icon.h"
#include "birds/canvas/place_tool.h"
#include "birds/model/level_words.h"
#include "document/content_drag.h"
#include "widgets/tr.h"

#include <QDrag>
#include <QKeyEvent>

namespace cairn::ui {

PiecesPanel::PiecesPanel(LevelDesk& desk, LevelCanvas* canvas)
    : m_desk(desk), m_canvas(canvas), m_paletteMaterial(makeChoice("palette material", materialTable())),
      m_type(makeChoice("piece type", pieceTable())), m_material(makeChoice("piece material", materialTable())) {
    setLayout(column({row({new QLabel(Tr::tr("Place")), m_paletteMaterial, 1}), makePalette(), makeProperties(), 1}));
    setMaterial(Material::Wood);
    connect(m_paletteMaterial, &QComboBox::activated, this,
            [this](int index) { setMaterial(static_cast<Material>(index)); });
    connect(&desk, &LevelDesk::changed, this, &PiecesPanel::showSelection);
    connect(canvas, &LevelCanvas::toolChanged, this, [this] {
        if (QAbstractButton* button = m_palette.checkedButton();
            button != nullptr && dynamic_cast<PlaceTool*>(&m_canvas->tool()) == nullptr) {
            m_palette.setExclusive(false);
            button->setChecked(false);
            m_palette.setExclusive(true);
        }
    });
}

Piece PiecesPanel::paletteItem(int index) const {
    Piece piece{static_cast<PieceType>(index)};
    if (piece.kind() == PieceKind::Block)
        piece.material = static_cast<Material>(m_paletteMaterial->currentIndex());
    return piece;
}

void PiecesPanel::setMaterial(Material material) {
    m_paletteMaterial->setCurrentIndex(static_cast<int>(material));
    for (QAbstractButton* button : m_palette.buttons()) {
        const Piece piece = paletteItem(m_palette.id(button));
        button->setIcon(pieceIcon(piece, std::max(1.1, boundsOf(piece).width() * 0.6 + 0.85)));
    }
    if (m_palette.checkedId() >= 0)
        m_canvas->setTool(std::make_unique<PlaceTool>(m_desk, std::vector{paletteItem(m_palette.checkedId())}));
}

QLayout* PiecesPanel::makePalette() {
    constexpr int kColumns = 6;
    auto* grid = new QGridLayout;
    grid->setSpacing(1);
    for (const PieceInfo& info : pieceTable()) {
        const int index = static_cast<int>(info.type);
        auto* button = new QToolButton;
        button->setObjectName(toQt(info.name));
        button->setAccessibleName(plainNameOf(info.type));
        button->setToolTip(Tr::tr("%1: drag it into the level, or click here and then there.\nR turns it, Alt places "
                                  "it freely, Enter places it too, Esc stops.")
                               .arg(plainNameOf(info.type)));
        button->installEventFilter(this);
        m_type->setItemText(index, plainNameOf(info.type));
        button->setIconSize({30, 30});
        button->setCheckable(true);
        button->setAutoRaise(true);
        m_palette.addButton(button, index);
        grid->addWidget(button, index / kColumns, index % kColumns);
    }
    connect(&m_palette, &QButtonGroup::idClicked, this, [this](int index) {
        m_canvas->setTool(std::make_unique<PlaceTool>(m_desk, std::vector{paletteItem(index)}));
        m_canvas->setFocus();
    });
    return grid;
}

bool PiecesPanel::eventFilter(QObject* watched, QEvent* event) {
    auto* button = qobject_cast<QAbstractButton*>(watched);
    const auto* key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event) : nullptr;
    if (key != nullptr && (key->key() == Qt::Key_Return || key->key() == Qt::Key_Enter)) {
        button->click();
        m_canvas->tool().confirm(m_canvas->pointerOrMiddle());
        return true;
    }
    if (event->type() != QEvent::MouseMove || !button->isDown() ||
        button->rect().contains(static_cast<QMouseEvent*>(event)->position().toPoint()))
        return false;
    button->setDown(false);
    auto* drag = new QDrag(button);
    drag->setMimeData(new ContentDrag(levelOf({paletteItem(m_palette.id(button))})));
    drag->exec(Qt::CopyAction);
    return true;
}

QWidget* PiecesPanel::makeProperties() {
    auto* grid = new QGridLayout(m_properties);
    grid->addWidget(m_type, 0, 0, 1, 2);
    grid->addWidget(m_material, 0, 2, 1, 2);
    addNumber(grid, "X", &Piece::x, -1000, 1000, 0.05);
    addNumber(grid, "Y", &Piece::y, -1000, 1000, 0.05);
    addNumber(grid, Tr::tr("Scale X"), &Piece::scaleX, 0.05, 100, 0.25);
    addNumber(grid, Tr::tr("Scale Y"), &Piece::scaleY, 0.05, 100, 0.25);
    addNumber(grid, Tr::tr("Angle"), &Piece::rotation, -360, 360, 15);
    connect(m_type, &QComboBox::activated, this, [this](int index) {
        const Piece wanted = paletteItem(index);
        changeSelected(m_desk.current(), Tr::tr("Change type"), [&](std::vector<Piece>& pieces) {
            for (Piece& piece : pieces) {
                if (piece.kind() != wanted.kind())
                    piece = {wanted.type, wanted.material, piece.x, piece.y, piece.rotation};
                piece.type = wanted.type;
            }
        });
    });
    connect(m_material, &QComboBox::activated, this, [this](int index) {
        changeSelected(m_desk.current(), Tr::tr("Change material"), [&](std::vector<Piece>& pieces) {
            for (Piece& piece : pieces)
                if (piece.kind() == PieceKind::Block)
                    piece.material = static_cast<Material>(index);
        });
    });
    return m_properties;
}

void PiecesPanel::addNumber(QGridLayout* grid, const QString& label, double Piece::* member, double low, double high,
                            double step) {
    QDoubleSpinBox* spin = makeRealSpin("piece " + label, low, high, step, member == &Piece::rotation ? 1 : 3);
    const int place = static_cast<int>(m_numbers.size());
    grid->addWidget(new QLabel(label), 1 + place / 2, place % 2 * 2);
    grid->addWidget(spin, 1 + place / 2, place % 2 * 2 + 1);
    m_numbers.emplace_back(spin, member);
    connect(spin, &QDoubleSpinBox::valueChanged, this, [this, label, member](double value) {
        changeSelected(m_desk.current(), Tr::tr("Change %1").arg(label), [&](std::vector<Piece>& pieces) {
            // Several pieces move and turn together, and keep their distances.
            if (member == &Piece::rotation) {
                rotateTogether(pieces, value - pieces.front().rotation);
                return;
            }
            const bool position = member == &Piece::x || member == &Piece::y;
            const double change = value - pieces.front().*member;
            for (Piece& piece : pieces)
                piece.*member = position ? tidy(piece.*member + change) : value;
        });
    });
}

void PiecesPanel::showSelection() {
    const std::vector<Piece> pieces = m_desk.current().selectedPieces();
    m_properties->setEnabled(!pieces.empty());
    m_properties->setTitle(pieces.empty()       ? Tr::tr("Nothing selected")
                           : pieces.size() == 1 ? plainNameOf(pieces.front())
                                                : Tr::tr("%1 pieces").arg(pieces.size()));
    const Piece first = pieces.empty() ? Piece{} : pieces.front();
    const auto shared = [&](auto member) {
        return !pieces.empty() && std::ranges::count(pieces, first.*member, member) == std::ssize(pieces)
                   ? static_cast<int>(first.*member)
                   : -1;
    };
    m_type->setCurrentIndex(shared(&Piece::type));
    m_material->setCurrentIndex(shared(&Piece::material));
    m_material->setEnabled(countOf(pieces, PieceKind::Block) > 0);
    for (const auto& [spin, member] : m_numbers) {
        const QSignalBlocker quiet(spin);
        spin->setValue(first.*member);
        if (member == &Piece::scaleX || member == &Piece::scaleY)
            spin->setEnabled(countOf(pieces, PieceKind::Platform) == pieces.size());
    }
}

} // namespace cairn::ui
