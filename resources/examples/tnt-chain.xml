<?xml version="1.0" encoding="utf-8"?>
<Level width="2">
  <Camera x="0" y="1.125" minWidth="20" maxWidth="22" />
  <Score highScore="0" />
  <Birds>
    <Bird type="BirdRed" />
    <Bird type="BirdRed" />
  </Birds>
  <Slingshot x="-8" y="-2.5" />
  <GameObjects>
    <Block type="RectFat" material="stone" x="-0.4042" y="-0.5884" rotation="90" />
    <Block type="RectSmall" material="ice" x="1.4858" y="-0.5884" rotation="90" />
    <Block type="RectSmall" material="ice" x="3.6358" y="-0.5884" rotation="90" />
    <Block type="RectFat" material="stone" x="5.5258" y="-0.5884" rotation="90" />
    <Block type="RectBig" material="stone" x="0.4108" y="-0.0454" rotation="0" />
    <Block type="RectBig" material="stone" x="2.5608" y="-0.0454" rotation="0" />
    <Block type="RectBig" material="stone" x="4.7108" y="-0.0454" rotation="0" />
    <Block type="RectFat" material="stone" x="-0.4042" y="0.4976" rotation="90" />
    <Block type="RectSmall" material="ice" x="1.4858" y="0.4976" rotation="90" />
    <Block type="RectSmall" material="ice" x="3.6358" y="0.4976" rotation="90" />
    <Block type="RectFat" material="stone" x="5.5258" y="0.4976" rotation="90" />
    <Block type="RectBig" material="stone" x="0.4108" y="1.0406" rotation="0" />
    <Block type="RectBig" material="stone" x="2.5608" y="1.0406" rotation="0" />
    <Block type="RectBig" material="stone" x="4.7108" y="1.0406" rotation="0" />
    <Block type="RectFat" material="stone" x="-0.4042" y="1.5836" rotation="90" />
    <Block type="RectSmall" material="ice" x="1.4858" y="1.5836" rotation="90" />
    <Block type="RectSmall" material="ice" x="3.6358" y="1.5836" rotation="90" />
    <Block type="RectFat" material="stone" x="5.5258" y="1.5836" rotation="90" />
    <Block type="RectBig" material="stone" x="0.4108" y="2.1266" rotation="0" />
    <Block type="RectBig" material="stone" x="2.5608" y="2.1266" rotation="0" />
    <Block type="RectBig" material="stone" x="4.7108" y="2.1266" rotation="0" />
    <Block type="RectFat" material="stone" x="1.7458" y="2.6696" rotation="90" />
    <Block type="RectFat" material="stone" x="1.7458" y="3.5276" rotation="90" />
    <Block type="RectFat" material="stone" x="3.3758" y="2.6696" rotation="90" />
    <Block type="RectFat" material="stone" x="3.3758" y="3.5276" rotation="90" />
    <Block type="RectBig" material="stone" x="2.5608" y="4.0706" rotation="0" />
    <Block type="RectBig" material="stone" x="5.0333" y="3.2746" rotation="90" />
    <Block type="RectBig" material="stone" x="5.6783" y="3.2746" rotation="90" />
    <Block type="RectSmall" material="stone" x="5.3558" y="4.4226" rotation="0" />
    <Block type="RectBig" material="stone" x="0.0883" y="3.2746" rotation="90" />
    <Block type="RectBig" material="stone" x="-0.5567" y="3.2746" rotation="90" />
    <Block type="RectSmall" material="stone" x="-0.2342" y="4.4226" rotation="0" />
    <Block type="SquareSmall" material="stone" x="3.8508" y="2.4596" rotation="0" />
    <Block type="SquareSmall" material="stone" x="1.2708" y="2.4596" rotation="0" />
    <Platform type="Platform" material="" x="-1.4943" y="-1.3078" rotation="0" scaleX="2.6669" scaleY="0.8949" />
    <Platform type="Platform" material="" x="-0.2375" y="-1.1668" rotation="0" scaleX="1.3544" scaleY="0.4545" />
    <Platform type="Platform" material="" x="0.5993" y="-1.1668" rotation="0" scaleX="1.3544" scaleY="0.4545" />
    <Platform type="Platform" material="" x="1.4361" y="-1.1668" rotation="0" scaleX="1.3544" scaleY="0.4545" />
    <Platform type="Platform" material="" x="3.8779" y="-1.7054" rotation="0" scaleX="6.37" scaleY="2.1376" />
    <Platform type="Platform" material="" x="6.1278" y="-1.2974" rotation="0" scaleX="0.7546" scaleY="0.8626" />
    <Platform type="Platform" material="" x="5.5662" y="-1.6878" rotation="67.6199" scaleX="1.4363" scaleY="2.1226" />
    <Platform type="Platform" material="" x="4.0382" y="-1.9984" rotation="9.0988" scaleX="5.9284" scaleY="2.13" />
    <Platform type="Platform" material="" x="-1.175" y="-2.2181" rotation="-7.9976" scaleX="2.4794" scaleY="0.832" />
    <Platform type="Platform" material="" x="0.3978" y="-2.4289" rotation="-7.9976" scaleX="2.5731" scaleY="0.8635" />
    <Platform type="Platform" material="" x="1.7626" y="-2.5098" rotation="-7.9976" scaleX="1.7795" scaleY="1.2065" />
    <Platform type="Platform" material="" x="-1.5446" y="-1.6878" rotation="-67.6199" scaleX="1.4363" scaleY="2.1226" />
    <Platform type="Platform" material="" x="0.2682" y="-2.3076" rotation="0" scaleX="2.4794" scaleY="0.832" />
    <Platform type="Platform" material="" x="1.073" y="-2.4064" rotation="0" scaleX="0.745" scaleY="1.1406" />
    <Platform type="Platform" material="" x="-1.321" y="-1.6814" rotation="0" scaleX="2.4869" scaleY="1.125" />
    <Platform type="Platform" material="" x="2.2273" y="-1.9314" rotation="0" scaleX="2.8594" scaleY="2.8125" />
    <TNT type="" material="" x="0.1608" y="-0.6914" rotation="0" />
    <TNT type="" material="" x="0.4108" y="0.3946" rotation="0" />
    <TNT type="" material="" x="0.4108" y="1.4806" rotation="0" />
    <TNT type="" material="" x="0.5408" y="2.5666" rotation="0" />
    <Block type="RectSmall" material="wood" x="2.3933" y="2.5474" rotation="-29" />
    <Block type="SquareHole" material="ice" x="4.5283" y="1.5791" rotation="0" />
    <Block type="RectFat" material="stone" x="-0.8492" y="-0.5884" rotation="90" />
    <Block type="SquareSmall" material="stone" x="-0.8492" y="0.0596" rotation="0" />
    <Block type="SquareSmall" material="stone" x="-1.2942" y="-0.7984" rotation="0" />
    <Pig type="BasicSmall" material="" x="0.0699" y="-1.8164" rotation="0" />
    <Pig type="BasicSmall" material="" x="0.9958" y="1.3756" rotation="0" />
    <Pig type="BasicSmall" material="" x="3.8508" y="2.8996" rotation="0" />
    <Pig type="BasicSmall" material="" x="1.1423" y="0.2896" rotation="0" />
    <Pig type="BasicSmall" material="" x="4.0817" y="-0.7964" rotation="0" />
  </GameObjects>
</Level>
