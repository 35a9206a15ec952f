<View type="ContourTreeView" port="0"/>
<PipelineIcon name="XYChartView" port="0"/>
<View type="None" port="1"/>
<View type="None" port="2"/>
