#include "birds/paint/picture_tool.h"

#include "birds/canvas/arranging.h"
#include "birds/canvas/marks.h"
#include "birds/canvas/place_tool.h"
#include "birds/decode/drawn.h"
#include "birds/drawing/strokes.h"
#include "birds/offers/building_offers.h"
#include "birds/render/art.h"
#include "image/array_file.h"
#include "widgets/controls.h"

#include <QPainter>

namespace cairn::ui {
namespace {

/// Of a picture's longer side, in game units.
constexpr double kFirstSize = 6;
constexpr double kSmallest = 1;
constexpr double kLargest = 20;
constexpr Box kUnitBox{0, 0, 1, 1};

/// Where a part of a picture lies, if its part `whole` is the unit box.
Box shareOf(const cv::Rect& part, const cv::Rect& whole) {
    return {1.0 * (part.x - whole.x) / whole.width, 1.0 * (whole.br().y - part.br().y) / whole.height,
            1.0 * (part.br().x - whole.x) / whole.width, 1.0 * (whole.br().y - part.y) / whole.height};
}

std::vector<LostPart> setAsideIn(const Reading& reading, const cv::Rect& whole, const std::vector<cv::Rect>& strokes) {
    std::vector<LostPart> parts;
    parts.reserve(strokes.size() + reading.background.size());
    for (const cv::Rect& stroke : strokes)
        parts.push_back({shareOf(stroke, whole), LostPart::Reason::Apart});
    for (const cv::Rect& part : reading.background)
        parts.push_back({shareOf(part, whole), LostPart::Reason::Background});
    return parts;
}

/// Where `part` comes to lie when `from` is moved and stretched onto `to`.
Box refitted(const Box& part, const Box& from, const Box& to) {
    const auto x = [&](double at) { return std::lerp(to.left, to.right, (at - from.left) / from.width()); };
    const auto y = [&](double at) { return std::lerp(to.bottom, to.top, (at - from.bottom) / from.height()); };
    return {x(part.left), y(part.bottom), x(part.right), y(part.top)};
}

} // namespace

PictureTool::PictureTool(LevelDesk& desk, LevelCanvas* canvas, OfferPanel& offers, const Path& file)
    : m_desk(desk), m_canvas(canvas), m_offers(offers), m_pointer(canvas->pointerOrMiddle()) {
    connect(
        &m_reading, &Task::failed, canvas,
        [canvas](const QString& message) {
            canvas->returnToEditing();
            showMessage(canvas, QMessageBox::Warning, message);
        },
        Qt::QueuedConnection);
    startReading(file, !isArrayPath(file));
}

void PictureTool::startReading(const Path& file, bool quickly) {
    m_reading.start(
        [file, quickly](const Progress& progress) {
            return namingFile(file, [&] { return read(file, quickly, progress); });
        },
        [this, file, quickly](Content content) {
            if (m_resized && content.pieces.empty())
                content.drawing = std::move(m_content->drawing);
            m_content = std::move(content);
            m_picture = pictureOfInks(m_content->drawing.inks);
            m_canvas->update();
            if (quickly && !m_content->designs)
                startReading(file, false);
            else if (m_due)
                press(m_pointer);
        });
}

PictureTool::Content PictureTool::read(const Path& file, bool quickly, const Progress& progress) {
    if (isArrayPath(file)) {
        DecodedFile decoded = decodeFile(file, {}, {}, nullptr, progress);
        if (!decoded.drawing)
            return {{}, std::move(decoded.decoded.level.pieces)};
        Box box = decoded.drawing->bounds();
        box.include(boundsOf(decoded.drawing->guests));
        return {partOf(*decoded.drawing, box), {}};
    }
    const Reading reading = readingOf(readPicture(file), {});
    if (const cv::Rect& own = reading.strokesBounds; styleOf(reading, {}) == DrawingStyle::Building) {
        Content content{.drawing = strokesOf(reading, kFirstSize * own.width / std::max(own.width, own.height)),
                        .designs = true};
        content.lost = setAsideIn(reading, own, reading.captions);
        content.writing = reading.writing;
        return content;
    }
    if (quickly)
        return {.drawing =
                    drawingsOf(reading, kFirstSize * reading.inks.cols / std::max(reading.inks.cols, reading.inks.rows))
                        .front(),
                .lost = setAsideIn(reading, {{}, reading.inks.size()}, reading.leftOut),
                .writing = reading.writing};
    DecodedDrawing built = decodeReading(reading, {}, {}, progress).front();
    Content content =
        built.blockByBlock ? Content{{}, std::move(built.decoded.level.pieces)} : Content{std::move(built.drawing)};
    content.writing = reading.writing;
    const Box whole = built.blockByBlock ? boundsOf(content.pieces) : extentOf(content.drawing);
    // Painting a drawing finds its other lost parts afresh.
    for (const LostPart& part : built.decoded.fidelity.value_or(Fidelity()).lost)
        if (built.blockByBlock || part.setAside())
            content.lost.push_back({refitted(part.box, whole, kUnitBox), part.reason});
    return content;
}

Box PictureTool::landing() const {
    const Box own = m_content->pieces.empty() ? extentOf(m_content->drawing) : boundsOf(m_content->pieces);
    const Box held = own.moved(m_pointer.at.x - own.centre().x, m_pointer.at.y - own.centre().y);
    return held.moved(0,
                      m_pointer.reach() == 0 ? 0 : restingHeight(held, m_desk.current().level().pieces) - held.bottom);
}

Drawing PictureTool::placed() const {
    return {m_content->drawing.inks, {landing().left, landing().bottom}, m_content->drawing.pixelSize};
}

bool PictureTool::resize(double factor) {
    if (!m_content || !m_content->pieces.empty())
        return false;
    m_resized = true;
    Drawing& drawing = m_content->drawing;
    const double longer = std::max({1, drawing.inks.width, drawing.inks.height});
    drawing.pixelSize = std::clamp(drawing.pixelSize * factor, kSmallest / longer, kLargest / longer);
    return true;
}

void PictureTool::offerBuildings(const std::vector<LostPart>& lost) {
    Drawing drawing = placed();
    drawing.guests = occupantsIn(drawing);
    Offer offer = designOffer(m_desk.current().level(), drawing, lost);
    offer.alternativeText = Tr::tr("Paint its lines instead");
    offer.alternative = [&desk = m_desk, canvas = m_canvas, drawing, lost] {
        canvas->returnToEditing();
        desk.current().previewStroke(asThickAsPlanks(drawing), false);
        desk.current().noteLost(lost);
        desk.current().commit(Tr::tr("Add picture"));
    };
    // Queued, since the offer's tool replaces this one.
    QMetaObject::invokeMethod(&m_offers, [&offers = m_offers, offer] { offers.begin(offer); }, Qt::QueuedConnection);
}

void PictureTool::press(const Pointer& pointer) {
    m_pointer = pointer;
    m_due = !m_content || m_reading.busy();
    if (m_due)
        return;
    LevelDocument& document = m_desk.current();
    std::vector<LostPart> lost = m_content->lost;
    for (LostPart& part : lost)
        part.box = refitted(part.box, kUnitBox, landing());
    if (m_content->designs) {
        offerBuildings(lost);
        return;
    }
    if (std::vector<Piece> pieces = m_content->pieces; !pieces.empty()) {
        document.noteLost(lost);
        translate(pieces, landing().left - boundsOf(pieces).left, landing().bottom - boundsOf(pieces).bottom);
        document.addPieces(Tr::tr("Add picture"), std::move(pieces));
    } else {
        document.previewStroke(placed(), false);
        document.noteLost(lost);
        document.commit(Tr::tr("Add picture"));
    }
    QMetaObject::invokeMethod(m_canvas, &LevelCanvas::returnToEditing, Qt::QueuedConnection);
}

void PictureTool::paintOver(QPainter& painter) const {
    if (!m_content || landing().empty()) {
        paintLabel(painter, m_pointer.at, m_content ? Tr::tr("Nothing is drawn in it") : Tr::tr("Reading the picture…"),
                   kChosenColour);
        return;
    }
    const Box box = landing();
    if (std::vector<Piece> pieces = m_content->pieces; !pieces.empty()) {
        translate(pieces, box.left - boundsOf(pieces).left, box.bottom - boundsOf(pieces).bottom);
        painter.setOpacity(0.65);
        paintPieces(painter, pieces);
        painter.setOpacity(1);
    } else {
        paintInks(painter, placed(), m_picture, 0.6);
    }
    painter.setPen(QPen(kChosenColour, 0, Qt::DashLine));
    painter.setBrush(Qt::NoBrush);
    const auto setAside = std::ranges::count_if(m_content->lost, &LostPart::setAside);
    for (const LostPart& part : m_content->lost)
        if (part.setAside())
            painter.drawRect(toQRect(refitted(part.box, kUnitBox, box)));
    if (m_content->writing || setAside > 0)
        paintLabel(painter, {box.centre().x, box.centre().y},
                   m_content->writing ? Tr::tr("This looks like writing")
                                      : Tr::tr("What is in dashed boxes is left out"),
                   kChosenColour);
    const bool sizable = m_content->pieces.empty() && QGuiApplication::mouseButtons() == Qt::NoButton;
    paintLabel(painter, {box.centre().x, box.top + 0.1},
               sizeLabelOf(box) + (sizable ? Tr::tr("; the wheel changes that") : ""), kChosenColour);
}

} // namespace cairn::ui
