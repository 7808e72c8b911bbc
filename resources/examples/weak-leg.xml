<?xml version="1.0" encoding="utf-8"?>
<Level width="2">
  <Camera x="0" y="1.125" minWidth="20" maxWidth="20" />
  <Score highScore="0" />
  <Birds>
    <Bird type="BirdRed" />
  </Birds>
  <Slingshot x="-8" y="-2.5" />
  <GameObjects>
    <Block type="RectMedium" material="ice" x="0.0217" y="-0.2804" rotation="90" />
    <Block type="RectTiny" material="wood" x="0.0217" y="0.6776" rotation="0" />
    <Block type="RectMedium" material="wood" x="1.9817" y="-0.2804" rotation="90" />
    <Block type="RectTiny" material="wood" x="1.9817" y="0.6776" rotation="0" />
    <Block type="RectMedium" material="wood" x="3.9417" y="-0.2804" rotation="90" />
    <Block type="RectTiny" material="wood" x="3.9417" y="0.6776" rotation="0" />
    <Block type="RectBig" material="wood" x="0.9417" y="0.9056" rotation="0" />
    <Block type="RectBig" material="wood" x="3.0217" y="0.9056" rotation="0" />
    <Block type="RectFat" material="stone" x="0.3292" y="1.4486" rotation="90" />
    <Block type="RectSmall" material="wood" x="1.7892" y="1.4486" rotation="90" />
    <Block type="RectFat" material="stone" x="3.6792" y="1.4486" rotation="90" />
    <Block type="RectMedium" material="wood" x="0.9292" y="1.9916" rotation="0" />
    <Block type="RectBig" material="stone" x="2.8642" y="1.9916" rotation="0" />
    <Block type="SquareSmall" material="wood" x="1.5742" y="2.3246" rotation="0" />
    <Block type="SquareSmall" material="wood" x="1.5742" y="2.7626" rotation="0" />
    <Block type="SquareSmall" material="wood" x="1.1442" y="2.3246" rotation="0" />
    <Block type="SquareSmall" material="wood" x="1.1442" y="2.7626" rotation="0" />
    <Block type="SquareSmall" material="wood" x="0.7142" y="2.3246" rotation="0" />
    <Block type="SquareSmall" material="wood" x="0.7142" y="2.7626" rotation="0" />
    <Block type="RectFat" material="wood" x="0.2842" y="2.5346" rotation="90" />
    <Platform type="Platform" material="" x="-0.398" y="-2.3673" rotation="83.1572" scaleX="3.7322" scaleY="1.393" />
    <Platform type="Platform" material="" x="-0.2483" y="-2.3142" rotation="0" scaleX="1.4062" scaleY="3.7056" />
    <Platform type="Platform" material="" x="1.9817" y="-1.6584" rotation="0" scaleX="0.5625" scaleY="1.6563" />
    <Platform type="Platform" material="" x="4.364" y="-1.4034" rotation="0" scaleX="1.8821" scaleY="0.8594" />
    <Platform type="Platform" material="" x="4.5636" y="-2.4099" rotation="-80.7888" scaleX="3.754" scaleY="1.8691" />
    <Platform type="Platform" material="" x="2.1421" y="-2.6615" rotation="0" scaleX="9.0469" scaleY="3.0359" />
    <Platform type="Platform" material="" x="2.1521" y="-3.5117" rotation="0" scaleX="9.4219" scaleY="3.1617" />
    <Block type="RectSmall" material="wood" x="0.9767" y="1.3264" rotation="-29" />
    <Pig type="BasicSmall" material="" x="0.4419" y="-1.465" rotation="0" />
    <Pig type="BasicSmall" material="" x="3.5259" y="-1.465" rotation="0" />
    <Pig type="BasicSmall" material="" x="-0.3196" y="-0.9034" rotation="0" />
  </GameObjects>
</Level>
