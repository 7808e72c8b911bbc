#include "birds/puzzle/rating_history.h"

#include "widgets/qt_text.h"

#include <QPainter>

namespace cairn::ui {

RatingHistory::RatingHistory() {
    setObjectName("rating history");
    setAccessibleName(Tr::tr("What each edit did to the rating"));
    setToolTip(
        Tr::tr("The share of plays that are lost, from 0 on the left to 1 on the right.\nThe thin line shows how "
               "uncertain it is, and ≈ marks a change within that."));
    showSteps({});
}

QString RatingHistory::effectOf(std::size_t step) const {
    const Estimate& now = m_steps[step].estimate;
    const bool same = step > 0 && !differsClearly(m_steps[step - 1].estimate, now);
    return (same ? "≈ " : "") + QString::number(now.rating(), 'f', 2);
}

void RatingHistory::showSteps(std::vector<RatedStep> steps) {
    m_steps = std::move(steps);
    QStringList rows;
    for (std::size_t step = 0; step < m_steps.size(); ++step)
        rows << m_steps[step].name + ": " + effectOf(step);
    setAccessibleDescription(rows.join('\n'));
    setFixedHeight(rowHeight() * static_cast<int>(m_steps.size()));
    update();
}

void RatingHistory::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const int names = width() * 2 / 5;
    const int scale = width() - names - fontMetrics().horizontalAdvance("  ≈ 0.00 ");
    const auto xOf = [&](double rating) { return names + scale * std::clamp(rating, 0.0, 1.0); };
    for (std::size_t step = 0; step < m_steps.size(); ++step) {
        const QRect line(0, rowHeight() * static_cast<int>(step), width(), rowHeight());
        const double y = line.center().y() + 1;
        const Estimate& estimate = m_steps[step].estimate;
        painter.setPen(palette().color(QPalette::WindowText));
        painter.drawText(line, Qt::AlignVCenter,
                         fontMetrics().elidedText(m_steps[step].name, Qt::ElideRight, names - 6));
        painter.drawText(line, Qt::AlignVCenter | Qt::AlignRight, effectOf(step));
        const auto bar = [&](double from, double to) {
            return QRectF(QPointF(xOf(from), y - 4), QPointF(xOf(to), y + 4));
        };
        painter.fillRect(bar(0, 1), palette().button());
        painter.fillRect(bar(0, estimate.rating()), palette().highlight());
        painter.drawLine(QLineF(xOf(estimate.rating() - estimate.uncertainty()), y,
                                xOf(estimate.rating() + estimate.uncertainty()), y));
    }
}

} // namespace cairn::ui
