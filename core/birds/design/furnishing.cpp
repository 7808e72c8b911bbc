#include "birds/design/furnishing.h"

#include "birds/statics/workmanship.h"

namespace cairn::design {

namespace {

/// The air that an occupant needs beside and above it.
constexpr double kAir = 0.035;

bool seat(Shell& shell, Solid solid, Point foot) {
    solid.move(foot.x - solid.box.centre().x, foot.y - solid.box.bottom);
    const Box room{solid.box.left - kAir, foot.y + kTouch, solid.box.right + kAir, solid.box.top + kAir};
    return shell.construction().obstacle(room) == nullptr && shell.add({solid}, {Role::Post});
}

bool seatIn(Shell& shell, FormId occupant, const Box& room) {
    return std::ranges::any_of(std::array{0.0, -0.12, 0.12, -0.45, 0.45}, [&](double shift) {
        return std::abs(shift) < room.width() / 2 &&
               seat(shell, formOf(occupant).solids.front(), {room.centre().x + shift, room.bottom});
    });
}

/// On any flat top or in any room, the nearest first.
bool seatNearItsPlace(Shell& shell, const Piece& drawn) {
    constexpr double kFurthest = 1.6;
    const Point wanted{drawn.x, boundsOf(drawn).bottom};
    std::vector<Point> feet;
    for (int step = -8; step <= 8; ++step) {
        const double x = wanted.x + step * kCellPitch / 2;
        for (const double lift : {0.0, 0.5, 1.0})
            feet.push_back(
                {x, shell.construction().floorUnder({x - 0.1, wanted.y, x + 0.1, wanted.y}, lift) + kLayerGap});
    }
    const auto distance = [&](Point foot) {
        return std::hypot(foot.x - wanted.x, (foot.y - wanted.y) * (foot.y < wanted.y ? 0.6 : 1));
    };
    std::ranges::stable_sort(feet, {}, distance);
    Solid solid = Solid::of(drawn);
    solid.head = {};
    const Solid& smallest = formOf(drawn.kind() == PieceKind::Pig ? FormId::SmallPig : FormId::Tnt).solids.front();
    return std::ranges::any_of(feet, [&](Point foot) {
        return distance(foot) < kFurthest && (seat(shell, solid, foot) || seat(shell, smallest, foot));
    });
}

using Palette = std::array<Material, kRoleCount>;

/// What was drawn is darker or heavier than what only holds it up, so the drawing shows through the building.
std::vector<Palette> paletteTable() {
    std::vector<Palette> palettes;
    // Wall, drawn post, post, drawn deck, deck, roof, window, wheel, trim, door.
    for (const std::string_view letters : {"sswswwisss", "wwiwwsisws", "ssiswwiwsw", "wswwwsisws", "sswwwsiwss",
                                           "wwiwisisws", "ssisssiwsw", "sswswwiwws"}) {
        std::ranges::transform(letters, palettes.emplace_back().begin(), [](char letter) {
            return letter == 'w' ? Material::Wood : letter == 's' ? Material::Stone : Material::Ice;
        });
    }
    return palettes;
}

std::array<double, kMaterialCount> sharesOf(const std::vector<Piece>& pieces) {
    std::array<double, kMaterialCount> shares{};
    for (std::size_t i = 0; i < kMaterialCount; ++i)
        shares[i] = static_cast<double>(std::ranges::count(pieces, static_cast<Material>(i), &Piece::material)) /
                    static_cast<double>(std::max<std::size_t>(1, countOf(pieces, PieceKind::Block)));
    return shares;
}

/// How far the shares are from the wishes, or without any from a mix.
double missOf(const std::array<double, kMaterialCount>& shares, const Wishes& wishes) {
    constexpr double kMostOfOne = 0.62;
    constexpr double kMostly = 0.7;
    double miss = wishes.material ? std::max(0.0, kMostly - shares[static_cast<std::size_t>(*wishes.material)]) : 0;
    bool wished = wishes.material.has_value();
    for (std::size_t i = 0; i < kMaterialCount; ++i) {
        miss += std::abs(wishes.shares[i].value_or(shares[i]) - shares[i]);
        wished = wished || wishes.shares[i];
    }
    return wished ? miss : std::max(0.0, std::ranges::max(shares) - kMostOfOne);
}

} // namespace

void addWindows(Shell& shell, const std::vector<Box>& windows) {
    using enum FormId;
    for (const Box& window : windows) {
        const Point middle = window.centre();
        const double floor = shell.construction().floorUnder({middle.x - 0.3, middle.y, middle.x + 0.3, middle.y}, 0);
        std::vector<std::vector<FormId>> stacks{{Frame}, {Brick, Frame}, {Pillar, Frame}};
        std::ranges::stable_sort(stacks, {}, [&](const std::vector<FormId>& stack) {
            return std::abs(floor + (stack.size() > 1 ? formOf(stack.front()).box.height() : 0) +
                            formOf(Frame).box.height() / 2 - middle.y);
        });
        const auto tryAt = [&](const std::vector<FormId>& stack, double x) {
            std::vector<Solid> solids;
            for (const FormId form : stack) {
                const double bottom = (solids.empty() ? floor : solids.back().box.top) + kLayerGap;
                solids.push_back(formOf(form).solids.front());
                solids.back().move(x, bottom);
            }
            std::vector<Role> roles(stack.size(), Role::Post);
            roles.back() = Role::Window;
            Shell with = shell;
            if (!with.add(solids, roles) || !workmanshipOf(with.construction().pieces()).clean())
                return false;
            shell = std::move(with);
            return true;
        };
        for (const std::vector<FormId>& stack : stacks)
            if (std::ranges::any_of(std::array{0.0, -0.1, 0.1, -0.2, 0.2, -0.35, 0.35},
                                    [&](double shift) { return tryAt(stack, middle.x + shift); }))
                break;
    }
}

std::vector<Piece> addOccupants(Shell& shell, const std::vector<Piece>& drawn, const Wishes& wishes, Random& random) {
    using enum FormId;
    std::vector<Piece> unseated;
    std::ranges::copy_if(drawn, std::back_inserter(unseated),
                         [&](const Piece& piece) { return !seatNearItsPlace(shell, piece); });
    std::vector<Box> rooms = shell.rooms;
    std::erase_if(rooms, [](const Box& room) { return room.width() < 0.7 || room.height() < 0.55; });
    random.shuffle(rooms);
    const auto count = static_cast<int>(rooms.size());
    const auto seated = [&](PieceKind kind) { return static_cast<int>(countOf(shell.pieces(), kind)); };
    // Whoever draws pigs has said how many there are.
    const int pigs =
        wishes.pigs.value_or(seated(PieceKind::Pig) > 0 ? 0 : std::clamp(count / 3 + random.between(1, 2), 2, 4));
    const int tnt = wishes.tnt.value_or(drawn.empty() && count > pigs && random.chance(0.45) ? 1 + count / 10 : 0);
    // One to a room at first.
    for (int round = 0; round < 3; ++round) {
        for (const Box& room : rooms) {
            const int pigsLeft = pigs - seated(PieceKind::Pig);
            const bool crate = seated(PieceKind::Tnt) < tnt && (pigsLeft <= 0 || (wishes.tnt && random.chance(0.5)));
            if ((crate && seatIn(shell, Tnt, room)) || pigsLeft <= 0)
                continue;
            const FormId pig =
                pigs > count ? SmallPig : random.pick({SmallPig, SmallPig, MediumPig, MediumPig, BigPig});
            static_cast<void>(seatIn(shell, pig, room) || seatIn(shell, SmallPig, room));
        }
        if (!wishes.pigs && !wishes.tnt)
            break;
    }
    return unseated;
}

std::vector<Piece> inMaterials(const Shell& shell, const Wishes& wishes, const std::function<Material(Point)>& drawnAt,
                               Random& random) {
    const std::vector<Piece> plain = shell.pieces();
    std::vector<Material> drawn;
    for (std::size_t i = 0; i < plain.size(); ++i)
        drawn.push_back(shell.roles()[i] == Role::Post || shell.roles()[i] == Role::Deck
                            ? Material::None
                            : drawnAt({plain[i].x, plain[i].y}));
    const auto painted = [&](const Palette& palette) {
        std::vector<Piece> pieces = plain;
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            const Material material =
                drawn[i] != Material::None ? drawn[i] : palette[static_cast<std::size_t>(shell.roles()[i])];
            // A leaning plank of ice slips, unless it is steep.
            const double slope = std::abs(std::sin(pieces[i].rotation * CV_PI / 180));
            const bool slips = material == Material::Ice && isTilted(pieces[i]) &&
                               infoOf(pieces[i].type).rectangular() && slope < 0.85;
            pieces[i].material = pieces[i].kind() != PieceKind::Block ? Material::None
                                 : slips                              ? Material::Wood
                                                                      : material;
        }
        return pieces;
    };
    const auto miss = [&](const Palette& palette) { return missOf(sharesOf(painted(palette)), wishes); };
    std::vector<Palette> palettes = paletteTable();
    random.shuffle(palettes);
    Palette best = std::ranges::min(palettes, {}, miss);
    // Wishes that no palette meets change it one role at a time.
    for (int round = 0; round < 2; ++round)
        for (std::size_t role = 0; role < kRoleCount && miss(best) > 0.03; ++role)
            for (const MaterialInfo& row : materialTable()) {
                Palette other = best;
                other[role] = row.material;
                if (miss(other) < miss(best))
                    best = other;
            }
    return painted(best);
}

} // namespace cairn::design
