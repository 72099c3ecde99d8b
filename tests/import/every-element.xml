<?xml version="1.0" encoding="utf-8"?>
<!-- One of each element of GTT Designer's. Its picture is 4 × 2 pixels: red on the left, blue on the right. -->
<GTTProject ProjectName="all" GTTProduct="GTT35A" Theme="Flat" StartScreenIndex="1" FlowControl="RTSCTS"
            TouchReportMode="RegionDown" BacklightBrightness="99" BuzzFeedback="True"
            xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml">
  <GTTProject.Screens><ScreenCollection>
    <Screen Name="Graphs" BackgroundColor="#FF000000">
      <Screen.OnPreLoadAction><ScriptActionEditor TextValue="scripts\HELLO.txt" /></Screen.OnPreLoadAction>
      <Screen.Keys><KeySlotCollection><KeySlot /></KeySlotCollection></Screen.Keys>
      <Screen.Children><GuiElementCollection>
        <GuiAdvancedBar ElementName="level" PreferedBarID="7" MinValue="0" MaxValue="200" DefaultValue="50"
                        Orientation="Vertical" BarForegroundColor="#FFFF0000" BarBackgroundColour="#FF0000FF"
                        Left="0" Top="0" Width="10" Height="40" />
        <GuiAdvancedSliceGraph ElementName="volume" IsTouchEnabled="True" Left="20" Top="0" Width="100" Height="20" />
        <GuiGraph ElementName="trend" MinValue="15" MaxValue="100" DataPoints="50" Left="0" Top="50" Width="200" Height="80">
          <GuiGraph.DataPlots><PlotCollection>
            <GuiGraphDataPlot GraphStyle="Line" PlotColor="#FFDC143C" />
            <GuiGraphDataPlot GraphStyle="Line" PlotColor="#FF0000FF" />
          </PlotCollection></GuiGraph.DataPlots>
        </GuiGraph>
        <GuiAdvancedLabel ElementName="title" LabelText="{}{up}" DynamicText="True" LabelRotation="90" LabelSize="12"
                          PreferedLabelID="300" LabelFontString="Fonts\gone.ttf" Left="250" Top="0" Width="40" Height="90" />
        <GuiDial ElementName="speed" MinValue="10" MaxValue="90" DefaultValue="30" Left="200" Top="140" Width="90" Height="80" />
        <GuiKnob25 ElementName="Slider_1" MaxValue="8" DefaultValue="2" Left="0" Top="140" Width="150" Height="20" />
        <GuiRound ElementName="Circle_LED_1" Left="0" Top="170" Width="20" Height="20" />
        <GuiScrolledThing ElementName="disabled" Left="30" Top="170" Width="50" Height="25" />
        <GuiDial ElementName="nowhere" />
        <GuiBox ElementName="edge" BackgroundColour="#FF5C5A5A" Left="-2" Top="-1" Width="4" Height="3" />
      </GuiElementCollection></Screen.Children>
    </Screen>
    <Screen Name="Main" BackgroundColor="#FFFFFFFF">
      <Screen.Children><GuiElementCollection>
        <GuiBox ElementName="top" ZOrder="1" BackgroundColour="#80000000" BorderColour="#80000000"
                Left="0" Top="0" Width="20.0000000000002" Height="10" />
        <GuiBox ElementName="frame" BackgroundColour="#FF00FF00" BorderColour="#FFFF0000" Left="10" Top="0" Width="20" Height="10" />
        <GuiGradient ElementName="sky" GradientType="Linear" Offset="2" StartColor="#FFFFFFFF" EndColor="#FF000000"
                     Left="40" Top="0" Width="10" Height="10" />
        <GuiGroup ElementName="outer"><GuiGroup.ElementRefs><GuiElementRefCollection>
          <GuiElementRef ElementName="inner" /><GuiElementRef ElementName="frame" /><GuiElementRef ElementName="outer" />
        </GuiElementRefCollection></GuiGroup.ElementRefs></GuiGroup>
        <GuiGroup ElementName="inner"><GuiGroup.ElementRefs><GuiElementRef ElementName="sky" /></GuiGroup.ElementRefs></GuiGroup>
        <GuiImage ElementName="fitted" ImageString="IMAGES\two colours.PNG" ImageStretch="Uniform"
                  ImageVerticalAlignment="Bottom" Left="0" Top="20" Width="40" Height="40" />
        <GuiImage ElementName="cut" ImageString="C:\Users\me\Old\Assets\Images\Two Colours.png" ImageStretch="UniformToFill"
                  ImageHorizontalAlignment="Right" Left="50" Top="20" Width="20" Height="20" />
        <GuiImage ElementName="faint" ImageString="Images\Two Colours.png" ImageStretch="Fill" ImageOpacity="0.5"
                  Left="80" Top="20" Width="40" Height="40" />
        <GuiGroup ElementName="apart"><GuiGroup.ElementRefs>
          <GuiElementRef ElementName="fitted" /><GuiElementRef ElementName="faint" />
        </GuiGroup.ElementRefs></GuiGroup>
        <GuiAdvancedLabel ElementName="title" LabelText="A &amp; B" LabelSize="8" LabelColour="#FF000000" DynamicText="False"
                          LabelFontString="{x:Null}" Left="130" Top="20" Width="80" Height="30" />
        <GuiButton25 ElementName="next" Text="Go" PreferedRegionID="4" ButtonColour="#FF0000FF" CornerSize="1000" Bitmap="{x:Null}"
                     UseDownBuzzer="True" DownFrequency="700" DownDuration="30" UseDownMotor="True"
                     Left="0" Top="100" Width="50" Height="50">
          <GuiButton25.OnUpAction>
            <ScriptActionEditor TextValue="Scripts\broken.txt" /><NavigateToScreen SelectedValue="graphs" /><Teleport />
          </GuiButton25.OnUpAction>
        </GuiButton25>
        <GuiTriangleButton ElementName="less" Rotation="Left" PreferedRegionID="4" ButtonColour="#FFFF0000"
                           UseUpScreenLink="True" UpScreenIndex="0" Left="60" Top="100" Width="40" Height="40" />
        <GuiBasicButton25 ElementName="hidden" ButtonUpImageString="{x:Null}" Left="110" Top="100" Width="40" Height="40" />
        <GuiRawToggle25 ElementName="pump" Text="OFF" ToggleText="ON" TextSize="8" InitialState="True" CornerSize="0"
                        BackgroundColour="#FF00FF00" ToggleBackgroundColour="#FFFF0000" ToggleTextColour="#FF0000FF"
                        Left="160" Top="100" Width="50" Height="40">
          <GuiRawToggle25.OnDownAction><GTTActionList><SetBacklight ByteValue="25" /></GTTActionList></GuiRawToggle25.OnDownAction>
        </GuiRawToggle25>
      </GuiElementCollection></Screen.Children>
    </Screen>
  </ScreenCollection></GTTProject.Screens>
</GTTProject>
