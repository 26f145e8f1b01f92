<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.mirrorbench.Mirrorbench</id>
  <name>Mirrorbench</name>
  <summary>Workbench for TI DLP projectors</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      See what every mirror will do, and whether the chip will accept and survive it, before anything is
      plugged in. Then run it on a controller or on the built-in emulator. Eight lessons teach how DLP works.
    </p>
  </description>
  <launchable type="desktop-id">org.mirrorbench.Mirrorbench.desktop</launchable>
  <provides>
    <binary>mirrorbench</binary>
    <binary>mirrorbench-cli</binary>
    <mediatype>application/x-mirrorbench-project</mediatype>
    <modalias>usb:v0451p6401d*</modalias>
    <modalias>usb:v04B4p*d*dc*dsc*dp*icFFisc03*</modalias>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-21"/>
  </releases>
</component>
