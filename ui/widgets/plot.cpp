#include "widgets/plot.h"

#include <QBarCategoryAxis>
#include <QBarSeries>
#include <QBarSet>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QScatterSeries>
#include <QValueAxis>

namespace cairn::ui {
namespace {

QColor colourOf(std::size_t series, int alpha = 255) {
    QColor colour(std::array{0x2878D8, 0xE8801C, 0x30A050, 0xC040B0, 0x18A8B0, 0x9A7A50}.at(series % 6));
    colour.setAlpha(alpha);
    return colour;
}

} // namespace

Plot::Plot(const QString& name) {
    setObjectName(name);
    setRenderHint(QPainter::Antialiasing);
    setMinimumSize(220, 150);
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    chart()->setMargins({4, 4, 4, 4});
    clear();
}

void Plot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        followPalette();
    QChartView::changeEvent(event);
}

void Plot::followPalette() {
    chart()->setBackgroundBrush(palette().base());
    chart()->legend()->setLabelBrush(palette().text());
    for (QAbstractAxis* axis : chart()->axes()) {
        axis->setTitleBrush(palette().text());
        axis->setLabelsBrush(palette().text());
    }
}

void Plot::clear() {
    chart()->removeAllSeries();
    for (QAbstractAxis* axis : chart()->axes()) {
        chart()->removeAxis(axis);
        delete axis;
    }
    followPalette();
}

void Plot::finish(std::size_t count, const QString& across, const QString& up) {
    chart()->legend()->setVisible(count > 1);
    followPalette();
    setAccessibleName(up);
    for (QAbstractAxis* axis : chart()->axes()) {
        axis->setTitleText((axis->orientation() == Qt::Horizontal ? across : up).toHtmlEscaped());
        axis->setTitleFont(font());
        axis->setGridLineColor(QColor(128, 128, 128, 50));
        if (auto* values = qobject_cast<QValueAxis*>(axis)) {
            values->setLabelFormat("%g");
            if (values->max() <= values->min())
                values->setMax(values->min() + 1);
            values->applyNiceNumbers();
        }
    }
}

void Plot::showLines(const std::vector<Series>& all, const QString& across, const QString& up) {
    clear();
    for (std::size_t i = 0; i < all.size(); ++i) {
        auto* line = new QLineSeries;
        line->setName(all[i].name.toHtmlEscaped());
        line->setPen({colourOf(i), 1.6});
        line->replace(all[i].points);
        chart()->addSeries(line);
    }
    chart()->createDefaultAxes();
    finish(all.size(), across, up);
}

void Plot::showPoints(const std::vector<Series>& all, const QString& across, const QString& up) {
    constexpr qsizetype kMostPoints = 1500;
    clear();
    for (std::size_t i = 0; i < all.size(); ++i) {
        auto* cloud = new QScatterSeries;
        cloud->setName(all[i].name.toHtmlEscaped());
        cloud->setMarkerSize(6);
        cloud->setColor(colourOf(i, 110));
        cloud->setBorderColor(Qt::transparent);
        for (qsizetype at = 0; at < all[i].points.size(); at += all[i].points.size() / kMostPoints + 1)
            cloud->append(all[i].points[at]);
        chart()->addSeries(cloud);
    }
    chart()->createDefaultAxes();
    finish(all.size(), across, up);
}

void Plot::showBars(const std::vector<Series>& all, const QStringList& categories, const QString& across,
                    const QString& up) {
    clear();
    auto* bars = new QBarSeries;
    for (std::size_t i = 0; i < all.size(); ++i) {
        auto* set = new QBarSet(all[i].name.toHtmlEscaped());
        set->setColor(colourOf(i));
        for (const QPointF& point : all[i].points)
            set->append(point.y());
        bars->append(set);
    }
    chart()->addSeries(bars);
    auto* names = new QBarCategoryAxis;
    names->append(categories);
    names->setTruncateLabels(false);
    names->setLabelsAngle(categories.join("").size() > 70 ? -60 : 0);
    auto* values = new QValueAxis;
    chart()->addAxis(names, Qt::AlignBottom);
    chart()->addAxis(values, Qt::AlignLeft);
    bars->attachAxis(names);
    bars->attachAxis(values);
    finish(all.size(), across, up);
}

void Plot::fixRange(Qt::Orientation side, double low, double high, int ticks) {
    for (QAbstractAxis* axis : chart()->axes(side)) {
        axis->setRange(low, high);
        if (auto* values = qobject_cast<QValueAxis*>(axis))
            values->setTickCount(ticks);
    }
}

} // namespace cairn::ui
