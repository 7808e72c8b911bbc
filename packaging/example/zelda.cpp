#include <zelda/zelda.h>

#include <iostream>

int main() {
    using namespace cairn;
    const zelda::Generator generator(readModel(findModel("zelda-gan")));
    zelda::writeDungeon("example.txt", generator.generate(/*seed=*/1, /*index=*/0));

    const zelda::Dungeon dungeon = zelda::readDungeon("example.txt");
    const zelda::Playability verdict = zelda::check(dungeon);
    std::cout << verdict.explain() << '\n';
    return verdict.playable() && zelda::pictureOf(dungeon, {320, 240}).save("dungeon.png") ? 0 : 1;
}
