#include <birds/birds.h>

#include <iostream>

int main() {
    const cairn::Generator generator(cairn::findModel("structure-gan"));
    const cairn::Sample sample = generator.generate(/*seed=*/1, /*index=*/0);
    const cairn::Level again = cairn::decode(sample.image, generator.encoding()).level;

    cairn::Level raised = again;
    cairn::translate(raised.pieces, 0, 1);
    std::cout << cairn::explain(cairn::simulate(raised)) << '\n';
    cairn::writeLevel("example.xml", cairn::repair(raised).level);
    std::cout << cairn::explain(cairn::simulate(cairn::readLevel("example.xml"))) << '\n';

    const cairn::WholeLevel whole = cairn::generateWholeLevel(generator, 1, 0, {.structures = 1, .solvable = true});
    return cairn::replay(whole.level, whole.solution).end.won() ? 0 : 1;
}
