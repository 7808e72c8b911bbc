#include <birds/generator.h>
#include <iostream>
#include <level/xml.h>

int main() {
    const cairn::Generator generator(cairn::findModel("structure-gan"));
    const cairn::Sample sample = generator.generate(/*seed=*/1, /*index=*/0);
    cairn::writeLevel("example.xml", sample.level);
    std::cout << cairn::explain(sample.outcome) << '\n';
}
