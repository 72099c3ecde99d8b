<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/apsis/ui">
    <file preprocess="xml-stripblanks">assets/adjust-view.ui</file>
    <file preprocess="xml-stripblanks">assets/assets-page.ui</file>
    <file>assets/assets.css</file>
    <file preprocess="xml-stripblanks">assets/font-view.ui</file>
    <file preprocess="xml-stripblanks">assets/frames-view.ui</file>
    <file preprocess="xml-stripblanks">assets/glyphs-view.ui</file>
    <file preprocess="xml-stripblanks">assets/icon-picker.ui</file>
    <file preprocess="xml-stripblanks">assets/library-row.ui</file>
    <file preprocess="xml-stripblanks">assets/pixel-editor.ui</file>
    <file preprocess="xml-stripblanks">assets/slices-view.ui</file>
    <file preprocess="xml-stripblanks">assets/tile.ui</file>
    <file preprocess="xml-stripblanks">assets/upload.ui</file>
    <file>behaviour/behaviour.css</file>
    <file preprocess="xml-stripblanks">behaviour/variable-table.ui</file>
    <file preprocess="xml-stripblanks">design/canvas/text-editor.ui</file>
    <file preprocess="xml-stripblanks">design/design-page.ui</file>
    <file>design/design.css</file>
    <file preprocess="xml-stripblanks">design/key-panel.ui</file>
    <file preprocess="xml-stripblanks">design/menus.ui</file>
    <file preprocess="xml-stripblanks">design/palette.ui</file>
    <file preprocess="xml-stripblanks">design/problem-list.ui</file>
    <file preprocess="xml-stripblanks">design/stage.ui</file>
    <file preprocess="xml-stripblanks">design/status-bar.ui</file>
    <file preprocess="xml-stripblanks">dialogs/deploy-dialog.ui</file>
    <file>dialogs/dialogs.css</file>
    <file preprocess="xml-stripblanks">dialogs/export-dialog.ui</file>
    <file preprocess="xml-stripblanks">dialogs/find-dialog.ui</file>
    <file preprocess="xml-stripblanks">dialogs/import-dialog.ui</file>
    <file preprocess="xml-stripblanks">dialogs/model-list.ui</file>
    <file preprocess="xml-stripblanks">dialogs/new-dialog.ui</file>
    <file preprocess="xml-stripblanks">dialogs/retarget-dialog.ui</file>
    <file preprocess="xml-stripblanks">display/check-view.ui</file>
    <file preprocess="xml-stripblanks">display/display-page.ui</file>
    <file>display/display.css</file>
    <file preprocess="xml-stripblanks">display/files-view.ui</file>
    <file preprocess="xml-stripblanks">display/port-panel.ui</file>
    <file preprocess="xml-stripblanks">display/settings-view.ui</file>
    <file preprocess="xml-stripblanks">inspector/family-dialog.ui</file>
    <file preprocess="xml-stripblanks">inspector/host-bytes.ui</file>
    <file>inspector/inspector.css</file>
    <file preprocess="xml-stripblanks">live/live-button.ui</file>
    <file preprocess="xml-stripblanks">live/live-pane.ui</file>
    <file>live/live.css</file>
    <file preprocess="xml-stripblanks">live/port-list.ui</file>
    <file preprocess="xml-stripblanks">live/traffic-view.ui</file>
    <file preprocess="xml-stripblanks">live/virtual-view.ui</file>
    <file preprocess="xml-stripblanks">live/virtual-window.ui</file>
    <file preprocess="xml-stripblanks">reuse/language-view.ui</file>
    <file>reuse/reuse.css</file>
    <file preprocess="xml-stripblanks">run/recording-bar.ui</file>
    <file preprocess="xml-stripblanks">run/run-page.ui</file>
    <file>run/run.css</file>
    <file preprocess="xml-stripblanks">run/value-row.ui</file>
    <file>scripts/apsis.lang</file>
    <file preprocess="xml-stripblanks">scripts/command-form.ui</file>
    <file preprocess="xml-stripblanks">scripts/command-list.ui</file>
    <file preprocess="xml-stripblanks">scripts/player.ui</file>
    <file preprocess="xml-stripblanks">scripts/script-editor.ui</file>
    <file preprocess="xml-stripblanks">scripts/scripts-page.ui</file>
    <file>scripts/scripts.css</file>
    <file preprocess="xml-stripblanks">scripts/store-bar.ui</file>
    <file preprocess="xml-stripblanks">shell/example-card.ui</file>
    <file preprocess="xml-stripblanks">shell/file-bar.ui</file>
    <file>shell/shell.css</file>
    <file preprocess="xml-stripblanks">shell/welcome.ui</file>
    <file preprocess="xml-stripblanks">shell/window.ui</file>
    <file preprocess="xml-stripblanks">widgets/target-chooser.ui</file>
    <file>widgets/widgets.css</file>
  </gresource>
</gresources>
