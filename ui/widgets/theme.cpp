#include "widgets/theme.h"
#include "widgets/controls.h"

#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleHints>
#include <QStyleOption>
#include <QToolTip>

namespace cairn::ui {
namespace {

struct Shades {
    QRgb window;
    QRgb base;
    QRgb button;
    QRgb line;
    QRgb text;
    QRgb faint;
    QRgb accent;
};

constexpr Shades kLightShades{0xF2F3F5, 0xFFFFFF, 0xE4E6EB, 0xCDD1D8, 0x20242C, 0x868C98, 0x2B6FD6};
constexpr Shades kDarkShades{0x262932, 0x1C1E25, 0x383C48, 0x464B59, 0xE2E5EC, 0x8A90A0, 0x3D7FE3};

QPalette paletteOf(const Shades& shades) {
    QPalette palette{QColor(shades.button), QColor(shades.window)};
    using enum QPalette::ColorRole;
    for (const auto& [role, colour] :
         std::initializer_list<std::pair<QPalette::ColorRole, QRgb>>{{Base, shades.base},
                                                                     {AlternateBase, shades.window},
                                                                     {ToolTipBase, shades.base},
                                                                     {Mid, shades.line},
                                                                     {Light, shades.button},
                                                                     {Dark, shades.line},
                                                                     {Highlight, shades.accent},
                                                                     {Link, shades.accent},
                                                                     {HighlightedText, 0xFFFFFF},
                                                                     {PlaceholderText, shades.faint}})
        palette.setColor(role, QColor(colour));
    for (const QPalette::ColorRole role : {WindowText, Text, ButtonText, ToolTipText}) {
        palette.setColor(role, QColor(shades.text));
        palette.setColor(QPalette::Disabled, role, QColor(shades.faint));
    }
    return palette;
}

/// Fusion, with flat buttons, tabs and bars. A style sheet would do the same, but slows every widget down.
class FlatStyle : public QProxyStyle {
public:
    FlatStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        if (element == PE_PanelButtonCommand || element == PE_PanelButtonTool)
            drawButton(*option, *painter);
        else if (element == PE_IndicatorTabClose)
            drawCross(*option, *painter);
        else if (element != PE_FrameTabBarBase && element != PE_IndicatorToolBarHandle)
            QProxyStyle::drawPrimitive(element, option, painter, widget);
        // Fusion's own edge is lost on a dark window.
        if (element == PE_IndicatorCheckBox) {
            painter->save();
            painter->setPen(option->palette.color(QPalette::PlaceholderText));
            painter->setBrush(Qt::NoBrush);
            painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
            painter->restore();
        }
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override {
        // Fusion's icons are black, also on a dark window.
        return hint == SH_DialogButtonBox_ButtonsHaveIcons ? 0 : QProxyStyle::styleHint(hint, option, widget, result);
    }

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        if (element == CE_TabBarTabShape && option->state.testFlag(State_Selected)) {
            painter->fillRect(option->rect, option->palette.button());
            painter->fillRect(option->rect.adjusted(0, option->rect.height() - 2, 0, 0), option->palette.highlight());
        } else if (element != CE_TabBarTabShape && element != CE_ToolBar) {
            QProxyStyle::drawControl(element, option, painter, widget);
        }
    }

private:
    static void drawButton(const QStyleOption& option, QPainter& painter) {
        const auto* button = qstyleoption_cast<const QStyleOptionButton*>(&option);
        const bool leads = button != nullptr && button->features.testFlag(QStyleOptionButton::DefaultButton);
        QColor fill = option.palette.color(QPalette::Button);
        if (option.state.testAnyFlags(State_On | State_Sunken) || leads) {
            fill = option.palette.color(QPalette::Highlight);
            fill.setAlpha(option.state.testFlag(State_Sunken) ? 130 : 80);
        } else if (option.state.testFlags(State_MouseOver | State_Enabled)) {
            fill = option.palette.color(QPalette::Mid);
        }
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        const bool focused = option.state.testFlags(State_HasFocus | State_KeyboardFocusChange);
        painter.setPen(focused ? QPen(option.palette.highlight(), 1) : QPen(Qt::NoPen));
        painter.setBrush(fill);
        painter.drawRoundedRect(QRectF(option.rect).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
        painter.restore();
    }

    static void drawCross(const QStyleOption& option, QPainter& painter) {
        const QRectF cross(QRectF(option.rect).center() - QPointF(3.5, 3.5), QSizeF(7, 7));
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(
            option.palette.color(option.state.testFlag(State_MouseOver) ? QPalette::Text : QPalette::PlaceholderText),
            1.5));
        painter.drawLine(cross.topLeft(), cross.bottomRight());
        painter.drawLine(cross.topRight(), cross.bottomLeft());
        painter.restore();
    }
};

bool systemIsDark() {
    // Taken before Cairn's own palette replaces it.
    static const bool hadDarkPalette = QApplication::palette().color(QPalette::Window).lightness() < 128;
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    if (const Qt::ColorScheme scheme = QApplication::styleHints()->colorScheme(); scheme != Qt::ColorScheme::Unknown)
        return scheme == Qt::ColorScheme::Dark;
#endif
    return hadDarkPalette;
}

} // namespace

void applyTheme(Theme theme) {
    const bool dark = systemIsDark() ? theme != Theme::Light : theme == Theme::Dark;
    if (dynamic_cast<FlatStyle*>(QApplication::style()) == nullptr) {
        QApplication::setStyle(new FlatStyle);
        QApplication::setWindowIcon(iconNamed("cairn"));
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
        QObject::connect(QApplication::styleHints(), &QStyleHints::colorSchemeChanged, qApp,
                         [] { applyTheme(Preferences::read().theme); });
#endif
    }
    QApplication::setPalette(paletteOf(dark ? kDarkShades : kLightShades));
    QToolTip::setPalette(QApplication::palette());
}

} // namespace cairn::ui
