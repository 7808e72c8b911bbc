<?xml version="1.0" encoding="utf-8"?>
<Level width="2">
  <Camera x="0" y="2.8125" minWidth="26" maxWidth="26" />
  <Score highScore="0" />
  <Birds>
    <Bird type="BirdYellow" />
    <Bird type="BirdRed" />
    <Bird type="BirdRed" />
  </Birds>
  <Slingshot x="-8" y="-2.5" />
  <GameObjects>
    <Block type="RectFat" material="wood" x="-0.8443" y="-0.817" rotation="90" />
    <Block type="RectFat" material="wood" x="-0.8443" y="0.041" rotation="90" />
    <Block type="RectFat" material="wood" x="0.6157" y="-0.817" rotation="90" />
    <Block type="RectFat" material="wood" x="0.6157" y="0.041" rotation="90" />
    <Block type="RectFat" material="wood" x="2.0757" y="-0.817" rotation="90" />
    <Block type="RectFat" material="wood" x="2.0757" y="0.041" rotation="90" />
    <Block type="RectMedium" material="wood" x="-0.2443" y="0.584" rotation="0" />
    <Block type="RectMedium" material="wood" x="1.4757" y="0.584" rotation="0" />
    <Block type="RectFat" material="wood" x="-0.8443" y="1.127" rotation="90" />
    <Block type="RectFat" material="wood" x="-0.8443" y="1.985" rotation="90" />
    <Block type="RectFat" material="wood" x="0.6157" y="1.127" rotation="90" />
    <Block type="RectFat" material="wood" x="0.6157" y="1.985" rotation="90" />
    <Block type="RectFat" material="wood" x="2.0757" y="1.127" rotation="90" />
    <Block type="RectFat" material="wood" x="2.0757" y="1.985" rotation="90" />
    <Block type="RectMedium" material="wood" x="-0.2443" y="2.528" rotation="0" />
    <Block type="RectMedium" material="wood" x="1.4757" y="2.528" rotation="0" />
    <Block type="RectBig" material="stone" x="-0.2303" y="3.417" rotation="42" />
    <Block type="RectBig" material="stone" x="1.4617" y="3.417" rotation="-42" />
    <Block type="RectMedium" material="wood" x="2.899" y="-2.546" rotation="90" />
    <Block type="RectTiny" material="wood" x="2.899" y="-1.588" rotation="0" />
    <Block type="RectMedium" material="wood" x="4.859" y="-2.546" rotation="90" />
    <Block type="RectTiny" material="wood" x="4.859" y="-1.588" rotation="0" />
    <Block type="RectMedium" material="wood" x="6.939" y="-2.546" rotation="90" />
    <Block type="RectTiny" material="wood" x="6.939" y="-1.588" rotation="0" />
    <Block type="RectMedium" material="wood" x="8.899" y="-2.546" rotation="90" />
    <Block type="RectTiny" material="wood" x="8.899" y="-1.588" rotation="0" />
    <Block type="RectBig" material="wood" x="3.819" y="-1.36" rotation="0" />
    <Block type="RectBig" material="wood" x="5.899" y="-1.36" rotation="0" />
    <Block type="RectBig" material="wood" x="7.979" y="-1.36" rotation="0" />
    <Block type="RectSmall" material="wood" x="3.0415" y="-0.817" rotation="90" />
    <Block type="RectSmall" material="wood" x="5.039" y="-0.817" rotation="90" />
    <Block type="RectSmall" material="wood" x="6.759" y="-0.817" rotation="90" />
    <Block type="RectSmall" material="wood" x="8.7565" y="-0.817" rotation="90" />
    <Block type="RectBig" material="wood" x="3.964" y="-0.274" rotation="0" />
    <Block type="RectMedium" material="wood" x="5.899" y="-0.274" rotation="0" />
    <Block type="RectBig" material="wood" x="7.834" y="-0.274" rotation="0" />
    <Block type="RectSmall" material="wood" x="3.9015" y="0.269" rotation="90" />
    <Block type="RectSmall" material="wood" x="5.899" y="0.269" rotation="90" />
    <Block type="RectSmall" material="wood" x="7.8965" y="0.269" rotation="90" />
    <Block type="RectBig" material="wood" x="4.824" y="0.812" rotation="0" />
    <Block type="RectBig" material="wood" x="6.974" y="0.812" rotation="0" />
    <Block type="RectMedium" material="stone" x="5.469" y="1.04" rotation="0" />
    <Block type="RectSmall" material="stone" x="6.759" y="1.04" rotation="0" />
    <Block type="RectSmall" material="wood" x="4.7615" y="1.583" rotation="90" />
    <Block type="RectSmall" material="wood" x="6.329" y="1.583" rotation="90" />
    <Block type="RectSmall" material="wood" x="7.0365" y="1.583" rotation="90" />
    <Block type="RectMedium" material="wood" x="5.469" y="2.126" rotation="0" />
    <Block type="RectSmall" material="wood" x="6.759" y="2.126" rotation="0" />
    <Platform type="Platform" material="" x="-1.4569" y="-3.8044" rotation="42.2737" scaleX="2.0905" scaleY="3.1859" />
    <Platform type="Platform" material="" x="0.0006" y="-3.1531" rotation="0" scaleX="5.1511" scaleY="1.7286" />
    <Platform type="Platform" material="" x="1.2156" y="-1.4046" rotation="0" scaleX="1.3544" scaleY="0.4545" />
    <Platform type="Platform" material="" x="0.3788" y="-1.4046" rotation="0" scaleX="1.3544" scaleY="0.4545" />
    <Platform type="Platform" material="" x="-0.458" y="-1.4046" rotation="0" scaleX="1.3544" scaleY="0.4545" />
    <Platform type="Platform" material="" x="-1.0077" y="-1.4" rotation="0" scaleX="1.375" scaleY="0.4688" />
    <Platform type="Platform" material="" x="2.0393" y="-2.322" rotation="0" scaleX="1.2179" scaleY="3.35" />
    <Platform type="Platform" material="" x="4.8124" y="-4.1938" rotation="0" scaleX="7.4481" scaleY="2.4994" />
    <Platform type="Platform" material="" x="8.2674" y="-3.7637" rotation="0" scaleX="3.4425" scaleY="1.1552" />
    <Platform type="Platform" material="" x="9.6503" y="-2.0884" rotation="0" scaleX="0.8792" scaleY="2.62" />
    <Platform type="Platform" material="" x="10.1795" y="-2.2758" rotation="-57.2005" scaleX="3.1356" scaleY="1.0522" />
    <Platform type="Platform" material="" x="10.3082" y="-3.7673" rotation="-56.5456" scaleX="1.0937" scaleY="3.2264" />
    <Platform type="Platform" material="" x="0.3723" y="-3.3046" rotation="0" scaleX="6.375" scaleY="2.1393" />
    <Platform type="Platform" material="" x="9.9923" y="-2.91" rotation="0" scaleX="1.875" scaleY="1.8437" />
    <Platform type="Platform" material="" x="10.2273" y="-3.3469" rotation="0" scaleX="2.6719" scaleY="0.8966" />
    <Block type="RectFat" material="wood" x="-1.1734" y="-2.167" rotation="90" />
    <Block type="RectFat" material="wood" x="-0.6248" y="-2.167" rotation="90" />
    <Block type="RectFat" material="wood" x="-0.0761" y="-2.167" rotation="90" />
    <Block type="RectSmall" material="wood" x="-0.1968" y="1.0048" rotation="-29" />
    <Block type="RectSmall" material="wood" x="1.4282" y="1.0048" rotation="29" />
    <Block type="RectBig" material="wood" x="3.8762" y="-2.6392" rotation="-40" />
    <Block type="RectSmall" material="wood" x="5.7865" y="1.4608" rotation="29" />
    <Block type="RectBig" material="wood" x="5.8919" y="-2.7183" rotation="-34" />
    <Block type="RectSmall" material="stone" x="7.369" y="-2.9605" rotation="90" />
    <Block type="RectSmall" material="stone" x="8.469" y="-2.9605" rotation="90" />
    <Block type="RectMedium" material="stone" x="7.919" y="-2.4175" rotation="0" />
    <Pig type="BasicSmall" material="" x="0.373" y="-2.3749" rotation="0" />
    <Pig type="BasicSmall" material="" x="0.3857" y="2.863" rotation="0" />
    <Pig type="BasicSmall" material="" x="4" y="1.147" rotation="0" />
  </GameObjects>
</Level>
