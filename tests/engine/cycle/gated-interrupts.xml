<!-- A 6502 whose interrupts come from a clock of no domain, through gates. The gates are slow, so that a change is on
     its way through one of them most of the time. -->
<board format="1" name="Gated interrupts">
  <clock net="CLK" frequency="1MHz"/>
  <chip ref="U1" part="6502">
    <wire pins="A0..A15 D0..D7 R/W PHI0 PHI2" nets="A0..A15 D0..D7 R/W CLK E"/>
    <wire pins="/NMI /IRQ" nets="/NMI /IRQ"/>
  </chip>
  <chip ref="U2" part="2716" delay="150ns" image="gated-interrupts.txt">
    <wire pins="A0..A10 9..11 13..17 18 20" nets="A0..A10 D0..D7 GND /READ"/>
  </chip>
  <chip ref="U3" part="74LS00"><wire pins="1 2 3" nets="R/W E /READ"/></chip>

  <!-- VCK changes every 119 us. -->
  <clock net="XT" frequency="403kHz"/>
  <chip ref="U4" part="MSM5205">
    <wire pins="XT VCK" nets="XT VCK"/>
    <wire pins="S1 S2 4B RESET D0..D3" nets="GND"/>
  </chip>
  <chip ref="TR1" part="NPN"><wire pins="B C" nets="VCK /NMI"/></chip>
  <resistor ref="R1" ohms="22k" nets="/NMI VCC"/>

  <!-- A rise of VCK gives U6 a pulse of 31 us, which it passes on. A fall gives U7 one, which it swallows. -->
  <chip ref="U5" part="74LS04" delay="31us"><wire pins="1 2" nets="VCK /LATE"/></chip>
  <chip ref="U6" part="74LS12" delay="23us"><wire pins="1 2 13 12" nets="VCK /LATE ENABLE /IRQ"/></chip>
  <chip ref="U7" part="74LS32" delay="47us"><wire pins="1 2 3" nets="VCK /LATE /SWALLOWED"/></chip>
  <chip ref="U8" part="7407"><wire pins="1 2" nets="/SWALLOWED /IRQ"/></chip>
  <resistor ref="R2" ohms="4k7" nets="/IRQ VCC"/>
  <switch ref="MUTE" nets="ENABLE GND"/>
  <resistor ref="R3" ohms="4k7" nets="ENABLE VCC"/>

  <audio nets="/NMI /LATE"/>

  <patch name="odd-clock" why="The period is no whole number of picoseconds.">
    <clock net="CLK" frequency="893kHz"/>
  </patch>
</board>
