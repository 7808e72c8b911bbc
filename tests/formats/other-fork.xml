<?xml version="1.0" encoding="utf-16"?>
<Level width="2">
<Camera x="0" y="2" minWidth="20" maxWidth="30">
<Weather kind="rain"/>
<Birds>
<Bird type="BirdPink"/>
<Bird type="BirdRed"/>
</Birds>
<Slingshot x="-8" y="-2.5">
<GameObjects>
<Block type="RectBig" material="rubber" x="0" y="-3.39" rotation="0" />
<Block type="SquareSmall" material="ice" x="3" y="-3.285" rotation="0" />
<Pig type="King" material="" x="5" y="-3" rotation="0" />
<Novelty type="Fan" x="7" y="-3"><Blade count="3"/></Novelty>
</GameObjects>
</Level>
