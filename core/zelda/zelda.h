#pragma once

/// Cairn for GVGAI's Zelda, in cairn::zelda. Link `Cairn::zelda`; packaging/example/zelda.cpp uses each step below.
///
/// A Dungeon is a grid of tiles, with row 0 at the top. Bad input throws a cairn::Error whose message is fit to show.
///
///     readDungeon(file), writeDungeon(file, dungeon)   GVGAI's text form
///     check(dungeon)                                   whether it can be played, its path, and its faults
///     Generator(model).generate(s, k)                  dungeon k of seed s
///     pictureOf(dungeon, size)                         a QImage

#include "learn/shipped.h"
#include "zelda/dungeon.h"
#include "zelda/generator.h"
#include "zelda/picture.h"
#include "zelda/rules.h"
