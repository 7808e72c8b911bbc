#pragma once

/// Cairn for DOOM, in cairn::doom. Link `Cairn::doom`; packaging/example/doom.cpp uses each step below.
///
/// A Map is the game's own records: vertices, lines, sides, sectors and things, in map units. Bad input throws a
/// cairn::Error whose message is fit to show.
///
///     readWad(file), writeWad(file, map)        maps in, and a WAD with nodes out; writing needs zdbsp
///     walkThrough(map)                          whether the exit can be reached, and how far it is
///     featuresOf(map)                           the measures of Giacomello's thesis
///     Generator(model).generate(s, k, wishes)   map k of seed s
///     mapFor(generator, s, k, commission)       the same in a drawn shape, or at another difficulty
///     packFor(generator, s, k, n, commission)   n such maps, rising in difficulty
///     demoOf(map)                               a demo that finishes it
///     planOf(map, size)                         a QImage

#include "doom/commission.h"
#include "doom/demo.h"
#include "doom/features.h"
#include "doom/generator.h"
#include "doom/pictures.h"
#include "doom/wad.h"
#include "doom/walk.h"
#include "learn/shipped.h"
