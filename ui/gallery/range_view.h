#pragma once

#include "games/exploration.h"

#include <QWidget>

namespace cairn::ui {

/// A model's map, with a thumbnail in each filled cell.
class RangeView : public QWidget {
public:
    RangeView();

    void showMap(RangeMap map, std::vector<QImage> thumbnails);
    /// Without them, the heat map shows.
    void setThumbnailsShown(bool shown);
    [[nodiscard]] const RangeMap& map() const { return m_map; }
    [[nodiscard]] QRectF rectOf(std::size_t cell) const;

    std::function<void(const Judged&)> onClick;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    [[nodiscard]] std::optional<std::size_t> filledCellAt(QPointF place) const;

    RangeMap m_map;
    std::vector<QImage> m_thumbnails;
    bool m_thumbnailsShown = true;
    std::optional<std::size_t> m_hovered;
};

} // namespace cairn::ui
