<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/apsis/ui">
    <file preprocess="xml-stripblanks">assets/adjust-view.ui</file>
    <file preprocess="xml-stripblanks">assets/assets-page.ui</file>
    <file>assets/assets.css</file>
    <file preprocess="xml-stripblanks">assets/family-dialog.ui</file>
    <file preprocess="xml-stripblanks">assets/font-view.ui</file>
    <file preprocess="xml-stripblanks">assets/frames-view.ui</file>
    <file preprocess="xml-stripblanks">assets/glyphs-view.ui</file>
    <file preprocess="xml-stripblanks">assets/library-row.ui</file>
    <file preprocess="xml-stripblanks">assets/pixel-editor.ui</file>
    <file preprocess="xml-stripblanks">assets/slices-view.ui</file>
    <file preprocess="xml-stripblanks">assets/tile.ui</file>
    <file preprocess="xml-stripblanks">assets/upload.ui</file>
    <file preprocess="xml-stripblanks">design/design-page.ui</file>
    <file>design/design.css</file>
    <file preprocess="xml-stripblanks">design/key-panel.ui</file>
    <file preprocess="xml-stripblanks">design/menus.ui</file>
    <file preprocess="xml-stripblanks">design/palette.ui</file>
    <file preprocess="xml-stripblanks">design/problem-list.ui</file>
    <file preprocess="xml-stripblanks">design/stage.ui</file>
    <file preprocess="xml-stripblanks">design/status-bar.ui</file>
    <file preprocess="xml-stripblanks">design/text-editor.ui</file>
    <file preprocess="xml-stripblanks">desktop/deploy-dialog.ui</file>
    <file>desktop/desktop.css</file>
    <file preprocess="xml-stripblanks">desktop/example-card.ui</file>
    <file preprocess="xml-stripblanks">desktop/export-dialog.ui</file>
    <file preprocess="xml-stripblanks">desktop/file-bar.ui</file>
    <file preprocess="xml-stripblanks">desktop/importing.ui</file>
    <file preprocess="xml-stripblanks">desktop/live-button.ui</file>
    <file preprocess="xml-stripblanks">desktop/live-pane.ui</file>
    <file preprocess="xml-stripblanks">desktop/model-list.ui</file>
    <file preprocess="xml-stripblanks">desktop/new-dialog.ui</file>
    <file preprocess="xml-stripblanks">desktop/port-list.ui</file>
    <file preprocess="xml-stripblanks">desktop/retarget-dialog.ui</file>
    <file preprocess="xml-stripblanks">desktop/welcome.ui</file>
    <file preprocess="xml-stripblanks">desktop/window.ui</file>
    <file preprocess="xml-stripblanks">display/check-view.ui</file>
    <file preprocess="xml-stripblanks">display/display-page.ui</file>
    <file>display/display.css</file>
    <file preprocess="xml-stripblanks">display/files-view.ui</file>
    <file preprocess="xml-stripblanks">display/port-panel.ui</file>
    <file preprocess="xml-stripblanks">display/settings-view.ui</file>
    <file preprocess="xml-stripblanks">display/traffic-view.ui</file>
    <file preprocess="xml-stripblanks">inspector/host-bytes.ui</file>
    <file>inspector/inspector.css</file>
    <file>scripts/apsis.lang</file>
    <file preprocess="xml-stripblanks">scripts/command-form.ui</file>
    <file preprocess="xml-stripblanks">scripts/command-list.ui</file>
    <file preprocess="xml-stripblanks">scripts/editor.ui</file>
    <file preprocess="xml-stripblanks">scripts/player.ui</file>
    <file preprocess="xml-stripblanks">scripts/scripts-page.ui</file>
    <file>scripts/scripts.css</file>
    <file preprocess="xml-stripblanks">virtual/run-page.ui</file>
    <file preprocess="xml-stripblanks">virtual/target-chooser.ui</file>
    <file preprocess="xml-stripblanks">virtual/value-row.ui</file>
    <file preprocess="xml-stripblanks">virtual/virtual-view.ui</file>
    <file preprocess="xml-stripblanks">virtual/virtual-window.ui</file>
    <file>virtual/virtual.css</file>
  </gresource>
</gresources>
