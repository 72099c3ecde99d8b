<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/apsis">
    <file alias="fonts/DejaVuSans.ttf">DejaVuSans.ttf</file>
    <file>fonts/builtin-5x7.txt</file>
    <file>host/host.c.in</file>
    <file>host/host.h.in</file>
    <file>host/host.py.in</file>
    <file>host/receiving.c.in</file>
    <file>host/report.html.in</file>
    <file>host/runtime.py.in</file>
    <file>host/sending.c.in</file>
    <file>models/GLC12232.model</file>
    <file>models/GLC128128.model</file>
    <file>models/GLC12864.model</file>
    <file>models/GLC24064.model</file>
    <file>models/GLK12232-16.model</file>
    <file>models/GLK12232-25-SM.model</file>
    <file>models/GLK12232-25.model</file>
    <file>models/GLK128128-25.model</file>
    <file>models/GLK12864-25.model</file>
    <file>models/GLK19264-7T-1U.model</file>
    <file>models/GLK19264A-7T-1U.model</file>
    <file>models/GLK240128-25.model</file>
    <file>models/GLK24064-16-1U.model</file>
    <file>models/GLK24064-25.model</file>
    <file>models/GLK24064R-25-1U.model</file>
    <file>models/GLT12232-SM-USB.model</file>
    <file>models/GLT240128.model</file>
    <file>models/GLT24064.model</file>
    <file>models/GLT24064R-1U.model</file>
    <file>models/GTT35A.model</file>
    <file>models/GTT38A.model</file>
    <file>models/GTT43A.model</file>
    <file>models/GTT50A.model</file>
    <file>models/GTT70A.model</file>
  </gresource>
</gresources>
