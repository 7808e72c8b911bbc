#pragma once

#include "image/image.h"
#include "image/span.h"

#include <QWidget>

namespace cairn::ui {

/// An image with square, sharp pixels, as large as fits. The wheel zooms, and the middle button pans.
class RasterView : public QWidget {
    Q_OBJECT
public:
    explicit RasterView(const QString& name = {});

    void setImage(QImage image);
    [[nodiscard]] const QImage& image() const { return m_image; }
    /// Outlines to draw over the image, in its pixels. The last is the one to look at.
    void setOutlines(std::vector<Span> outlines);
    /// From the image's pixels to the widget's.
    [[nodiscard]] QTransform placement() const;
    [[nodiscard]] QPoint pixelAt(QPointF position) const;
    [[nodiscard]] QSize sizeHint() const override { return {240, 240}; }

signals:
    /// It may be outside the image.
    void hovered(QPoint pixel);

protected:
    /// The painter is in the image's pixels.
    virtual void paintOver(QPainter& painter);
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    QImage m_image;
    std::vector<Span> m_outlines;
    double m_zoom = 1;
    QPointF m_pan;
    QPointF m_lastPosition;
};

} // namespace cairn::ui
