#pragma once

#include <QChartView>

namespace cairn::ui {

struct Series {
    QString name;
    QList<QPointF> points;
};

/// A chart in the window's palette. Each call replaces what it shows.
class Plot : public QChartView {
public:
    explicit Plot(const QString& name);

    void showLines(const std::vector<Series>& all, const QString& across, const QString& up);
    void showPoints(const std::vector<Series>& all, const QString& across, const QString& up);
    /// For what is shown now.
    void fixRange(Qt::Orientation side, double low, double high, int ticks);
    /// Each series has one point for each category, of which only y counts.
    void showBars(const std::vector<Series>& all, const QStringList& categories, const QString& across,
                  const QString& up);

protected:
    void changeEvent(QEvent* event) override;

private:
    void followPalette();
    void clear();
    void finish(std::size_t count, const QString& across, const QString& up);
};

} // namespace cairn::ui
