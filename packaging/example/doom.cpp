#include <doom/doom.h>

#include <iostream>

int main() {
    using namespace cairn;
    const doom::Generator generator(readModel(findModel("doom-gan")));
    doom::writeWad("example.wad", generator.generate(/*seed=*/1, /*index=*/0, /*wishes=*/{}));

    const doom::Map map = doom::readWad("example.wad").maps.front();
    const doom::Walk walk = doom::walkThrough(map);
    std::cout << walk.explain() << "; rooms: " << doom::featuresOf(map).at("nodes") << '\n';
    return walk.playable() && doom::planOf(map, {512, 512}).save("map.png") ? 0 : 1;
}
