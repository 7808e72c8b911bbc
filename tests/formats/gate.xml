<?xml version="1.0" encoding="utf-8"?>
<Level width="2">
  <Camera x="0" y="2" minWidth="20" maxWidth="30" />
  <Birds>
    <Bird type="BirdRed" />
    <Bird type="BirdRed" />
    <Bird type="BirdRed" />
  </Birds>
  <Slingshot x="-8" y="-2.5" />
  <GameObjects>
    <Block type="RectSmall" material="wood" x="1.1" y="-3.075" rotation="90" />
    <Block type="RectSmall" material="wood" x="2.9" y="-3.075" rotation="90" />
    <Block type="RectBig" material="wood" x="2" y="-2.54" rotation="0" />
    <Pig type="BasicSmall" material="" x="2" y="-3.275" rotation="0" />
  </GameObjects>
</Level>
