<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-mirrorbench-project">
    <comment>Mirrorbench project</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.mirrorbench.Mirrorbench"/>
    <glob pattern="*.mbench"/>
  </mime-type>
</mime-info>
