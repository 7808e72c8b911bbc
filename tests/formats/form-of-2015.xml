<?xml version="1.0" encoding="utf-16"?>
<Level>
  <BirdsAmount>2</BirdsAmount>
  <GameObjects>
    <GameObject label="27" x="3" y="-2.07" />
    <GameObject label="33" x="3" y="-2.68" />
  </GameObjects>
</Level>
