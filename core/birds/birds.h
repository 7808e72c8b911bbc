#pragma once

/// Cairn for Science Birds. Link `Cairn::birds`; packaging/example/birds.cpp uses each step below.
///
/// A Level is a plain value: pieces, birds, a slingshot and a camera, in game units with y upward. The rest is free
/// functions from values to values, each with a struct of options whose defaults are good. Bad input throws a
/// cairn::Error whose message is fit to show. Long calls take a Progress, which can cancel them. All may be called
/// from many threads at once.
///
///     readLevel(file), writeLevel(file, level)    any dialect in, and the game's own form out
///     simulate(level)                             whether it stands, and what moved if not
///     repair(level)                               the least change that makes it stand
///     readImage(file), decode(image, encoding)    a drawing or a network's image as blocks
///     Generator(findModel(name)).generate(s, k)   structure k of seed s
///     complete(builder, level, s, k)              way k of finishing what a designer has begun
///     generateWholeLevel(generator, s, k)         structures on a landscape, with an idea, birds and a solution
///     playPlanned(level), replay(level, shots)    an agent's game

#include "birds/decode/decoder.h"
#include "birds/decode/image_file.h"
#include "birds/generate/completion.h"
#include "birds/generate/generator.h"
#include "birds/level/xml.h"
#include "birds/physics/simulation.h"
#include "birds/play/agents.h"
#include "birds/puzzle/whole_level.h"
#include "birds/repair/repair.h"
