<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-brin">
    <comment>brin model</comment>
    <glob pattern="*.brin"/>
  </mime-type>
</mime-info>
