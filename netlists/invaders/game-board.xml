<!-- No drawing of Space Invaders' game board was at hand. The connector, the port decoder, the multiplexers, the shifter
     and the watchdog follow Blue Shark's, with its references. The ports' numbers and bits are MAME's. -->
<board format="1" name="Space Invaders: game board" basis="inferred"
       source="after the game boards of Midway's Blue Shark and 280 ZZZAP, and MAME's mw8080bw.cpp">
  <include file="switches.xml"/>
  <include file="keys.xml"/>

  <!-- The 8080 repeats a port's number on the high address lines, and only those come to this board. -->
  <group name="Connector and port decoder">
    <connector ref="P1">
      <wire pins="K L M 31 T 16 m" nets="A8 A9 A10 SAMPLE V128 RESET /HOLD"/>
      <wire pins="28 f e 27 26 h d 25" nets="D0..D7"/>
      <wire pins="33..36 r q p n" nets="MX0..MX7"/>
    </connector>
    <chip ref="E4" part="7404"><wire pins="13 12 9 8" nets="SAMPLE /SAMPLE VCC /HOLD"/></chip>
    <chip ref="E3" part="7442"><wire pins="15..12 3..7" nets="A8..A10 /SAMPLE /PORT2../PORT6"/></chip>
  </group>

  <!-- A closed switch reads 1, except that the coin switch reads 0. -->
  <group name="Input ports">
    <chip ref="H1" part="7404">
      <wire pins="1 3 5 9 11 13" nets="/FIRE1 /LEFT1 /RIGHT1 /FIRE2 /LEFT2 /RIGHT2"/>
      <wire pins="2 4 6 8 10 12" nets="FIRE1_ON LEFT1_ON RIGHT1_ON FIRE2_ON LEFT2_ON RIGHT2_ON"/>
    </chip>
    <chip ref="H2" part="7404">
      <wire pins="1 3 5 9 11" nets="/START1 /START2 /TILT /DIP1 /DIP2"/>
      <wire pins="2 4 6 8 10" nets="START1_ON START2_ON TILT_ON DIP1_ON DIP2_ON"/>
    </chip>
    <chip ref="H3" part="7404">
      <wire pins="1 3 5 9 11 13" nets="/DIP3../DIP8"/>
      <wire pins="2 4 6 8 10 12" nets="DIP3_ON..DIP8_ON"/>
    </chip>
    <chip ref="A3" part="74153">
      <wire pins="14 2 1 15" nets="A8 A9 GND GND"/>
      <wire pins="6 5 4 3 7" nets="DIP8_ON /COIN DIP3_ON S0 MX0"/>
      <wire pins="10..13 9" nets="DIP7_ON START2_ON DIP4_ON S1 MX1"/>
    </chip>
    <chip ref="B3" part="74153">
      <wire pins="14 2 1 15" nets="A8 A9 GND GND"/>
      <wire pins="6 5 4 3 7" nets="DIP6_ON START1_ON TILT_ON S2 MX2"/>
      <wire pins="10..13 9" nets="VCC VCC DIP2_ON S3 MX3"/>
    </chip>
    <chip ref="C3" part="74153">
      <wire pins="14 2 1 15" nets="A8 A9 GND GND"/>
      <wire pins="6 5 4 3 7" nets="FIRE1_ON FIRE1_ON FIRE2_ON S4 MX4"/>
      <wire pins="10..13 9" nets="LEFT1_ON LEFT1_ON LEFT2_ON S5 MX5"/>
    </chip>
    <chip ref="D3" part="74153">
      <wire pins="14 2 1 15" nets="A8 A9 GND GND"/>
      <wire pins="6 5 4 3 7" nets="RIGHT1_ON RIGHT1_ON RIGHT2_ON S6 MX6"/>
      <wire pins="10..13 9" nets="DIP5_ON GND DIP1_ON S7 MX7"/>
    </chip>
  </group>

  <!-- Port 4 pushes a byte into the top of the word DS. Port 3 reads the eight bits that start EA below its top. -->
  <group name="Shifter">
    <chip ref="A5" part="74175"><wire pins="9 1 4 5 13 2 7 15 14" nets="/PORT2 /RESET D0..D2 EA0..EA2 /EA2"/></chip>
    <chip ref="B5" part="74175"><wire pins="9 1 4 5 13 2 7 15" nets="/PORT4 /RESET D0 D1 DS9 DS8 DS9 DS1"/></chip>
    <chip ref="C5" part="74174">
      <wire pins="9 1" nets="/PORT4 /RESET"/>
      <wire pins="13 6 3 14 11 4" nets="D2..D4 DS10..DS12"/>
      <wire pins="12 7 2 15 10 5" nets="DS10..DS12 DS2..DS4"/>
    </chip>
    <chip ref="D5" part="74174">
      <wire pins="9 1" nets="/PORT4 /RESET"/>
      <wire pins="13 6 3 14 11 4" nets="D5..D7 DS13..DS15"/>
      <wire pins="12 7 2 15 10 5" nets="DS13..DS15 DS5..DS7"/>
    </chip>
    <chip ref="A4" part="25S10"><wire pins="1..7 10 9 13 15 14 12 11" nets="DS1..DS7 EA0 EA1 /EA2 S0..S3"/></chip>
    <chip ref="B4" part="25S10"><wire pins="1..7 10 9 13 15 14 12 11" nets="DS5..DS11 EA0 EA1 EA2 S0..S3"/></chip>
    <chip ref="C4" part="25S10"><wire pins="1..7 10 9 13 15 14 12 11" nets="DS5..DS11 EA0 EA1 /EA2 S4..S7"/></chip>
    <chip ref="D4" part="25S10"><wire pins="1..7 10 9 13 15 14 12 11" nets="DS9..DS15 EA0 EA1 EA2 S4..S7"/></chip>
  </group>

  <!-- The sounds are made by analogue circuits, which are left out. J2 has their triggers. -->
  <group name="Sound triggers">
    <chip ref="E5" part="74174">
      <wire pins="9 1 3 4 6 11 13 14" nets="/PORT3 /RESET D0..D5"/>
      <wire pins="2 5 7 10 12 15" nets="SAUCER SHOT BASE_HIT INVADER_HIT EXTRA_BASE AMPLIFIER"/>
    </chip>
    <chip ref="E6" part="74174" note="only a cocktail table uses FLIP, to turn the picture round">
      <wire pins="9 1 3 4 6 11 13 14" nets="/PORT5 /RESET D0..D5"/>
      <wire pins="2 5 7 10 12 15" nets="STEP1..STEP4 SAUCER_HIT FLIP"/>
    </chip>
    <connector ref="J2">
      <wire pins="1..6" nets="SAUCER SHOT BASE_HIT INVADER_HIT EXTRA_BASE AMPLIFIER"/>
      <wire pins="7..12" nets="STEP1..STEP4 SAUCER_HIT FLIP"/>
    </connector>
  </group>

  <!-- The 255th frame with no write to port 6 resets the CPU until the next. On Blue Shark, the supply's reset loads 255
       at the next frame. This reset is too short for that, so it clears the count and has gates of its own, F1 and F2. -->
  <group name="Watchdog and reset">
    <reset net="POWER_RESET" active="high" for="10us"/>
    <chip ref="E4"><wire pins="5 6" nets="POWER_RESET /RESET"/></chip>
    <chip ref="F2" part="7408"><wire pins="1 2 3" nets="/PORT6 /RESET /FEED"/></chip>
    <chip ref="F4" part="74LS161">
      <wire pins="2 1 15" nets="V128 /FEED FRAME15"/>
      <wire pins="3..7 9 10" nets="VCC"/>
    </chip>
    <chip ref="F3" part="74LS161">
      <wire pins="2 1 7 10 15" nets="V128 /FEED FRAME15 FRAME15 FRAME255"/>
      <wire pins="3..6 9" nets="VCC"/>
    </chip>
    <chip ref="F1" part="7432"><wire pins="1 2 3" nets="FRAME255 POWER_RESET RESET"/></chip>
  </group>

  <waive rule="crossed-lines" why="The 25S10s are shifters, and move bits from one line to another."/>

  <view name="Sound" nets="AMPLIFIER SAUCER SHOT BASE_HIT INVADER_HIT EXTRA_BASE STEP1..STEP4 SAUCER_HIT"/>
</board>
